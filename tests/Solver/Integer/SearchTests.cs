using Halfspace.Files;
using Halfspace.Solver.Integer;

namespace Halfspace.Solver.Tests.Integers;

/// <summary>Options, limits, progress and memory, and the public models.</summary>
public class SearchTests
{
    private static readonly LinearProgram Hard = new(
        RandomPrograms.MarketSplit(1, rows: 5, binaries: 40), ObjectiveSense.Minimize);

    public static TheoryData<string, string, double> PublicModels => TestData.Expected("integer");

    [DataTheory]
    [MemberData(nameof(PublicModels))]
    public void Public_models_are_proved_optimal(string file, string status, double objective)
    {
        var s = ModelFile.Read(TestData.PathOf("integer", file)).Program.Solve();
        Assert.Equal(status, s.Status.ToString());
        Near.Equal(objective, s.Objective, 1e-4);
        Assert.True(s.BestBound <= objective + (1e-8 * Math.Abs(objective)));
        Assert.InRange(s.Gap, 0, 1e-4);
    }

    [Fact]
    public void A_limit_leaves_the_best_solution_and_a_bound()
    {
        var s = Hard.Solve(new SolveOptions { IterationLimit = 3000 });
        Assert.Equal((SolveStatus.IterationLimit, true, 3000), (s.Status, s.HasValues, s.Statistics.Iterations));
        Assert.InRange(s.BestBound, -1e-9, s.Objective - 0.5);
        Near.Equal(Hard.Minimized.RowLower, s.Activities);
        Assert.Throws<InvalidOperationException>(() => s.Duals);
    }

    [Fact]
    public void A_limit_before_any_work_leaves_no_values()
    {
        var s = Hard.Solve(new SolveOptions { TimeLimit = TimeSpan.Zero });
        Assert.Equal((SolveStatus.TimeLimit, false, double.NegativeInfinity), (s.Status, s.HasValues, s.BestBound));
    }

    [Fact]
    public void Cancelling_keeps_the_solution_that_was_last_reported()
    {
        using var source = new CancellationTokenSource();
        var reports = new Reports(report =>
        {
            if (report.Objective < 100)
                source.Cancel();
        });
        var s = Hard.Solve(new SolveOptions { Progress = reports }, source.Token);
        Assert.Equal((SolveStatus.Cancelled, reports.All[^1].Objective), (s.Status, s.Objective));
    }

    [Fact]
    public void Progress_closes_in_from_both_sides_in_the_users_sense()
    {
        var reports = new Reports(_ => { });
        var s = Knapsack().Solve(new SolveOptions { Progress = reports, RelativeGap = 0 });
        var found = reports.All.FindAll(report => !double.IsNaN(report.Objective));
        Assert.True(found.Count > 2);
        Assert.All(found.Zip(found.Skip(1)), pair => Assert.True(pair.First.Objective <= pair.Second.Objective
            && pair.First.BestBound >= pair.Second.BestBound));
        Assert.Equal((s.Objective, s.Objective, 0), (found[^1].Objective, found[^1].BestBound, found[^1].Gap));
    }

    [Fact]
    public void A_wider_gap_ends_sooner_with_a_true_bound()
    {
        var exact = Knapsack().Solve(new SolveOptions { RelativeGap = 0 });
        var rough = Knapsack().Solve(new SolveOptions { RelativeGap = 0.05 });
        Assert.Equal(SolveStatus.Optimal, rough.Status);
        Assert.InRange(rough.Gap, 1e-9, 0.05);
        Assert.InRange(exact.Objective, rough.Objective, rough.BestBound);
        Assert.True(rough.Statistics.Iterations < exact.Statistics.Iterations);
    }

    [Fact]
    public void An_absolute_gap_ends_sooner_with_a_true_bound()
    {
        var exact = Knapsack().Solve(new SolveOptions { RelativeGap = 0 });
        var rough = Knapsack().Solve(new SolveOptions { RelativeGap = 0, AbsoluteGap = 1000 });
        Assert.Equal(SolveStatus.Optimal, rough.Status);
        Assert.InRange(rough.BestBound - rough.Objective, 1, 1000);
        Assert.InRange(exact.Objective, rough.Objective, rough.BestBound);
        Assert.True(rough.Statistics.Iterations < exact.Statistics.Iterations);
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { AbsoluteGap = double.NaN });
    }

    [Fact]
    public void The_gap_at_an_objective_of_zero_is_the_distance_to_the_bound() =>
        Assert.Equal(0.25, Bound.Gap(0, -0.25));

    [Theory]
    [InlineData(0, 0.99999995, 0)]
    [InlineData(1e-4, 1, 5e-8)]
    public void Polishing_does_not_raise_the_bound(double gap, double objective, double distance)
    {
        // The first point is better than the vertex, by missing x + y ≥ 1 within the tolerance.
        var matrix = SparseMatrix.FromDense(new double[,] { { 1, 1 } });
        var lp = new BoundedLp(matrix, [1, 2], 0, [0, 0], [9, 9], [1], [9]) { IsInteger = [false, true] };
        var mip = new MipState(lp, new SolveContext(new SolveOptions { RelativeGap = gap }), isWatched: false);
        mip.OfferExact([0.99999995, 0]);
        mip.RaiseDualBound(double.PositiveInfinity);
        mip.Polish();
        Assert.Equal(objective, mip.PrimalBound);
        Assert.Equal(distance, mip.PrimalBound - mip.DualBound, 1e-15);
    }

    [Theory]
    [InlineData(SolveMethod.Automatic, 1)]
    [InlineData(SolveMethod.NetworkSimplex, 2)]
    [InlineData(SolveMethod.InteriorPoint, 0)]
    public void Under_an_iteration_limit_the_method_and_threads_change_nothing(SolveMethod method, int threads)
    {
        var options = new SolveOptions { IterationLimit = 4000 };
        var first = Hard.Solve(options);
        var second = Hard.Solve(options with { Method = method, Threads = threads });
        Assert.Equal(first.Values, second.Values);
        Assert.Equal(first.Statistics.Nodes, second.Statistics.Nodes);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void A_start_is_the_first_solution_even_with_values_missing(int missing)
    {
        var best = Knapsack().Solve(new SolveOptions { RelativeGap = 0 });
        var reports = new Reports(_ => { });
        Knapsack()
            .StartingAt([.. best.Values.Select((value, j) => j < missing ? double.NaN : value)])
            .Solve(new SolveOptions { Progress = reports, RelativeGap = 0 });
        Assert.Equal(best.Objective, reports.All.Last(report => double.IsInfinity(report.BestBound)).Objective);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.5)]
    [InlineData(-7)]
    public void A_bad_start_does_no_harm(double value)
    {
        var options = new SolveOptions { RelativeGap = 0 };
        Assert.Equal(
            Knapsack().Solve(options).Objective,
            Knapsack().StartingAt([.. Enumerable.Repeat(value, Knapsack().ColumnCount)]).Solve(options).Objective);
    }

    [Fact]
    public void A_full_store_grows_by_one_path_at_most_and_ends_empty()
    {
        const int Limit = 50_000, Depth = 14;
        var store = new NodeQueue(Limit);
        var random = new Random(1);
        var visited = 0;
        var most = 0L;
        var start = new WarmStart(new Basis(new BasisStatus[100], []), []);
        store.Add(new Node(null, default) { Bound = 0 });
        for (; store.Choose() is { } node; visited++)
        {
            store.Take(node);
            if (node.Depth == Depth)
                store.Close(node);
            else
                store.Branch(node, new BoundChange[2], start, Child(node), Child(node));
            most = Math.Max(most, store.Bytes);
        }

        Assert.Equal(((2 << Depth) - 1, 0), (visited, store.Bytes));
        Assert.InRange(most, Limit, Limit + (1000 * Depth));

        Node Child(Node parent) =>
            new(parent, default) { Bound = parent.Bound + random.NextDouble(), Estimate = parent.Depth };
    }

    private static LinearProgram Knapsack()
    {
        var random = new Random(3);
        var matrix = SparseMatrix.FromEntries(
            3, 25, [.. Enumerable.Range(0, 75).Select(k => (k % 3, k / 3, (double)random.Next(1, 1000)))]);
        double[] worth =
            [.. Enumerable.Range(0, 25).Select(j => matrix[0, j] + matrix[1, j] + matrix[2, j] + random.Next(500))];
        double[] ones = [.. worth.Select(_ => 1.0)];
        return new LinearProgram(
            worth, matrix, [0, 0, 0], [6000, 6000, 6000], null, ones, ObjectiveSense.Maximize, 10,
            [.. worth.Select(_ => true)]);
    }

    private sealed class Reports(Action<SolveProgress> react) : IProgress<SolveProgress>
    {
        public List<SolveProgress> All { get; } = [];

        public void Report(SolveProgress value)
        {
            All.Add(value);
            react(value);
        }
    }
}
