using static Halfspace.Functions;

namespace Halfspace.Tests.Results;

/// <summary>Each recovery stage of an integer solve is reached, and named in the log.</summary>
public class IntegerStageTests
{
    private readonly Model m = new();

    [Fact]
    public void An_easy_model_needs_no_stage()
    {
        var x = m.IntVar(upper: 10);
        m.Add(2 * x <= 7);
        Assert.Equal(3, Solve(m.Maximize(x)).Objective);
    }

    [Fact]
    public void An_unbounded_relaxation_has_its_ray_followed()
    {
        var x = m.IntVar();
        var y = m.IntVar();
        m.Add((2 * x) - (3 * y) <= 1);
        Assert.Equal(SolveStatus.Unbounded, Solve(m.Maximize(x), "rays of the relaxation").Status);
    }

    [Fact]
    public void Equations_that_are_dependent_as_written_are_tested()
    {
        var x = m.Var(upper: 1e8);
        var y = m.Var(upper: 1e8);
        var z = m.IntVar(upper: 5);
        m.Add((0.1 * x) - (0.7 * y) == z);
        m.Add((0.3 * x) - (2.1 * y) == 3 * z);
        Near.Equal(1e8, Solve(m.Maximize(x), "test for dependent equations").Objective, 1e-9);
    }

    [Fact]
    public void A_small_model_beyond_doubles_goes_to_exact_fractions()
    {
        var x = m.IntVar(upper: 1e18);
        var y = m.IntVar(upper: 1e18);
        m.Add((5 * x) - (9 * y) == 31);
        Near.Equal(1e18, Solve(m.Maximize(x), "lattice reformulation", "exact search").BestBound, 1e-12);
    }

    [Fact]
    public void A_larger_one_goes_on_to_safe_mode()
    {
        var x = m.IntVar(upper: 1e18);
        var y = m.IntVar(upper: 1e18);
        m.Add((5 * x) - (9 * y) == 31);
        var s = Solve(m.Maximize(x + m.BinaryVars(60).Sum()), "exact search", "safe mode");
        Assert.Equal(SolveStatus.NumericalFailure, s.Status);
    }

    // A market split (Cornuéjols and Dawande) around a known point, with slacks that have no bound.
    [Fact]
    public void A_search_that_was_merely_long_is_run_again()
    {
        var random = new Random(1);
        var x = m.BinaryVars(24);
        var over = m.IntVars(3);
        m.AddEach(3, i =>
        {
            var weights = Enumerable.Range(0, 24).Select(_ => random.Next(200)).ToArray();
            return Sum(24, j => weights[j] * x[j]) - over[i] == weights.Where((_, j) => j % 2 == 0).Sum();
        });
        string[] stages = ["lattice reformulation", "exact search", "search without an effort limit"];
        Assert.Equal(0, Solve(m.Minimize(over.Sum()), stages).Objective);
    }

    private static Solution Solve(Model model, params string[] stages)
    {
        using var log = new StringWriter();
        var solution = model.Solve(new SolveOptions { Log = log, Threads = 1 });
        var lines = log.ToString().Split(Environment.NewLine)
            .Where(line => line.StartsWith("Stage: ", StringComparison.Ordinal));
        Assert.Equal(stages.Select(stage => $"Stage: {stage}."), lines);
        return solution;
    }
}
