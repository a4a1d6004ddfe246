namespace Halfspace.Solver.Tests.Pipeline;

public class EngineChoiceTests
{
    [Fact]
    public void Automatic_solves_a_network_on_a_tree_and_goes_on_from_its_basis()
    {
        var m = new Model();
        int[] towns = [.. Enumerable.Range(0, 30)];
        var ship = m.Vars(towns, towns);
        var supply = m.AddEach(towns, i => towns.Sum(k => ship[i, k]) <= 10);
        m.AddEach(towns, k => towns.Sum(i => ship[i, k]) >= 9);
        m.Minimize(towns.Sum(i => towns.Sum(k => (1 + ((7 * i * k) + i + k) % 23) * ship[i, k])));
        var cold = m.Solve();

        m.SetBounds(supply[3], 0, 9.5);
        var warm = m.Solve();

        Assert.Equal(SolveMethod.NetworkSimplex, cold.Statistics.Method);
        Assert.InRange(warm.Statistics.Iterations, 0, cold.Statistics.Iterations / 10);
        Near.Equal(m.Solve(new SolveOptions { Method = SolveMethod.NetworkSimplex }).Objective, warm.Objective);
    }

    [Fact]
    public void The_network_simplex_names_what_is_not_a_network()
    {
        var m = new Model();
        m.Add(2 * m.Var("flour") <= 4, "oven");

        var refusal = Assert.Throws<NotSupportedException>(
            () => m.Solve(new SolveOptions { Method = SolveMethod.NetworkSimplex }));

        Assert.Contains("'flour' breaks in 'oven': it has a coefficient other than 1 or -1", refusal.Message);
    }

    [Theory]
    [InlineData(SolveMethod.DualSimplex)]
    [InlineData(SolveMethod.PrimalSimplex)]
    [InlineData(SolveMethod.InteriorPoint)]
    public void A_tall_program_has_the_same_answer_through_its_dual(SolveMethod method)
    {
        var random = new Random(5);
        var matrix = SparseMatrix.FromEntries(
            300, 10, Enumerable.Range(0, 3000).Select(k => (k / 10, k % 10, random.NextDouble() - 0.3)));
        var program = new LinearProgram(
            [.. Enumerable.Repeat(-1.0, 10)],
            matrix,
            [.. Enumerable.Repeat(-1e30, 300)],
            [.. Enumerable.Repeat(1.0, 300)]);

        var dualized = program.Solve(new() { Method = method });
        var direct = program.Solve(new() { Method = method, Presolve = false });

        Near.Equal(direct.Values, dualized.Values);
        Near.Equal(direct.Duals, dualized.Duals);
    }

    // Each scenario has a row and a column of its own, which the dual has as a bound.
    [Theory]
    [InlineData(SolveMethod.DualSimplex)]
    [InlineData(SolveMethod.InteriorPoint)]
    public void Columns_with_one_entry_do_not_keep_a_program_from_its_dual(SolveMethod method)
    {
        var random = new Random(6);
        var m = new Model();
        var weight = m.Vars(20, upper: 0.3);
        var shortfall = m.Vars(600);
        m.AddEach(600, s => shortfall[s] + weight.Sum(w => (random.NextDouble() - 0.5) * w) >= 0.01);
        m.Add(weight.Sum() == 1);
        m.Minimize(shortfall.Sum());

        var dualized = m.Solve(new SolveOptions { Method = method });
        var direct = m.Solve(new SolveOptions { Method = SolveMethod.DualSimplex, Presolve = false });

        Assert.All(weight, w => Near.Equal(direct[w], dualized[w], 1e-8));
        Assert.InRange(dualized.Statistics.Iterations, 1, direct.Statistics.Iterations / 3);
    }

    // The fit engine starts at the origin, where all the rows of the stop band meet.
    [Fact]
    public void A_filter_on_which_the_fit_engine_stalls_is_soon_handed_on()
    {
        const int Taps = 32, Grid = 600;
        var m = new Model();
        var taps = m.Vars(Taps, lower: double.NegativeInfinity);
        var ripple = m.Var();
        for (var g = 0; g <= Grid; g++)
        {
            var frequency = (double)g / Grid;
            var gain = Functions.Sum(Taps, k => Math.Cos(k * Math.PI * frequency) * taps[k]);
            if (frequency < 0.3)
                m.Add(0.99 <= gain <= 1.01);
            else if (frequency > 0.39)
                m.Add(new[] { gain <= ripple, gain >= -ripple });
        }

        var automatic = m.Minimize(ripple).Solve();

        Near.Equal(m.Solve(new SolveOptions { Method = SolveMethod.InteriorPoint }).Objective, automatic.Objective);
        Assert.InRange(automatic.Statistics.Iterations, 1, 1000);
    }
}
