namespace Halfspace.Solver.Integer;

/// <summary>
/// Conflict analysis (Achterberg, 2007; Witzig, Berthold and Heinz, 2017). From an infeasible node it learns a
/// constraint that lets propagation prune others. After an LP that is the dual proof. After propagation, the violated
/// row is resolved back along the trail to a few values of binary columns that cannot all hold.
/// </summary>
internal sealed class ConflictAnalysis(SearchState search)
{
    // A row must stay violated by the margin, plus this share of its terms, when bounds are left out of the
    // explanation.
    private const double RelativeMargin = 1e-9;

    private const int MaxResolutions = 100;
    private const int MaxRows = 300;

    private readonly Domain domain = search.Domain;
    private readonly double margin = 10 * search.Domain.RowTolerance;
    private readonly Trail trail = search.Domain.Trail;

    // A longer row would seldom apply, and slow every propagation.
    private readonly int longest = 15 + Math.Min(search.Program.ColumnCount / 20, 100);
    private readonly List<(double Effect, int Position)> reasons = [];
    private readonly SortedSet<int> conflictSet = [];
    private readonly List<int> columns = [];
    private readonly List<double> values = [];

    public ConflictScores Scores { get; } = new(search.Program.ColumnCount);

    /// <summary>Whether it is time to go to the root and <see cref="Forget"/>.</summary>
    public bool IsFull => domain.LearnedCount >= MaxRows;

    private bool CanLearn => !search.Settings.IsSafeMode && trail.RootCount >= 0 && domain.LearnedCount < 2 * MaxRows;

    public void Forget() => domain.Forget(keep: MaxRows / 2);

    /// <summary>After a propagation that failed, before backtracking.</summary>
    public void LearnFromDomain()
    {
        if (CanLearn && domain.ViolatedRow >= 0)
            ResolveToFirstUip(domain.RowAt(domain.ViolatedRow));
    }

    /// <summary>After a relaxation that was infeasible or cut off, before backtracking.</summary>
    public void LearnFromRelaxation()
    {
        if (!CanLearn || search.Relaxation.Proof(search.Cutoff) is not var (proof, errors, rightSide))
            return;

        // Terms that branching has not raised, or only by rounding error, take no part in this conflict. They move to
        // the right side at the root's bounds.
        columns.Clear();
        values.Clear();
        var least = 0.0;
        for (var j = 0; j < proof.Length; j++)
        {
            if (proof[j] == 0)
                continue;
            var bound = LeastSide(j, proof[j]);
            if (double.IsInfinity(bound.Value))
                return;
            var atRoot = trail.Before(trail.RootCount, bound).Value;
            if (proof[j] * (bound.Value - atRoot) <= RelativeMargin)
            {
                rightSide += ((errors[j] + (RelativeMargin * Math.Abs(proof[j]))) * Math.Abs(atRoot))
                    - (proof[j] * atRoot);
                continue;
            }

            if (columns.Count == longest)
                return;
            columns.Add(j);
            values.Add(proof[j]);
            least += proof[j] * bound.Value;
            rightSide += errors[j] * Bound.LargerFinite(search.Program.ColumnLower[j], search.Program.ColumnUpper[j]);
        }

        if (!(least > rightSide + margin))
            return;
        Scores.Record(columns);
        domain.Learn(new Inequality([.. columns], [.. values], rightSide + (RelativeMargin * Math.Abs(rightSide))));
    }

    private BoundChange LeastSide(int column, double coefficient) =>
        new(column, coefficient < 0, (coefficient < 0 ? domain.Upper : domain.Lower)[column]);

    // Resolution to the first unique implication point: replaces the latest bound change by its reasons, until one is
    // left since the last decision and all are on binary columns.
    private void ResolveToFirstUip(Inequality violated)
    {
        conflictSet.Clear();
        columns.Clear();
        values.Clear();
        Explain(violated, trail.Count, null);
        var rightSide = -1.0;
        var resolutions = 0;
        while (conflictSet.Count > 0)
        {
            if (conflictSet.Count + columns.Count > 2 * longest || resolutions > MaxResolutions)
                return;
            var position = conflictSet.Max;
            conflictSet.Remove(position);
            var step = trail[position];
            var isBinary = IsBinaryAtRoot(step.Change.Column);
            if (step.Reason >= 0
                && (!isBinary || (columns.Count == 0 && conflictSet.Count > 0 && conflictSet.Max >= step.Decision)))
            {
                Explain(domain.RowAt(step.Reason), position, step.Change);
                resolutions++;
                continue;
            }

            if (!isBinary)
                return;
            columns.Add(step.Change.Column);
            values.Add(step.Change.IsUpper ? -1 : 1);
            rightSide += values[^1] * step.Change.Value;
        }

        Scores.Record(columns);
        if (resolutions > 0 && columns.Count <= longest)
            domain.Learn(new Inequality([.. columns], [.. values], rightSide));
    }

    private bool IsBinaryAtRoot(int column) =>
        domain.IsInteger[column]
        && trail.Before(trail.RootCount, LeastSide(column, -1)).Value
            - trail.Before(trail.RootCount, LeastSide(column, 1)).Value
            == 1;

    // Adds to the conflict set the steps before a position that make the row violated, or make it imply a bound. The
    // weakest are left out as long as it still does.
    private void Explain(Inequality row, int position, BoundChange? implied)
    {
        reasons.Clear();
        var excess = -row.RightSide - margin;
        var size = Math.Abs(row.RightSide);
        for (var k = 0; k < row.Length; k++)
        {
            var j = row.Columns[k];
            var value = row.Values[k];
            var side = LeastSide(j, value);
            var (bound, at) = j != implied?.Column
                ? trail.Before(position, side)
                : (domain.IsInteger[j] ? implied.Value.Opposite.Value : implied.Value.Value, -1);
            excess += value * bound;
            size += Math.Abs(value * bound);
            if (at >= trail.RootCount)
            {
                var effect = conflictSet.Contains(at)
                    ? double.MaxValue
                    : value * (bound - trail.Before(trail.RootCount, side).Value);
                reasons.Add((effect, at));
            }
        }

        reasons.Sort();
        excess -= RelativeMargin * size;
        foreach (var (effect, at) in reasons)
        {
            if (!((excess -= effect) > 0))
                conflictSet.Add(at);
        }
    }
}
