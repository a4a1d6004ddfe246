using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Integer;

/// <summary>The points of the root node at which heuristics run. The search may restart after each.</summary>
internal enum RootStage
{
    BeforeRelaxation,
    BeforeCuts,
    AfterCuts,
    SubMips,
}

/// <summary>
/// Decides which primal heuristic runs when; the constructor lists them. In the tree they get a share of the effort,
/// which grows with their success.
/// </summary>
internal sealed class HeuristicSchedule
{
    /// <summary>With fewer rows the first relaxation is solved so soon that nothing need run before it.</summary>
    public const int LargeFrom = 2000;

    private const double EffortShare = 0.06;
    private const int NodesBetweenRuns = 10;

    // A program is wide from this many integer columns for each row.
    private const int WideFrom = 10;

    // One run may take this much effort, plus as much as the search has needed for the root's bound, up to a limit.
    private const long MinEffort = 500;
    private const long MaxEffort = 5000;

    // Before a large first relaxation, heuristics may spend this much work in vain for each row.
    private const long WorkPerRow = 30_000;

    private static readonly DiveRule[] Rules = Enum.GetValues<DiveRule>();

    private readonly SearchState search;
    private readonly ParallelSearch? parallel;
    private readonly SimpleRounding rounding;
    private readonly FixAndPropagate fixAndPropagate;
    private readonly Diving diving;
    private readonly GlobalHeuristics global;
    private readonly (RootStage Stage, Action Run)[] rootHeuristics;
    private readonly Action[] treeHeuristics;
    private readonly List<Fractional> candidates = [];
    private readonly long started;
    private long runEffort = MinEffort;
    private long spent;
    private long nextNode = NodesBetweenRuns;
    private int runs;
    private int successes;

    public HeuristicSchedule(SearchState search, ParallelSearch? parallel = null)
    {
        var locks = new Locks(search.Program);
        this.search = search;
        this.parallel = parallel;
        rounding = new SimpleRounding(search, locks);
        fixAndPropagate = new FixAndPropagate(search, locks);
        diving = new Diving(search, locks, rounding);
        global = new GlobalHeuristics(search, locks);
        started = search.Mip.Effort;

        // A new heuristic is a file beside this one and an entry in either list. The root runs its list in order.
        rootHeuristics =
        [
            (RootStage.BeforeRelaxation, RunFirst),
            (RootStage.BeforeCuts, () => FromRoot(RunFixAndPropagate)),
            (RootStage.BeforeCuts, DiveEarly),
            (RootStage.AfterCuts, () => FromRoot(RunFixAndPropagate)),
            (RootStage.AfterCuts, DiveByEachRule),
            (RootStage.AfterCuts, PumpIfNoIncumbent),
            (RootStage.SubMips, () => FromRoot(RunRens)),
            (RootStage.SubMips, () => FromRoot(RunRins)),
        ];

        // The tree runs the next entry each time that one is due. A sub-MIP starts no sub-MIP of its own.
        treeHeuristics = search.Settings.IsMain
            ? [Dive, Dive, RinsOrRens, Dive, Dive, RinsOrRens, Dive, Dive, RinsOrRens, Dive, Dive, RunRens]
            : [Dive];
    }

    // Whether the relaxation's bound already leaves nothing worth finding.
    private bool IsGapClosed => search.ObjectiveStep.RoundUp(search.Relaxation.Objective) >= search.Mip.TargetBound;

    private long RootEffort => Math.Min(MinEffort + search.Mip.Effort - started - global.Effort, MaxEffort);

    /// <summary>
    /// Whether the tree should return to the global bounds and call <see cref="RunGlobally"/>. Once there is a
    /// solution, that is left to further threads.
    /// </summary>
    public bool IsGlobalRunDue =>
        global.IsDue && (parallel is not { IsGuided: true } || search.Mip.Incumbent is null);

    /// <summary>Cheap enough for every optimum of the relaxation, which it leaves alone.</summary>
    public void Round(List<Fractional> fractional) => search.Mip.Credit("rounding", () => rounding.Run(fractional));

    public void RunAtRoot(RootStage stage)
    {
        if (stage == RootStage.BeforeCuts)
            global.NoteRootEffort(search.Mip.Effort - started - global.Effort);
        if (stage == RootStage.AfterCuts)
            runEffort = RootEffort;
        if (stage == RootStage.SubMips && !search.Settings.IsMain)
            return;
        foreach (var heuristic in rootHeuristics.Where(heuristic => heuristic.Stage == stage))
        {
            heuristic.Run();
            if (stage != RootStage.BeforeRelaxation)
                RunGlobalFromRoot();
        }
    }

    /// <summary>
    /// At an optimum of the root, between two rounds of cuts. Returns whether the relaxation is at an optimum again.
    /// </summary>
    public bool RunBetweenCuts()
    {
        if (!global.IsDue && parallel?.IsRoundOver() != true)
            return true;
        RunGlobalFromRoot();
        return search.Relaxation.Solve(search.Cutoff) == SimplexOutcome.Optimal;
    }

    /// <summary>
    /// Runs the next heuristic if one is due, at a node with this optimal basis. Returns whether it did, which moves
    /// the basis.
    /// </summary>
    public bool RunAtNode(WarmStart basis, long nodes)
    {
        var share = EffortShare * (search.Mip.Incumbent is null ? 3 : 1 + (10.0 * successes / (runs + 1)));
        if (nodes < nextNode || spent > share * (search.Mip.Effort - started))
            return false;
        var before = search.Mip.Effort;
        var objective = search.Mip.PrimalBound;
        search.Relaxation.SetBasis(basis);
        if (search.Relaxation.Solve(search.Cutoff) == SimplexOutcome.Optimal)
            treeHeuristics[runs % treeHeuristics.Length]();
        spent += search.Mip.Effort - before;
        runs++;
        successes += search.Mip.PrimalBound < objective ? 1 : 0;
        nextNode = nodes + NodesBetweenRuns;
        return true;
    }

    /// <summary>Runs the heuristics that need the global bounds, but neither a node nor its relaxation.</summary>
    public void RunGlobally()
    {
        global.Follow(search.Relaxation.Values);
        global.Run();
    }

    /// <summary>For a thread that has no node: runs them until it is time to stop.</summary>
    public void RunGloballyUntil(Func<bool> isOver, double[]? relaxed)
    {
        if (relaxed is not null)
            global.Follow(relaxed);
        global.RunUntil(isOver);
    }

    private void RunFirst()
    {
        var patience = WorkPerRow * search.Program.RowCount;
        global.RunFirst(patience);
        if (!search.Mip.IsGapClosed)
            parallel?.Start(4 * patience);
    }

    // At the root, further threads take them over.
    private void RunGlobalFromRoot()
    {
        if (parallel?.IsRoundOver() == true)
            FromRoot(() => parallel.Exchange(search.Relaxation.Values));
        if (parallel is { IsGuided: true })
            global.Skip();
        else if (global.IsDue)
            FromRoot(RunGlobally);
    }

    private void RunFixAndPropagate() =>
        search.Mip.Credit("fix and propagate", () => fixAndPropagate.Run(search.Relaxation.Values, runEffort));

    private void RunRens() => search.Mip.Credit("RENS", () => Rens.Run(search, 2 * runEffort));

    private void RunRins() => search.Mip.Credit("RINS", () => Rins.Run(search, 2 * runEffort));

    private void DiveBy(DiveRule rule, long effort)
    {
        search.Mip.Credit("diving", () => diving.Run(rule, effort));
        if (global.IsHard)
            global.FollowDive(search.Relaxation.Values);
    }

    private void Pump() =>
        search.Mip.Credit("feasibility pump", () => new FeasibilityPump(search, fixAndPropagate).Run(2 * runEffort));

    private void RinsOrRens()
    {
        if (search.ReferencePoint is null)
            RunRens();
        else
            RunRins();
    }

    private void Dive() => DiveBy(Rules[runs % Rules.Length], runEffort);

    // On a wide program an early solution lets reduced costs fix most columns, which makes the cuts far cheaper.
    // On a hard one the cuts take long, and the other heuristics need a good solution to start from.
    private void DiveEarly()
    {
        var isWide = search.Integers.Length > WideFrom * search.Program.RowCount;
        if ((isWide || global.IsHard) && search.Settings.Restarts == 0)
            FromRoot(() => DiveBy(isWide ? DiveRule.VectorLength : DiveRule.Upward, RootEffort));
    }

    private void DiveByEachRule()
    {
        var settings = search.Settings;
        var end = search.Mip.Effort + (runEffort / 3);
        var dives = settings.IsMain && (settings.Restarts == 0 || search.Mip.Incumbent is null) ? Rules.Length : 1;
        for (var k = 0; k < dives && (search.Mip.Incumbent is null || search.Mip.Effort < end); k++)
        {
            FromRoot(() => DiveBy(Rules[(k + settings.Restarts) % Rules.Length], runEffort));
            RunGlobalFromRoot();
        }
    }

    private void PumpIfNoIncumbent()
    {
        if (search.Mip.Incumbent is null && search.Settings.IsMain)
            FromRoot(Pump);
    }

    // Runs a heuristic from the root's optimum, and puts the basis back.
    private void FromRoot(Action heuristic)
    {
        if (search.Relaxation.Solve(search.Cutoff) != SimplexOutcome.Optimal || IsGapClosed)
            return;
        search.FindFractional(candidates);
        if (candidates.Count == 0)
        {
            search.Offer(search.Relaxation.Values);
            return;
        }

        var basis = search.Relaxation.GetBasis();
        heuristic();
        search.Relaxation.SetBasis(basis);
    }
}
