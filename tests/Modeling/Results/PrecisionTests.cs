using Halfspace.Solver;
using static Halfspace.Functions;

namespace Halfspace.Tests.Results;

public class PrecisionTests
{
    private readonly Model m = new();

    [Fact]
    public void Values_keep_their_digits_where_terms_cancel()
    {
        var small = m.Var("small", 0.25, 0.25);
        var start = m.Var("start", 1e17, 1e17);
        var end = m.Var("end", 1e17 + 16, 1e17 + 16);
        var span = small + end - start;
        var limit = m.Add(span <= 20);
        var deadline = m.Add(small + start <= 1e17 + 32);
        var s = m.Minimize(span).Solve();
        Assert.Equal(16.25, s.Objective);
        Assert.Equal(16.25, s[span]);
        Assert.Equal(16.25, s[Abs(span)]);
        Assert.Equal(0.25, s[Max(small + end, start) - end]);
        Assert.Equal(3.75, s.Slack(limit));
        Assert.Equal(31.75, s.Slack(deadline));
        Assert.Equal(16.25, s.Linear.Activities[0]);
    }

    [Fact]
    public void The_tails_of_a_solve_in_higher_precision_count()
    {
        var time = m.Var("time", lower: 1e17);
        var limit = m.Add(time <= 1e17 + 16);
        var plain = m.Minimize(time - 1e17).Solve();
        var result = plain.Linear.Result with { ValueTails = [3], Basis = null };
        var linear = new LinearSolution(plain.Linear.Program, result, new SolveContext(SolveOptions.Default, default));
        var s = new Solution(plain.Lowered, linear, SolveOptions.Default);
        Assert.Equal(3, s.Objective);
        Assert.Equal(3, s[Abs(1e17 - time)]);
        Assert.Equal(13, s.Slack(limit));
    }

    // Doubles near 1e18 are multiples of 128.
    [Fact]
    public void An_integer_model_keeps_the_digits_of_its_continuous_values_too()
    {
        var end = m.IntVar("end", upper: 1e18);
        var start = m.Var("start", upper: 1e18);
        var span = m.Add(end - start == 1);
        var s = m.Maximize(end).Solve();
        Assert.Equal(SolveStatus.Optimal, s.Status);
        Assert.Equal(1e18, s[end]);
        Assert.Equal(1, s[end - start]);
        Assert.Equal(0, s.Slack(span));
    }

    [Fact]
    public void An_integer_variable_is_never_given_a_value_that_a_double_cannot_hold()
    {
        var end = m.IntVar("end", upper: 1e18);
        var start = m.IntVar("start", upper: 1e18);
        m.Add(end - start == 1);
        var s = m.Maximize(end).Solve();
        Assert.Equal(SolveStatus.NumericalFailure, s.Status);
        Assert.Equal(1e18, s.BestBound);
    }

    [Fact]
    public void A_large_penalty_does_not_magnify_the_rounding_of_the_point()
    {
        var x = m.Var("x");
        var cost = x + (1e15 * Abs((3 * x) - 1)) + (1e15 * Max(0, 1 - (3 * x)));
        var s = m.Minimize(cost).Solve();
        Near.Equal(1 / 3.0, s.Objective, 1e-12);
        Near.Equal(1 / 3.0, s[cost], 1e-12);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_unbounded_model_gives_a_feasible_point_but_no_objective(bool isInteger)
    {
        var x = isInteger ? m.IntVar("x") : m.Var("x");
        var y = m.Var("y", 2, 3);
        var least = m.Add(x >= y + 4.5);
        var s = m.Maximize(x - Abs(y - 1)).Solve();
        Assert.Equal(SolveStatus.Unbounded, s.Status);
        Assert.InRange(s[y], 2, 3);
        Assert.True(s[x - y] >= 4.5 && (!isInteger || double.IsInteger(s[x])));
        Near.Equal(s[x - y] - 4.5, s.Slack(least), 1e-12);
        Assert.Equal(s[x], s.Linear.Values[0]);
        Assert.False(s.HasValues);
        Assert.Contains("Unbounded", Assert.Throws<InvalidOperationException>(() => s.Objective).Message);
    }
}
