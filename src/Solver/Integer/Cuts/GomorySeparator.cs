using Halfspace.Solver.Lu;

namespace Halfspace.Solver.Integer;

/// <summary>
/// Gomory mixed-integer cuts (Gomory, 1960): mixed-integer rounding of the tableau rows of fractional columns.
/// </summary>
internal static class GomorySeparator
{
    private const int MaxRows = 500;

    // The most promising rows come first, so a round ends after this many in a row without a cut.
    private const int MaxFailures = 15;

    // A value nearer than this to a whole number gives a cut that is mostly rounding error.
    private const double MinFraction = 0.005;

    // Weights under this share of the largest are rounding error.
    private const double SmallWeight = 1e-11;

    public static void Separate(SeparationRound round)
    {
        var search = round.Search;
        var aggregation = round.Aggregation;
        var scratch = new SparseVector(search.Relaxation.Program.RowCount);
        var weights = new List<(int Row, double Weight)>();
        var rated = new List<(double Merit, (int Row, double Weight)[] Weights)>();
        var rows = search.Relaxation.Program.Matrix.Transposed;
        foreach (var candidate in round.Candidates.OrderByDescending(Fractionality)
            .Take(MaxRows)
            .TakeWhile(candidate => Fractionality(candidate) >= MinFraction))
        {
            search.Context.ThrowIfInterrupted();
            search.Relaxation.TableauWeights(candidate.Column, scratch, weights);
            if (weights.Count == 0)
                continue;
            var largest = weights.Max(entry => Math.Abs(entry.Weight));
            weights.RemoveAll(entry => Math.Abs(entry.Weight) < SmallWeight * largest);

            // Short sums give sparse cuts, and cost little.
            rated.Add((Fractionality(candidate) / weights.Sum(entry => (double)rows.Length(entry.Row)), [.. weights]));
        }

        var failures = 0;
        var end = aggregation.Work + round.Budget;
        foreach (var (_, sum) in rated.OrderByDescending(entry => entry.Merit).TakeWhile(_ => aggregation.Work < end))
        {
            search.Context.ThrowIfInterrupted();
            aggregation.Clear();
            foreach (var (row, weight) in sum)
                aggregation.Add(row, weight);
            failures = aggregation.Separate(isTableau: true) ? 0 : failures + 1;
            if (failures > MaxFailures)
                return;
        }
    }

    private static double Fractionality(Fractional candidate) =>
        Math.Abs(candidate.Value - Math.Round(candidate.Value));
}
