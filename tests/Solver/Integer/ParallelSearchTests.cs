using Halfspace.Solver.Integer;
using Halfspace.Solver.RandomModels;

namespace Halfspace.Solver.Tests.Integers;

/// <summary>The search on several threads, which here start at once and work in short rounds.</summary>
public class ParallelSearchTests
{
    private static readonly SolveOptions Threaded = new() { Threads = 3, RelativeGap = 0, HardSearchWork = 1_000_000 };

    private static readonly LinearProgram Hard = Split(1, rows: 5, binaries: 40);

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 3)]
    [InlineData(3, 5)]
    public void Threads_find_the_optimum_that_one_finds(int seed, int threads)
    {
        var program = Split(seed, rows: 3, binaries: 18);
        var alone = program.Solve(new SolveOptions { Threads = 1, RelativeGap = 0 });
        var planted = DebugSolution.Plant(program.Minimized, [.. alone.Values]);
        var s = new LinearProgram(planted, ObjectiveSense.Minimize).Solve(Threaded with { Threads = threads });
        Assert.Equal(SolveStatus.Optimal, s.Status);
        Near.Equal(alone.Objective, s.Objective);
        Near.Equal(alone.Objective, s.BestBound);
    }

    [Fact]
    public void A_node_from_another_tree_has_its_own_bounds_and_no_others()
    {
        var domain = new Domain(Hard.Minimized);
        var path = new ActivePath(domain);
        var queue = new NodeQueue(long.MaxValue);
        Subtree.Of(Below(5, 6, 7, 8)).AddTo(queue);
        Assert.True(path.AtRoot(domain.Propagate) && path.MoveTo(Below(0)));
        var node = queue.Choose()!;
        Assert.True(path.MoveTo(node.Parent!) && domain.Impose(node.Branch));
        Assert.Equal([5, 6, 7, 8], Enumerable.Range(0, 40).Where(domain.IsFixed));
        queue.Take(node);
        queue.Close(node);
        Assert.Equal((0, 0), (queue.Count, queue.Bytes));

        static Node Below(params int[] columns) => columns.Aggregate(
            new Node(null, default) { Bound = 0 }, (parent, j) => new Node(parent, new(j, true, 0)) { Bound = 0 });
    }

    [Fact]
    public void The_end_of_a_round_is_told_by_the_work_clock_alone()
    {
        var context = new SolveContext(SolveOptions.Default);
        var clock = new MipState(Hard.Minimized, context, isWatched: false) { Work = 100 };
        var end = new RoundEnd(clock);
        Assert.False(end.IsBy(99, context));

        // The answer for a later reading is not known yet, so the question waits until it is interrupted.
        var cancelled = new SolveContext(SolveOptions.Default, new CancellationToken(canceled: true));
        Assert.Throws<SolveInterruptedException>(() => end.IsBy(100, cancelled));
        end.Mark();
        clock.Work = 200;
        end.Mark();
        Assert.Equal((false, true), (end.IsBy(99, context), end.IsBy(100, context)));
    }

    [Fact]
    public void Pseudocosts_count_each_threads_branches_once()
    {
        var up = new BoundChange(0, IsUpper: false, 1);
        Pseudocosts main = new(1), shared = new(1), worker = new(1);
        main.RecordGain(up, 0.5, 1);
        shared.CopyFrom(main);
        worker.CopyFrom(main);
        main.RecordGain(up, 0.5, 2);
        worker.RecordGain(up, 0.5, 9);
        main.AddNews(worker, since: shared);
        Near.Equal(4, main.Gain(new Fractional(0, 0.5), up: true));
    }

    [Fact]
    public void A_node_that_a_worker_cannot_decide_does_not_go_back_to_it()
    {
        var program = new IntegerTrial(IntegerFamily.Scheduling, 520).Program;
        var s = program.Solve(Threaded with { Threads = 2, HardSearchWork = 10_000, NodeLimit = 1000 });
        Assert.Equal(SolveStatus.Optimal, s.Status);
        Assert.InRange(s.Statistics.Nodes, 0, 100);
    }

    [Fact]
    public void The_same_threads_give_the_same_search_and_meet_a_node_limit()
    {
        var options = Threaded with { NodeLimit = 700 };
        var first = Hard.Solve(options);
        var second = Hard.Solve(options);
        Assert.Equal((SolveStatus.NodeLimit, 700), (first.Status, first.Statistics.Nodes));
        Assert.Equal(first.Values, second.Values);
        Assert.Equal((first.BestBound, first.Statistics.Iterations), (second.BestBound, second.Statistics.Iterations));
        Assert.NotEqual(first.Statistics.Iterations, Hard.Solve(options with { Threads = 1 }).Statistics.Iterations);
    }

    [Fact]
    public void Reports_come_on_the_callers_thread_and_may_cancel()
    {
        using var source = new CancellationTokenSource();
        var threads = new HashSet<int>();
        var progress = new Listener(report =>
        {
            threads.Add(Environment.CurrentManagedThreadId);
            if (report.Nodes > 1000)
                source.Cancel();
        });
        var s = Hard.Solve(Threaded with { Progress = progress }, source.Token);
        Assert.Equal((SolveStatus.Cancelled, true), (s.Status, s.HasValues));
        Assert.Equal([Environment.CurrentManagedThreadId], threads);
        Assert.InRange(s.BestBound, -1e-9, s.Objective - 0.5);
    }

    [Fact]
    public void An_exception_from_a_report_reaches_the_caller()
    {
        var progress = new Listener(report => _ = report.Nodes > 1000 ? throw new FormatException() : 0);
        Assert.Throws<FormatException>(() => Hard.Solve(Threaded with { Progress = progress }));
    }

    [Fact]
    public void A_solution_that_the_original_program_refuses_prunes_nothing()
    {
        // The workers see only the rows. The main search also refuses every point below this objective.
        const double Least = 40;
        var lp = RandomPrograms.MarketSplit(1, rows: 3, binaries: 12);
        var expected = Enumerable.Range(0, 1 << 12)
            .Select(set => lp.Matrix.Multiply([.. lp.Cost.Select((_, j) => (double)((set >> j) & 1))]))
            .Select(sums => sums.Zip(lp.RowLower, (sum, side) => Math.Abs(sum - side)).Sum())
            .Where(objective => objective >= Least)
            .Min();
        var mip = new MipState(lp, new SolveContext(Threaded with { HardSearchWork = 1 }), isWatched: false);
        Search.Run(lp, new SearchSettings(mip, Offer) { MayPresolve = false });
        Near.Equal(expected, mip.PrimalBound);
        Assert.True(mip.IsGapClosed);

        OfferResult Offer(double[] point, bool mustComplete) =>
            new FixedIntegerLp(lp, mip.Context).Complete([.. point.Select(value => Math.Round(value))]).Values is { } x
            && lp.ObjectiveAt(x) > Least - 0.5
                ? mip.Offer(x, mustComplete)
                : OfferResult.Rejected;
    }

    private static LinearProgram Split(int seed, int rows, int binaries) =>
        new(RandomPrograms.MarketSplit(seed, rows, binaries), ObjectiveSense.Minimize);

    private sealed class Listener(Action<SolveProgress> react) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => react(value);
    }
}
