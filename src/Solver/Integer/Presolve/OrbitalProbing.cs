namespace Halfspace.Solver.Integer;

/// <summary>
/// Orbital probing: orbital branching whose down branch fails at once. If propagation shows that the binary columns of
/// an orbit cannot all be down, some optimum has any chosen one of them up. So the nodes of a clique get different
/// colours, and items that exclude each other different bins. The remaining colours or bins stay symmetric.
/// </summary>
internal sealed class OrbitalProbing
{
    // The entries that detection may visit, and as many again for probing.
    private const long MaxWork = 10_000_000;

    private readonly BoundedLp lp;
    private readonly List<Dictionary<int, int>> exchanges;
    private readonly Domain domain;
    private readonly Orbits orbits;

    private OrbitalProbing(BoundedLp program, List<Dictionary<int, int>> exchanges, double tolerance)
    {
        // The start and the debug solution are moved in place, so these are copies.
        lp = program with
        {
            StartValues = program.StartValues is { } start ? [.. start] : null,
            DebugSolution = program.DebugSolution?.With([.. program.DebugSolution.Values]),
        };
        this.exchanges = exchanges;
        domain = new Domain(lp, tolerance);
        orbits = new Orbits(exchanges, domain);
    }

    /// <summary>The program with narrower bounds, or null if none were found.</summary>
    public static BoundedLp? Apply(BoundedLp lp, SolveContext context) =>
        lp.AllowsDualReductions && HasRowOfAlikeColumns(lp)
        && new SymmetryDetection(lp, context, MaxWork).Run() is { Count: > 0 } exchanges
            ? new OrbitalProbing(lp, exchanges, context.Options.FeasibilityTolerance).Run(context)
            : null;

    // A cheap test that spares most programs the detection: a row that needs one of several columns that look the same.
    private static bool HasRowOfAlikeColumns(BoundedLp lp)
    {
        var rows = lp.Matrix.Transposed;
        for (var i = 0; i < lp.RowCount; i++)
        {
            var isAlike = rows.Length(i) > 1 && (lp.RowLower[i] > 0 || lp.RowUpper[i] < 0);
            for (var p = rows.Start[i] + 1; isAlike && p < rows.Start[i + 1]; p++)
            {
                var j = rows.Index[p - 1];
                var k = rows.Index[p];
                isAlike = lp.IsInteger![j] && lp.Cost[j] == lp.Cost[k] && rows.Value[p - 1] == rows.Value[p]
                    && lp.Matrix.Length(j) == lp.Matrix.Length(k);
            }

            if (isAlike)
                return true;
        }

        return false;
    }

    private BoundedLp? Run(SolveContext context)
    {
        if (!domain.Propagate())
            return null;
        var first = domain.Mark;
        List<int> candidates = [.. Enumerable.Range(0, lp.ColumnCount)];
        while (Choose(candidates, context) is >= 0 and var column)
        {
            MoveUp(lp.StartValues, column);
            MoveUp(lp.DebugSolution?.Values, column);
            domain.Impose(Down(column).Opposite);
        }

        return domain.Mark > first ? domain.Restrict(lp) : null;
    }

    private BoundChange Down(int column) => new(column, IsUpper: true, domain.Lower[column]);

    // The column that may be raised and then implies most, or −1. Only the orbits that need a column stay candidates.
    private int Choose(List<int> candidates, SolveContext context)
    {
        var best = (Implied: 0, Weight: 0.0, Column: -1);
        var seen = new HashSet<int>();
        var kept = new List<int>();
        foreach (var j in candidates)
        {
            if (domain.Work + orbits.Work > MaxWork)
                break;
            if (seen.Contains(j) || !domain.IsBinary(j) || orbits.Of(j) is not { Count: > 1 } orbit)
                continue;
            context.ThrowIfInterrupted();
            var columns = orbit.ConvertAll(member => member.Column);
            seen.UnionWith(columns);
            if (CountImplied(columns.ConvertAll(Down)) >= 0)
                continue;
            kept.AddRange(columns);
            var rated = (Implied: CountImplied([Down(j).Opposite]), Vectors.Largest(lp.Matrix.Values(j)), j);
            best = rated.Implied > 0 && rated.CompareTo(best) > 0 ? rated : best;
        }

        candidates.Clear();
        candidates.AddRange(kept);
        return best.Column;
    }

    // −1 if the changes leave no point.
    private int CountImplied(List<BoundChange> changes)
    {
        var mark = domain.Mark;
        changes.ForEach(domain.Tighten);
        var count = domain.Propagate() ? domain.Mark - mark : -1;
        domain.Backtrack(mark);
        return count;
    }

    // Replaces a point by its image in which the column is up, if it has one.
    private void MoveUp(double[]? point, int column)
    {
        if (point is null)
            return;
        var orbit = orbits.Of(column);
        var position = orbit.FindIndex(member => point[member.Column] > domain.Lower[column] + 0.5);
        for (; position > 0; position = orbit[position].Earlier)
        {
            foreach (var (from, to) in exchanges[orbit[position].Exchange].Where(pair => pair.Key < pair.Value))
                (point[from], point[to]) = (point[to], point[from]);
        }
    }
}
