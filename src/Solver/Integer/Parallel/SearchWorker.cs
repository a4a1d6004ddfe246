using System.Runtime.ExceptionServices;
using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Integer;

/// <summary>
/// A further thread's part of a <see cref="ParallelSearch"/>: a search of the same presolved program, with a state of
/// its own and other random choices. During a round it shares nothing that changes. Its solutions are candidates, which
/// the main search checks against the original program on the caller's thread.
/// </summary>
internal sealed class SearchWorker
{
    private readonly SearchState main;
    private readonly MipState mip;
    private readonly SearchState search;
    private readonly HeuristicSchedule heuristics;
    private Lazy<ExceptionDispatchInfo?>? round;
    private double knownObjective = double.PositiveInfinity;
    private long countedNodes;
    private bool hasCuts;

    public SearchWorker(SearchState main, int number, long memoryLimit)
    {
        this.main = main;
        mip = new MipState(main.Program, main.Context.Fork(), isWatched: false)
        {
            ImpliedStep = main.Mip.ImpliedStep,
            IsBadlyScaled = main.IsBadlyScaled,
            Work = main.Mip.Work,
        };
        search = new SearchState(main.Program, new SearchSettings(mip, Offer)
        {
            MayPresolve = main.Settings.MayPresolve,
            MemoryLimit = memoryLimit,
            Seed = main.Settings.Seed + number,
        });
        heuristics = new HeuristicSchedule(search);
        Tree = new TreeSearch(search, heuristics, shouldRestart: () => false) { Undecided = Undecided };
        Follow();
    }

    public TreeSearch Tree { get; }

    public Pseudocosts Pseudocosts => search.Pseudocosts;

    /// <summary>Nodes that only the original program can decide, for the main search.</summary>
    public List<Subtree> Undecided { get; } = [];

    /// <summary>Whether it had open nodes when the round began.</summary>
    public bool HadWork { get; private set; }

    /// <summary>Those of the rounds that have ended.</summary>
    public long Iterations { get; private set; }

    /// <summary>Between rounds: takes the main search's incumbent and pseudocosts.</summary>
    public void Follow()
    {
        if (main.Mip.Incumbent is not null)
            search.Follow(main.ReferencePoint, main.Mip.PrimalBound);
        knownObjective = mip.PrimalBound;
        Pseudocosts.Adopt(main.Pseudocosts);
    }

    /// <summary>Begins a round in the tree, or of heuristics if it has no open node.</summary>
    /// <param name="work">The length of the round.</param>
    /// <param name="nodes">The most nodes that it may take.</param>
    /// <param name="bounds">New global bounds.</param>
    /// <param name="relaxed">A new optimum of the relaxation, if there is one.</param>
    public void Start(long work, long nodes, BoundChange[] bounds, double[]? relaxed)
    {
        HadWork = Tree.HasWork;
        Tree.BoundElsewhere = main.Mip.DualBound;
        mip.RaiseDualBound(main.Mip.DualBound);
        var root = HadWork && !hasCuts ? main.Relaxation.GetBasis() : null;
        var end = mip.Work + work;
        hasCuts |= HadWork;

        // If no pool thread has begun the round by the time that it is joined, as in a browser, the caller runs it.
        round = new Lazy<ExceptionDispatchInfo?>(() => Catch(() => Run(end, nodes, bounds, relaxed, root)));
        ThreadPool.QueueUserWorkItem(state => _ = ((Lazy<ExceptionDispatchInfo?>)state!).Value, round);
    }

    /// <summary>Waits for the round to end, and throws what it has thrown.</summary>
    public void Join()
    {
        round?.Value?.Throw();
        round = null;
        Iterations = mip.Context.Iterations;
        main.Mip.AddNodes(mip.Nodes - countedNodes);
        countedNodes = mip.Nodes;
    }

    /// <summary>Cuts the round short, and waits for it. No other can follow.</summary>
    public void Abandon()
    {
        mip.Context.Abandon();
        _ = round?.Value;
        round = null;
    }

    /// <summary>Offers a new solution to the main search. False if that is then left with a worse one.</summary>
    public bool HandOverSolution()
    {
        if (!(mip.PrimalBound < knownObjective))
            return true;
        if (mip.PrimalBound < main.Mip.PrimalBound)
            main.Mip.Credit(mip.FoundBy!, () => main.Offer(mip.Incumbent!));
        return main.Cutoff <= search.Cutoff + search.ObjectiveStep.ToleranceAt(mip.PrimalBound);
    }

    private static ExceptionDispatchInfo? Catch(Action run)
    {
        try
        {
            run();
            return null;
        }
        catch (Exception exception)
        {
            return ExceptionDispatchInfo.Capture(exception);
        }
    }

    // That whole values have no completion is for the original program to say.
    private OfferResult Offer(double[] point, bool mustComplete)
    {
        var outcome = mip.Offer(point, mustComplete);
        return mustComplete && outcome == OfferResult.Rejected ? OfferResult.Undecided : outcome;
    }

    private void Run(long end, long nodes, BoundChange[] bounds, double[]? relaxed, WarmStart? root)
    {
        mip.Context.ThrowIfInterrupted();
        if (bounds.Length > 0 || root is not null || !HadWork)
            Tree.NarrowRoot(AtRoot);
        if (HadWork)
            Tree.EndsInRestart(shouldPause: () => mip.Work >= end || mip.Nodes - countedNodes >= nodes);

        bool AtRoot()
        {
            Array.ForEach(bounds, search.Domain.Tighten);
            if (!search.ReducedCostFixing.ApplyCutoff())
                return false;
            if (!HadWork)
                heuristics.RunGloballyUntil(end, relaxed);
            return root is null || SolveRoot(root);
        }
    }

    private bool SolveRoot(WarmStart basis)
    {
        var relaxation = search.Relaxation;
        relaxation.SetBasis(basis);
        search.ReducedCostFixing.StoreSingleCost();
        if (relaxation.Solve(search.Cutoff) == SimplexOutcome.Optimal)
            search.ReducedCostFixing.StoreRootCosts();
        return search.ReducedCostFixing.ApplyCutoff();
    }
}
