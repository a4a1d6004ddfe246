using Halfspace.Solver.HighPrecision;
using Halfspace.Solver.Integer;
using Halfspace.Solver.RandomModels;

namespace Halfspace.Solver.Tests.Integers;

public class LatticeTests
{
    [Theory]
    [InlineData(nameof(IntegerFamily.TightEquations))]
    [InlineData(nameof(IntegerFamily.FreeIntegers))]
    [InlineData(nameof(IntegerFamily.Chains))]
    public void The_reformulation_has_the_exact_optimum(string family)
    {
        var compared = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var trial = new IntegerTrial(Enum.Parse<IntegerFamily>(family), seed);
            var lp = trial.Program.Minimized;
            if (trial.Exact.Status != SolveStatus.Optimal || !LatticeReformulation.CanApply(lp))
                continue;
            var context = new SolveContext(trial.Options with { RelativeGap = 0 });
            var lattice = LatticeReformulation.TryApply(lp, context)!;
            var point = lattice.Recover(BranchAndCut.Solve(lattice.Program!, context).Values!);
            var optimum = trial.Model.ObjectiveAt(trial.Exact.Point!).ToDouble();
            Assert.True(new SolutionCheck(lp, context).IsFeasible(point), trial.Name);
            Assert.Equal(optimum, lp.ObjectiveAt(point), 1e-6 * Math.Max(1, Math.Abs(optimum)));
            compared++;
        }

        Assert.InRange(compared, 30, 100);
    }

    [Theory]
    [InlineData(nameof(IntegerFamily.Chains), 112216, SolveStatus.Optimal)]
    [InlineData(nameof(IntegerFamily.Chains), 302866, SolveStatus.Optimal)]
    [InlineData(nameof(IntegerFamily.Conversions), 109099, SolveStatus.Optimal)]
    [InlineData(nameof(IntegerFamily.FreeIntegers), 300373, SolveStatus.Infeasible)]
    [InlineData(nameof(IntegerFamily.HugeBounds), 302795, SolveStatus.Infeasible)]
    [InlineData(nameof(IntegerFamily.TightEquations), 302285, SolveStatus.Unbounded)]
    public void Models_on_which_branching_stalls_are_decided(string family, int seed, SolveStatus status)
    {
        var trial = new IntegerTrial(Enum.Parse<IntegerFamily>(family), seed);
        var options = trial.Options with { Presolve = false };
        Assert.Equal(status, trial.Program.Solve(options).Status);
        Assert.True(trial.Run(options, plantsOptimum: false).Outcome <= IntegerOutcome.Unconfirmed);
    }

    [Fact]
    public void Euclids_algorithm_ends_on_entries_that_round_to_the_same_double()
    {
        var one = Scalar.Of<Rational>(1);
        var huge = Scalar.Of<Rational>(1e18);
        var table = new ExactColumns(1, new WorkBudget(1_000_000, new SolveContext(SolveOptions.Default)));
        table.Integer.AddRange([[huge + one], [huge]]);
        Assert.True(table.Eliminate(0, one));
        Assert.Equal(1, table.Origin[0].Approximation);
        Assert.Equal(0, Assert.Single(table.Integer)[0].Sign);
    }

    [Fact]
    public void The_least_solution_of_an_equation_is_found_far_from_the_relaxation()
    {
        // 1000003 x − 999983 y = 1 with x ≥ 0: x is the inverse of 20 modulo 999983.
        var matrix = SparseMatrix.FromDense(new double[,] { { 1_000_003, -999_983 } });
        var program = new LinearProgram([1, 0], matrix, [1], [1], isInteger: [true, true]);
        var solution = program.Solve(new SolveOptions { RelativeGap = 0, IterationLimit = 20_000 });
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(Enumerable.Range(0, 999_983).First(x => 20L * x % 999_983 == 1), solution.Objective);
    }

    [Fact]
    public void Equations_that_are_parallel_only_as_written_leave_their_whole_line()
    {
        var matrix = SparseMatrix.FromDense(new[,]
        {
            { 736, -664156.21, 0.91, 8 },
            { 736001, -664156210, 910, 8000 },
            { 2208, -1992467.63, 2.73, 24 },
        });
        var program = new LinearProgram(
            [-5, 3, -1, -9],
            matrix,
            [3680.91, 3680915, double.NegativeInfinity],
            [3680.91, 3680915, 11043.23],
            [3, 0, 0, 0],
            [double.PositiveInfinity, 1, 11, double.PositiveInfinity],
            isInteger: [true, false, false, false]);
        var solution = program.Solve();
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Near.Equal(-373612.391875, solution.Objective, 1e-6);
    }

    [Fact]
    public void A_computed_coefficient_is_not_taken_as_exact()
    {
        var matrix = SparseMatrix.FromDense(new double[,] { { 1.0 / 3 } });
        Assert.False(
            LatticeReformulation.CanApply(new LinearProgram([1], matrix, [1], [1], isInteger: [true]).Minimized));
    }
}
