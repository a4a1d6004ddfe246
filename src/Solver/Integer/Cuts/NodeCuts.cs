namespace Halfspace.Solver.Integer;

/// <summary>
/// Cuts in the tree: decides at which nodes a round of separation pays. Their share of the work grows with what a round
/// has lately raised the bound, beside what a branch does. Cuts are only appended, so every stored basis fits the
/// relaxation as it is, and a jump to another node needs no new solver.
/// </summary>
internal sealed class NodeCuts(SearchState search)
{
    // The share is this times the square of that ratio, within the limits.
    private const double ShareForEqualGain = 4;
    private const double MinShare = 0.02;
    private const double MaxShare = 0.4;

    // A node that this many branches are expected to prune is not worth a round.
    private const double MinLevels = 2;

    // Every node pays for the cuts, so they stay only if their round gains this share of what a branch does, and the
    // rounds end once the relaxation has grown by this factor.
    private const double MinGain = 0.3;
    private const double MaxGrowth = 1.4;

    // A round in the tree takes fewer cuts than one at the root, and has this share of its budget.
    private const int MaxCuts = 50;
    private const double Effort = 0.3;

    // With each new sample, the earlier gains count this much less.
    private const double RoundFading = 0.95;
    private const double BranchFading = 0.995;

    private readonly bool isAllowed =
        search.Settings is { IsMain: true, IsSafeMode: false } && search.Program.Lazy is null;

    private FadingMean roundGain;
    private FadingMean branchGain;
    private double? maxSize;
    private int cutsBefore;
    private long due;
    private long roundStart;
    private double objectiveBefore;

    /// <summary>The memory that the last round's cuts take.</summary>
    public int LastBytes { get; private set; }

    public bool IsDue(double objective) =>
        isAllowed && search.Mip.Work >= due && search.Relaxation.HasTableau
        && search.Cutoff - objective >= MinLevels * branchGain.Value
        && search.Relaxation.Program.Size < (maxSize ??= MaxGrowth * search.Relaxation.Program.Size);

    public void RecordBranch(double gain) => branchGain.Add(Math.Max(0, gain), BranchFading);

    /// <summary>With the domain at the global bounds. False when no better solution is left.</summary>
    public bool Separate(List<Fractional> candidates)
    {
        roundStart = search.Mip.Work;
        objectiveBefore = search.Relaxation.Objective;
        cutsBefore = search.Relaxation.Cuts.Count;
        var separation = search.Separation;
        if (!separation.Implications.Learn(candidates))
            return false;
        var cuts = separation.Run(candidates, MaxCuts, Effort);
        if (cuts.Count > 0)
            search.Relaxation.ReplaceCuts(_ => true, cuts);
        LastBytes = (8 * search.Relaxation.Cuts.Count) + cuts.Sum(cut => 96 + (12 * cut.Length));
        return true;
    }

    /// <summary>After the solve that follows a round: drops the new cuts that do not pay.</summary>
    /// <returns>Whether the relaxation has changed.</returns>
    public bool Trim(bool isOptimal)
    {
        var relaxation = search.Relaxation;
        var objective = isOptimal ? relaxation.Objective : search.Cutoff;
        var hasPaid = objective - objectiveBefore > MinGain * branchGain.Value;
        var hasNewCuts = relaxation.Cuts.Count > cutsBefore;
        if (hasNewCuts)
            relaxation.ReplaceCuts(k => k < cutsBefore || (hasPaid && relaxation.IsBinding(k)), []);
        RecordRound(objective);
        return hasNewCuts;
    }

    private void RecordRound(double objective)
    {
        var gain = Math.Min(objective, search.Cutoff) - objectiveBefore;
        var isGain = double.IsFinite(gain) && gain > search.ObjectiveStep.ToleranceAt(objectiveBefore);
        roundGain.Add(isGain ? gain : 0, RoundFading);
        var ratio = roundGain.Value == 0 ? 0 : roundGain.Value / branchGain.Value;
        var share = Math.Clamp(ShareForEqualGain * ratio * ratio, MinShare, MaxShare);
        due = roundStart + (long)((search.Mip.Work - roundStart) / share);
    }

    private struct FadingMean
    {
        private double count;

        public double Value { get; private set; }

        public void Add(double sample, double fading)
        {
            count = (fading * count) + 1;
            Value += (sample - Value) / count;
        }
    }
}
