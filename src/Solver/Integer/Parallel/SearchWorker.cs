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
    private RoundEnd? roundEnd;
    private double knownObjective = double.PositiveInfinity;
    private long countedNodes;
    private bool hasRoot;
    private volatile bool hasBegun;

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
        Pseudocosts.CopyFrom(main.Pseudocosts);
    }

    /// <summary>Begins a round in the tree, or of heuristics if it has no open node.</summary>
    public void Start(Orders orders)
    {
        HadWork = Tree.HasWork;
        Tree.BoundElsewhere = main.Mip.DualBound;
        mip.RaiseDualBound(main.Mip.DualBound);
        mip.Work = main.Mip.Work;
        var end = roundEnd = new RoundEnd(mip);
        hasBegun = false;

        // If no pool thread has begun the round by the time that it is needed, as in a browser, the caller runs it.
        round = new Lazy<ExceptionDispatchInfo?>(() => Catch(() => Run(orders), end));
        ThreadPool.QueueUserWorkItem(state => _ = ((Lazy<ExceptionDispatchInfo?>)state!).Value, round);
    }

    /// <summary>Once the main search has marked its end: whether this round is over by that search's clock.</summary>
    public bool HasEnded()
    {
        if (!hasBegun)
            _ = round?.Value;
        return round is null || roundEnd!.IsBy(main.Mip.Work, main.Context);
    }

    /// <summary>Waits for the round to end, and throws what it has thrown.</summary>
    public void Join()
    {
        round?.Value?.Throw();
        round = null;
        Iterations = mip.Context.Iterations;
        main.Mip.Work = Math.Max(main.Mip.Work, mip.Work);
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

    private static ExceptionDispatchInfo? Catch(Action run, RoundEnd end)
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
        finally
        {
            end.Mark();
        }
    }

    // That whole values have no completion is for the original program to say.
    private OfferResult Offer(double[] point, bool mustComplete)
    {
        var outcome = mip.Offer(point, mustComplete);
        return mustComplete && outcome == OfferResult.Rejected ? OfferResult.Undecided : outcome;
    }

    private void Run(Orders orders)
    {
        hasBegun = true;
        mip.Context.ThrowIfInterrupted();
        var root = HadWork && !hasRoot ? orders.Root : null;
        hasRoot |= root is not null;
        if (orders.Bounds.Length > 0 || root is not null || !HadWork)
            Tree.NarrowRoot(AtRoot);
        if (HadWork)
            Tree.EndsInRestart(shouldPause: () => mip.Nodes - countedNodes >= orders.Nodes || IsOver());

        bool IsOver() => mip.Work >= orders.LatestEnd
            || (mip.Work >= orders.EarliestEnd && orders.MainEnd.IsBy(mip.Work, mip.Context));

        bool AtRoot()
        {
            Array.ForEach(orders.Bounds, search.Domain.Tighten);
            if (!search.ReducedCostFixing.ApplyCutoff())
                return false;
            if (!HadWork)
                heuristics.RunGloballyUntil(IsOver, orders.Relaxed);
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

    /// <summary>What every worker gets for a round.</summary>
    /// <param name="EarliestEnd">It works at least until the work clock shows this.</param>
    /// <param name="MainEnd">And then until the main search has got to the end of its step.</param>
    /// <param name="LatestEnd">But it begins no step after this.</param>
    /// <param name="Nodes">The most nodes that it may take.</param>
    /// <param name="Bounds">New global bounds.</param>
    /// <param name="Relaxed">A new optimum of the relaxation, if there is one.</param>
    /// <param name="Root">The root's cuts and basis, once the tree has begun.</param>
    internal sealed record Orders(
        long EarliestEnd,
        RoundEnd MainEnd,
        long LatestEnd,
        long Nodes,
        BoundChange[] Bounds,
        double[]? Relaxed,
        WarmStart? Root);
}
