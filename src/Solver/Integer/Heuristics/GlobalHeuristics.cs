namespace Halfspace.Solver.Integer;

/// <summary>
/// The heuristics that need the global bounds but no node, and their share of the work. It is large while they find
/// solutions or there is none, and falls as they fail, so that a search which has its optimum gets on with the proof.
/// </summary>
internal sealed class GlobalHeuristics
{
    // For each unit of their work, the rest of the search gets this much.
    private const double WaitWithoutSolution = 1;
    private const double WaitAfterSuccess = 0.4;

    // It gets this much more, times the share of all work that they have spent in vain since their last success.
    private const double WaitPerFailure = 30;

    private const double LargeGap = 0.05;
    private const long SubMipEffort = 1000;
    private const long MaxFirstEffort = 15_000;

    private readonly SearchState search;
    private readonly Portfolio portfolio;
    private readonly LpFreeHeuristics lpFree;
    private readonly Random random;
    private double[]? relaxed;
    private double[]? dived;
    private long due;
    private long inVain;
    private long firstEffort;

    public GlobalHeuristics(SearchState search, Locks locks)
    {
        random = new Random(search.Settings.Seed);
        var neighbourhood = new RandomNeighbourhood(search, random);
        var mutation = new Mutation(search, random);
        var rens = new AdaptiveRens(search, random);
        this.search = search;
        due = search.Context.Options.HardSearchWork;
        lpFree = new LpFreeHeuristics(search, locks, random);
        portfolio = new Portfolio(search.Mip);
        portfolio.Add("local search", 0.5, () => lpFree.Apply, () => lpFree.SearchLocally(Guide()));
        portfolio.Add("RENS", 0.7, () => relaxed != null && Gap > LargeGap, () => rens.Run(Guide()!, Budget));
        portfolio.Add("RINS", 1, () => HasReference() && relaxed != null, () => mutation.RunTowards(Guide()!, Budget));
        portfolio.Add("clause learning", 1, () => lpFree.CanSearchByConflicts, () => lpFree.SearchByConflicts(Guide()));
        portfolio.Add("neighbourhood search", 1, HasReference, () => neighbourhood.Run(Budget));
        portfolio.Add("mutation", 0.5, HasReference, () => mutation.RunOnSupport(Budget));
    }

    public bool IsHard =>
        search.Settings is { IsMain: true, IsSafeMode: false } && Mip.Work >= search.Context.Options.HardSearchWork;

    public bool IsDue => IsHard && Mip.Work >= due;

    /// <summary>What they have added to <see cref="MipState.Effort"/>.</summary>
    public long Effort => portfolio.Effort;

    private MipState Mip => search.Mip;

    private double Gap => Mip.Incumbent is null ? 1 : Bound.Gap(Mip.PrimalBound, Mip.DualBound);

    // The smaller the gap, the less a better solution can gain, and the nearer the proof.
    private double WaitFactor => Math.Clamp(Math.Sqrt(LargeGap / Gap), 0.5, 4);

    // A sub-MIP solves its relaxation from nothing, which takes longer the longer that of the whole has taken.
    private long Budget => SubMipEffort + (Math.Min(firstEffort, MaxFirstEffort) / 3) + (Mip.Effort / 200);

    /// <summary>Takes the optimum of a relaxation, by which the heuristics steer from now on.</summary>
    public void Follow(double[] values) => relaxed = [.. values];

    /// <summary>Takes the effort that the root's relaxation has needed.</summary>
    public void NoteRootEffort(long effort) => firstEffort = effort;

    /// <summary>Takes the last point of a dive. Most of its values are whole.</summary>
    public void FollowDive(double[] values) => dived = [.. values];

    /// <summary>Before a large first relaxation: runs until about this much work has brought nothing.</summary>
    public void RunFirst(long patience)
    {
        var end = Mip.Work + (4 * patience);
        var deadline = Mip.Work + patience;
        while (Mip.Work < Math.Min(end, deadline) && !Mip.IsGapClosed)
        {
            var objective = Mip.PrimalBound;
            if (!portfolio.RunNext())
                return;
            if (Mip.PrimalBound < objective)
                deadline = Mip.Work + (patience / 3);
        }
    }

    /// <summary>Runs heuristics, whatever their share, until it is time to stop.</summary>
    public void RunUntil(Func<bool> isOver)
    {
        while (!Mip.IsGapClosed && !isOver() && RunNext())
            Skip();
    }

    /// <summary>Counts them as having had their share so far.</summary>
    public void Skip() => due = Math.Max(due, Mip.Work + 1);

    /// <summary>Runs heuristics until they have had their share. That may move the relaxation's basis.</summary>
    public void Run()
    {
        // What they did not get while the rest of the search could not be interrupted is made up only in part.
        due = Math.Max(due, Mip.Work / 2);
        while (IsDue && !Mip.IsGapClosed)
        {
            var before = Mip.Work;
            if (!RunNext())
            {
                due = 2 * Mip.Work;
                return;
            }

            var work = Mip.Work - before;
            var wait = Mip.Incumbent is null
                ? WaitWithoutSolution
                : (WaitAfterSuccess + (WaitPerFailure * inVain / Mip.Work)) * WaitFactor;
            due += (long)((1 + wait) * (1 + work));
        }
    }

    private bool RunNext()
    {
        var before = Mip.Work;
        var objective = Mip.PrimalBound;
        if (!portfolio.RunNext())
            return false;
        if (Mip.PrimalBound < objective)
            inVain /= 4;
        else if (Gap < LargeGap || !portfolio.HasUntried)
            inVain += Mip.Work - before;
        return true;
    }

    private double[]? Guide() => dived is not null && random.Next(3) > 0 ? dived : relaxed;

    private bool HasReference() => Mip.Incumbent is not null && search.ReferencePoint is not null;
}
