using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Tests.Simplex;

public class SimplexSolverTests
{
    private static readonly BoundedLp Furniture = LinearProgram.FromDense(
        [-16, -10], new double[,] { { 2, 2 }, { 2, 1 } }, [8, 6]).Minimized;

    [Fact]
    public void Flips_many_bounds_in_one_iteration()
    {
        var costs = Enumerable.Range(1, 200).Select(j => (double)j).ToArray();
        var row = SparseMatrix.FromEntries(1, 200, Enumerable.Range(0, 200).Select(j => (0, j, 1.0)));
        var (solver, context) = Start(
            new LinearProgram(costs, row, [150.5], [1e30], upper: [.. costs.Select(_ => 1.0)]).Minimized);

        Assert.Equal(SimplexOutcome.Optimal, solver.Solve());

        Near.Equal((150 * 151 / 2) + 75.5, solver.Objective);
        Assert.Equal(1, context.Iterations);
    }

    // The slack basis is one pivot from feasible, and far from dual feasible.
    [Fact]
    public void The_costs_shifted_near_an_optimum_are_restored()
    {
        var lp = Furniture with { RowLower = [1, double.NegativeInfinity] };
        var solver = new SimplexSolver(lp, VertexClaim.NewContext());
        solver.SetNearlyOptimalBasis(
            new([BasisStatus.AtLower, BasisStatus.AtLower], [BasisStatus.Basic, BasisStatus.Basic]));

        Assert.Equal(SimplexOutcome.Optimal, solver.Solve());

        Near.Equal(-52, solver.Objective);
    }

    [Fact]
    public void Goes_on_from_its_basis_after_a_bound_changes()
    {
        var (solver, context) = Start(Furniture);
        solver.Solve();
        var before = context.Iterations;

        solver.SetColumnBounds(0, 0, 1);

        Assert.Equal(SimplexOutcome.Optimal, solver.Solve());
        Near.Equal(-46, solver.Objective);
        Assert.Equal(1, context.Iterations - before);
    }

    [Fact]
    public void Stops_at_the_cutoff_only_when_the_optimum_is_beyond_it()
    {
        var (solver, _) = Start(Furniture);
        solver.Solve();
        solver.SetColumnBounds(0, 0, 1);

        solver.Cutoff = -45;
        Assert.Equal(SimplexOutcome.Optimal, solver.Solve());
        solver.Cutoff = -47;
        Assert.Equal(SimplexOutcome.CutOff, solver.Solve());
    }

    [Theory]
    [InlineData(SolveMethod.DualSimplex)]
    [InlineData(SolveMethod.PrimalSimplex)]
    public void Recovers_from_a_singular_starting_basis(SolveMethod method)
    {
        var lp = LinearProgram.FromDense([-1, -3], new double[,] { { 1, 2 }, { 2, 4 } }, [4, 10]).Minimized;
        var (solver, _) = Start(lp);
        solver.SetBasis(new Basis([BasisStatus.Basic, BasisStatus.Basic], [BasisStatus.AtLower, BasisStatus.AtLower]));

        Assert.Equal(SimplexOutcome.Optimal, solver.Solve(method));
        Near.Equal(-6, solver.Objective);
    }

    [Theory]
    [InlineData(SolveMethod.DualSimplex)]
    [InlineData(SolveMethod.PrimalSimplex)]
    public void Does_not_cycle_on_Beales_example(SolveMethod method)
    {
        var rows = new[,] { { 0.25, -8, -1, 9 }, { 0.5, -12, -0.5, 3 }, { 0, 0, 1, 0 } };
        var (solver, _) = Start(LinearProgram.FromDense([-0.75, 20, -0.5, 6], rows, [0, 0, 1]).Minimized);

        Assert.Equal(SimplexOutcome.Optimal, solver.Solve(method));
        Near.Equal([1, 0, 1, 0], solver.Result().Values);
    }

    [Fact]
    public void Crashes_into_a_basis_that_needs_no_iteration_for_a_chain_of_equations()
    {
        // x[i] − x[i + 1] = 1, and only the last costs anything.
        var chain = SparseMatrix.FromEntries(
            20, 21, Enumerable.Range(0, 20).SelectMany(i => new[] { (i, i, 1.0), (i, i + 1, -1.0) }));
        double[] ones = [.. Enumerable.Repeat(1.0, 20)];
        var (solver, context) = Start(new LinearProgram([.. new double[20], 1], chain, ones, ones).Minimized);

        Assert.Equal(SimplexOutcome.Optimal, solver.Solve());
        Near.Equal(20, solver.Value(0));
        Assert.Equal(0, context.Iterations);
    }

    [Theory]
    [InlineData(SolveMethod.DualSimplex)]
    [InlineData(SolveMethod.PrimalSimplex)]
    public void Proves_each_status_without_help_from_the_pipeline(SolveMethod method)
    {
        var statuses = new HashSet<SolveStatus>();
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var matrix = SparseMatrix.FromEntries(
                4, 4, Arrays.Generate(16, k => (k / 4, k % 4, (double)random.Next(-3, 4))));
            var lp = new LinearProgram(Draw(), matrix, Draw(), Arrays.Filled(4, double.PositiveInfinity)).Minimized;
            var (solver, _) = Start(lp);
            solver.Solve(method);

            VertexClaim.AssertProved(lp, solver.Result());
            statuses.Add(solver.Result().Status);

            double[] Draw() => Arrays.Generate(4, _ => (double)random.Next(-3, 4));
        }

        Assert.Equal(3, statuses.Count);
    }

    private static (SimplexSolver Solver, SolveContext Context) Start(BoundedLp lp)
    {
        var context = new SolveContext(new SolveOptions());
        return (new SimplexSolver(lp, context), context);
    }
}
