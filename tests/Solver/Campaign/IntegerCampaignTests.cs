using Halfspace.Solver.RandomModels;

namespace Halfspace.Solver.Tests.Campaign;

/// <summary>A slice of the benchmarks' integer campaign, and tests of its oracle.</summary>
public class IntegerCampaignTests
{
    private const int ModelsPerFamily = 25;

    public static TheoryData<string> Families => [.. Enum.GetNames<IntegerFamily>()];

    [Theory]
    [MemberData(nameof(Families))]
    public void Each_answer_is_right_and_no_step_discards_the_optimum(string family) =>
        Assert.All(Enumerable.Range(0, ModelsPerFamily), seed =>
        {
            var trial = new IntegerTrial(Enum.Parse<IntegerFamily>(family), seed);
            foreach (var presolve in new[] { true, false })
            {
                var options = trial.Options with { Presolve = presolve };
                var (outcome, account) = trial.Run(options, plantsOptimum: true);
                Assert.True(outcome < IntegerOutcome.Undecided, $"{outcome}: {account}");
            }
        });

    // A lazy row that is missed at 1e18, one whose side cancels in presolve, and two that the first search needed.
    [Theory]
    [InlineData(3378, true)]
    [InlineData(3972, true)]
    [InlineData(1637, false)]
    [InlineData(2062, false)]
    public void Lazy_rows_with_hard_numbers_are_decided(int seed, bool presolve)
    {
        var trial = new IntegerTrial(IntegerFamily.HardLazy, seed);
        var options = trial.Options with { Presolve = presolve };
        var (outcome, account) = trial.Run(options, plantsOptimum: true);
        Assert.True(outcome < IntegerOutcome.Undecided, $"{outcome}: {account}");
    }

    [Theory]
    [InlineData("HardLazy", 516209)] // A lazy big M in a program that was well scaled without it.
    [InlineData("HardLazy", 1050223)] // Only a point that doubles cannot hold reveals the lazy row.
    [InlineData("HugeBounds", 1058971)] // Only a branch on a row's integer terms ends the search.
    [InlineData("HugeBounds", 1027024)] // Doubles hold a point within the gap of -8e18.
    [InlineData("HugeBounds", 1000354)] // Only a branch on 3 x + 2 y, which is no row, ends the search.
    [InlineData("HugeBounds", 1003121)] // At 1e18, the rounding of a projection exceeds a half.
    [InlineData("HugeBounds", 1005795)] // A continuous value of 9e18 needs its tail.
    [InlineData("HugeBounds", 1042871)] // So does one in 4 x - 9 y + z = -62, where doubles are multiples of 64.
    [InlineData("HugeM", 149)] // A whole value of 3e15.
    [InlineData("RepeatedRows", 1009225)] // The solution meets its rows only as they were written.
    [InlineData("WideRange", 1130796)] // A side of 15 digits may have been computed.
    public void Models_that_doubles_left_undecided_are_decided(string family, int seed)
    {
        var trial = new IntegerTrial(Enum.Parse<IntegerFamily>(family), seed);
        var (outcome, account) = trial.Run(trial.Options, plantsOptimum: true);
        Assert.True(outcome < IntegerOutcome.BeyondDoubles, $"{outcome}: {account}");
    }

    [Theory]
    [InlineData("WideRange", 60077)] // A bound that is off by 7e-13 stands beside a coefficient of 8e-7.
    [InlineData("Money", 71049)] // A side that is off by 4e-12 fixes a column with a coefficient of 85,481 elsewhere.
    [InlineData("Chains", 1170578)] // A substitution rounds a side to 717,236, which then cancels.
    public void Presolve_forgets_no_error_that_a_row_magnifies(string family, int seed)
    {
        var trial = new IntegerTrial(Enum.Parse<IntegerFamily>(family), seed);
        var (outcome, account) = trial.Run(trial.Options, plantsOptimum: true);
        Assert.True(outcome == IntegerOutcome.Right, $"{outcome}: {account}");
    }

    // 11 <= 10.9999999
    [Fact]
    public void A_point_that_misses_a_side_by_the_whole_tolerance_is_refused()
    {
        var trial = new IntegerTrial(IntegerFamily.WideRange, 5057908);
        var (outcome, account) = trial.Run(trial.Options with { Presolve = false }, plantsOptimum: false);
        Assert.True(outcome == IntegerOutcome.Right, $"{outcome}: {account}");
    }

    [Theory]
    [InlineData(925)]
    [InlineData(1233)]
    public void A_huge_M_earns_its_row_no_allowance(int seed)
    {
        var trial = new IntegerTrial(IntegerFamily.HugeM, seed);
        var (outcome, account) = trial.Run(trial.Options, plantsOptimum: false);
        Assert.True(outcome < IntegerOutcome.Undecided, $"{outcome}: {account}");
    }

    // 5 x - 9 y = 31 in whole numbers, where doubles are multiples of 1024.
    [Fact]
    public void An_optimum_that_doubles_cannot_hold_is_given_as_the_bound()
    {
        var trial = new IntegerTrial(IntegerFamily.HugeBounds, 1002273);
        var found = trial.Program.Solve(trial.Options);

        Assert.Equal(SolveStatus.NumericalFailure, found.Status);
        Assert.Equal(-28.0 / 9 * long.MaxValue, found.Result.BestBound!.Value, tolerance: 1e4);
    }

    [Fact]
    public void The_oracle_agrees_with_enumeration()
    {
        var models = new AnchoredModels(random => random.Next(1, 100) / 10m)
        {
            Columns = (2, 3),
            IntegerShare = 1,
            OpenShare = 0,
        };
        Assert.All(Enumerable.Range(0, 100), seed =>
        {
            var model = models.Draw(new Random(seed));
            IEnumerable<Fraction[]> points = [[]];
            foreach (var (lower, upper, _, _) in model.Columns)
            {
                var values = Enumerable.Range((int)lower, (int)(upper - lower) + 1);
                points = points.SelectMany(point => values.Select(value => (Fraction[])[.. point, (decimal)value]));
            }

            var least = points.Where(point => model.Admits(point)).Min(Objective);

            // Without the anchor as its first solution, the oracle must find one itself.
            model.Anchor[0] = 0.5m;
            Assert.Equal(least, Objective(ExactAnswer.Of(model).Point));

            double? Objective(Fraction[] point) => point is null ? null : model.ObjectiveAt(point).ToDouble();
        });
    }

    [Theory]
    [InlineData(4, SolveStatus.Unbounded)]
    [InlineData(3, SolveStatus.Infeasible)]
    public void The_oracle_calls_a_model_with_a_ray_unbounded_only_if_it_has_a_solution(int side, SolveStatus status)
    {
        var model = new DecimalModel();
        var whole = model.AddColumn(0, 9, isInteger: true, cost: 0, anchor: 0);
        model.AddColumn(0, null, isInteger: false, cost: -1, anchor: 0);
        model.AddRow(side / 10m, [(whole, 0.2m)], side / 10m);

        Assert.Equal(status, ExactAnswer.Of(model).Status);
    }

    [Fact]
    public void A_point_gets_no_allowance_from_huge_whole_terms()
    {
        var model = new DecimalModel();
        int[] x = [.. Enumerable.Range(0, 3).Select(_ => model.AddColumn(null, null, isInteger: true, 0, 0))];
        model.AddRow(1, [(x[0], 3), (x[1], 1), (x[2], -3)], 1);

        Assert.True(model.Admits([1e18m, 1m, 1e18m], tolerance: 1e-7, rounding: 4e-15));
        Assert.False(model.Admits([1e18m, 12m, 1e18m], tolerance: 1e-7, rounding: 4e-15));
    }
}
