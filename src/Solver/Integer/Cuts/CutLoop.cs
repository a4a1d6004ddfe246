using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Integer;

/// <summary>
/// The cutting-plane loop at the root: separates, selects and solves again while the bound rises. Only the cuts that
/// bind at the end stay in the relaxation; <see cref="NodeCuts"/> may bring the others back.
/// </summary>
internal sealed class CutLoop(SearchState search, HeuristicSchedule heuristics)
{
    private const int MaxRounds = 50;
    private const int MaxRoundsInSubMip = 5;
    private const double EffortInSubMip = 0.3;

    // The loop ends after this many rounds in a row that each gain less than this share of what all have gained.
    private const int MaxStalls = 3;
    private const double StallShare = 0.0015;

    // Dearer rounds must gain more: the share grows by its first value each time that iterations × rows grow by this.
    private const double WorkPerStallShare = 3e6;

    private const int LongestPropagated = 30;

    private readonly LpRelaxation relaxation = search.Relaxation;
    private readonly Separation separation = search.Separation;
    private readonly List<Fractional> candidates = [];

    /// <summary>
    /// Starts from the relaxation's optimum. The caller solves again afterwards, and so learns if nothing is left.
    /// </summary>
    /// <param name="uncutBound">The objective before any cut, from which progress is measured.</param>
    public void Run(double uncutBound)
    {
        var first = relaxation.Objective;
        var started = search.Context.Iterations;
        var stalls = 0;
        var rounds = search.Settings.IsMain ? MaxRounds : MaxRoundsInSubMip;
        var effort = search.Settings.IsMain ? 1 : EffortInSubMip;
        for (var round = 0; round < rounds && stalls < MaxStalls; round++)
        {
            if (!heuristics.RunBetweenCuts())
                return;
            search.FindFractional(candidates);
            if (candidates.Count == 0 || !relaxation.HasTableau || search.Mip.Effort > search.Settings.EffortLimit)
                break;
            heuristics.Round(candidates);
            var before = relaxation.Objective;
            var mark = search.Domain.Mark;
            if (!separation.Implications.Learn(candidates))
                return;
            var cuts = separation.Run(candidates, 100 + (search.Program.RowCount / 4), effort);
            if (cuts.Count == 0 && search.Domain.Mark == mark)
                break;
            separation.Apply(cuts);
            var outcome = relaxation.Solve(search.Cutoff, search.RootIterations);
            if (outcome is SimplexOutcome.Failed or SimplexOutcome.Unbounded)
                relaxation.ReplaceCuts(k => k < relaxation.Cuts.Count - cuts.Count, []);
            if (outcome != SimplexOutcome.Optimal)
                return;
            var bound = search.ObjectiveStep.RoundUp(relaxation.Objective);
            search.Settings.RaiseDualBound(bound);
            if (bound >= search.Mip.TargetBound)
                break;
            var work = (double)(search.Context.Iterations - started) * relaxation.Program.RowCount;
            var share = StallShare * (1 + (work / WorkPerStallShare));
            var smallGain = share * (relaxation.Objective - Math.Min(first, uncutBound));
            var hasStalled = relaxation.Objective - before <= smallGain + search.ObjectiveStep.ToleranceAt(before);
            stalls = hasStalled ? stalls + 1 : 0;
        }

        var hasGained = relaxation.Objective - first > search.ObjectiveStep.ToleranceAt(first);
        if (relaxation.Cuts.Count > 0)
            relaxation.ReplaceCuts(k => hasGained && relaxation.IsBinding(k), []);
        foreach (var cut in relaxation.Cuts.Where(cut => cut.Length <= LongestPropagated))
            search.Domain.Add(cut);
    }
}
