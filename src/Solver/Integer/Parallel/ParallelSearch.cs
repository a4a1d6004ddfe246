namespace Halfspace.Solver.Integer;

/// <summary>
/// Deterministic parallel branch and bound. Beside the main search, each <see cref="SearchWorker"/> runs in rounds:
/// heuristics at first, and then a part of the tree. Solutions, bounds, pseudocosts and open nodes change hands only
/// between rounds, at times that the threads' work clocks decide.
/// </summary>
internal sealed class ParallelSearch : IDisposable
{
    // Each worker has a copy of the program, and all wait for the slowest.
    private const int MaxThreads = 8;

    // A round takes this share of the work so far, within these multiples of the work that makes a search hard.
    private const double RoundShare = 0.03;
    private const double ShortestRound = 0.05;
    private const double LongestRound = 1;

    // While the main search is in a long step, a worker goes on for at most this many more rounds.
    private const int MostExtension = 8;

    // Nodes move while the threads wait, so a tree gets at most this many in a round.
    private const int MostMoved = 100;

    // The tree with the least bound gives each other one this many of its next nodes.
    private const int BestShared = 2;

    private readonly SearchState search;
    private readonly int threads;
    private readonly List<SearchWorker> workers = [];
    private readonly Pseudocosts sharedCosts;
    private RoundEnd mainEnd;
    private WarmStart? root;
    private long earliestEnd;
    private long reservedNodes;
    private int sentBounds;

    private ParallelSearch(SearchState search, int threads)
    {
        this.search = search;
        this.threads = threads;
        mainEnd = new RoundEnd(search.Mip);
        sharedCosts = new Pseudocosts(search.Program.ColumnCount);
        earliestEnd = search.Context.Options.HardSearchWork / 2;
    }

    /// <summary>Whether the workers have a point of the relaxation, and so take over the global heuristics.</summary>
    public bool IsGuided { get => field && !IsRefuted; private set; }

    /// <summary>
    /// Whether the original program has refused a worker's solution. What that worker has pruned by it is then lost,
    /// and the search must start again on one thread.
    /// </summary>
    public bool IsRefuted { get; private set; }

    private MipState Mip => search.Mip;

    private long MemoryShare => search.Settings.MemoryLimit / threads;

    /// <summary>
    /// Null for a search that stays on one thread. Only that thread may call for lazy constraints, and a limit on
    /// iterations could not be met exactly.
    /// </summary>
    public static ParallelSearch? For(SearchState search) =>
        search.Settings is { IsMain: true, IsSafeMode: false, MayUseThreads: true, EffortLimit: long.MaxValue }
        && search.Context is { Threads: > 1, Options.IterationLimit: null } && search.Program.Lazy is null
            ? new ParallelSearch(search, Math.Min(search.Context.Threads, MaxThreads))
            : null;

    /// <summary>
    /// Between two steps of the main search: whether it is time to exchange. While a worker is in a long step, the main
    /// search goes on, and so does a worker while the main search is.
    /// </summary>
    public bool IsRoundOver()
    {
        if (reservedNodes > 0 && search.Context.Nodes + reservedNodes >= search.Context.Options.NodeLimit)
            return true;
        if (Mip.Work < earliestEnd)
            return false;
        mainEnd.Mark();
        return workers.TrueForAll(worker => worker.HasEnded());
    }

    /// <summary>Before a large first relaxation: starts heuristics that run beside it for this much work.</summary>
    public void Start(long work) => StartRound(work, tree: null);

    /// <summary>At the root, with the global bounds: goes on to the next round.</summary>
    /// <param name="relaxed">An optimum of the relaxation, to steer the heuristics.</param>
    public void Exchange(double[] relaxed)
    {
        if (IsRefuted)
            return;
        EndRound(tree: null);
        if (!IsRefuted && !Mip.IsGapClosed)
            StartRound(RoundWork(), tree: null, [.. relaxed]);
    }

    /// <summary>Searches the tree with the workers. Returns whether the search should restart.</summary>
    public bool EndsInRestart(TreeSearch tree, WarmStart rootBasis)
    {
        root = rootBasis;
        double[] relaxed = [.. search.Relaxation.Values];
        while (!IsRefuted)
        {
            if (tree.EndsInRestart(IsRoundOver))
                return true;
            if (Mip.IsGapClosed || !(tree.HasWork || workers.Exists(worker => worker.HadWork)))
                return false;
            EndRound(tree);
            if (IsRefuted)
                break;
            TreeSearch[] trees = [tree, .. workers.Select(worker => worker.Tree)];
            Array.ForEach(trees, part => part.PruneOpenNodes());
            Mip.RaiseDualBound(trees.Min(part => part.Bound));
            if (Mip.IsGapClosed || !trees.Any(part => part.HasWork))
                return false;
            var isStarved = !trees.All(part => part.HasWork);
            Balance(trees);
            tree.LimitMemory(MemoryShare);
            tree.BoundElsewhere = trees.Skip(1).Select(part => part.Bound).Append(double.PositiveInfinity).Min();
            StartRound(RoundWork() / (isStarved ? 4 : 1), tree, relaxed);
        }

        return tree.NarrowRoot(search.Domain.Propagate);
    }

    /// <summary>After the time limit or a cancellation: takes the solutions of the round that was cut short.</summary>
    public void Salvage()
    {
        StopWorkers();
        try
        {
            workers.ForEach(worker => worker.HandOverSolution());
        }
        catch (SolveInterruptedException)
        {
            // There is no time left for a solution that needs another LP.
        }
    }

    /// <summary>Abandons the running round. How far it got depends on timing, so nothing of it counts.</summary>
    public void Dispose()
    {
        StopWorkers();
        search.Context.Iterations += workers.Sum(worker => worker.Iterations);
    }

    private long RoundWork()
    {
        var first = search.Context.Options.HardSearchWork;
        return 1 + (long)Math.Clamp(RoundShare * Mip.Work, ShortestRound * first, LongestRound * first);
    }

    private void StopWorkers() => workers.ForEach(worker => worker.Abandon());

    private void StartRound(long work, TreeSearch? tree, double[]? relaxed = null)
    {
        while (workers.Count + 1 < threads)
            workers.Add(new SearchWorker(search, workers.Count + 1, MemoryShare));
        var global = search.Domain.Trail.RootCount < 0 ? search.Domain.Mark : search.Domain.Trail.RootCount;
        BoundChange[] bounds = [.. Enumerable.Range(sentBounds, global - sentBounds).Select(k => search.Domain[k])];
        sentBounds = global;

        // The workers' nodes are set aside in advance, so that the limit is met exactly.
        var nodes = (search.Context.Options.NodeLimit - search.Context.Nodes) / threads;
        reservedNodes = tree is null ? 0 : workers.Count * (nodes ?? 0);
        earliestEnd = Mip.Work + work;
        mainEnd = new RoundEnd(Mip);
        IsGuided |= relaxed is not null;
        sharedCosts.CopyFrom(search.Pseudocosts);

        // The clock stands still during the first relaxation, so a worker could not follow it.
        var latestEnd = earliestEnd + (IsGuided ? MostExtension * work : 0);
        var orders =
            new SearchWorker.Orders(earliestEnd, mainEnd, latestEnd, nodes ?? long.MaxValue, bounds, relaxed, root);
        workers.ForEach(worker => worker.Start(orders));
    }

    private void EndRound(TreeSearch? tree)
    {
        reservedNodes = 0;
        mainEnd.Mark();
        workers.ForEach(worker => worker.Join());
        foreach (var worker in workers)
            IsRefuted |= !worker.HandOverSolution();
        if (IsRefuted)
            return;
        foreach (var worker in workers)
        {
            search.Pseudocosts.AddNews(worker.Pseudocosts, since: sharedCosts);
            worker.Undecided.ForEach(tree is null ? _ => { } : tree.Import);
            worker.Undecided.Clear();
        }

        workers.ForEach(worker => worker.Follow());
    }

    // The trees with the most open nodes give their next ones to those with the fewest. The main search must be left
    // with work, for its clock ends the round.
    private static void Balance(TreeSearch[] trees)
    {
        foreach (var receiver in trees.OrderBy(Load).Take(trees.Length - 1).Prepend(trees[0]).Distinct().ToArray())
        {
            var donor = trees.MaxBy(Load)!;
            var count = Math.Min((Load(donor) - Load(receiver)) / 2, MostMoved);
            if (receiver == trees[0] && !receiver.HasWork)
                count = Math.Max(count, 1);
            for (; count > 0 && donor.Export() is { } subtree; count--)
                receiver.Import(subtree);
        }

        // No thread should go on with poor nodes while better ones wait in another tree.
        var best = trees.MinBy(part => part.Bound)!;
        foreach (var receiver in trees)
        {
            for (var k = 0; k < BestShared && Load(best) > BestShared && best.Bound < receiver.Bound; k++)
            {
                if (best.Export() is { } subtree)
                    receiver.Import(subtree);
            }
        }

        static int Load(TreeSearch tree) => tree.HasWork ? tree.OpenCount : 0;
    }
}
