using Halfspace.Solver.HighPrecision;

namespace Halfspace.Solver.Integer;

/// <summary>
/// Reduce-and-split (Andersen, Cornuéjols and Li, 2005): whole combinations of the parameters that change little along
/// the edges of a vertex. If a relaxation is a long, thin tube without whole points, branching on a column steps along
/// it for ever, and one branch across it ends the search.
/// </summary>
internal static class ReduceAndSplit
{
    // A ray counts as an edge this long, and each unit of a multiplier as this much change.
    private const double LongestEdge = 1e6;
    private const double MultiplierWeight = 1e-3;

    /// <summary>Multipliers of the whole parameters, the combination that changes least first.</summary>
    /// <param name="relaxation">A solved relaxation.</param>
    /// <param name="allowedRise">An edge ends where the objective has risen by this much.</param>
    /// <param name="budget">Pays for the work.</param>
    public static IEnumerable<double[]> ThinDirections(
        ExactRelaxation relaxation, double allowedRise, WorkBudget budget)
    {
        double[][] edges = [.. relaxation.Edges(allowedRise, LongestEdge)];
        var count = edges[0].Length;

        // A row holds a combination's multipliers, and then its change along each edge.
        var rows = Arrays.Generate(count, p => new double[count].Concat(edges.Select(edge => edge[p])).ToArray());
        for (var p = 0; p < count; p++)
            rows[p][p] = MultiplierWeight;
        for (var hasShrunk = true; hasShrunk;)
        {
            budget.Spend(count * count * rows[0].Length);
            hasShrunk = false;
            foreach (var row in rows)
            {
                foreach (var other in rows.Where(other => other != row))
                    hasShrunk |= Shorten(row, other);
            }
        }

        return rows.OrderBy(row => Vectors.Dot(row, row))
            .Select(row => Array.ConvertAll(row[..count], entry => Math.Round(entry / MultiplierWeight)));
    }

    private static bool Shorten(double[] row, double[] other)
    {
        var multiple = ExactColumns.WholeProjection(row, other);
        for (var k = 0; k < row.Length; k++)
            row[k] -= multiple * other[k];
        return multiple != 0;
    }
}
