using System.Runtime.CompilerServices;
using static Halfspace.Functions;

namespace Halfspace.Tests.Algebra;

/// <summary>Large models share arrays and keep few objects. None of that may show.</summary>
public class StorageTests
{
    private readonly Model m = new();

    [Fact]
    public void A_residual_is_the_same_function_wherever_it_is_kept()
    {
        var x = m.FreeVars(2, "x");
        Expr[] sizes = [Abs(x[0] - 1), Abs(x[1] - 2)];
        Assert.Equal(2 * sizes[1], sizes.Sum() + sizes[1] - sizes[0]);
        Assert.NotEqual(sizes[1], Abs(x[1] - 2));

        m.Add(sizes.Sum() <= 1);
        m.Minimize(sizes.Sum() - (3 * x[0]));
        Assert.Equal(2 + (2 * 2), m.Lower().Lp.ColumnCount);
        Assert.Equal(-5, m.Solve().Objective, 9);
    }

    [Fact]
    public void A_sum_keeps_no_object_for_a_residual()
    {
        var residual = MinimizeSumWithResidual();
        GC.Collect();
        Assert.False(residual.IsAlive);
        Assert.Equal(3, m.Solve().Objective, 9);
    }

    [Fact]
    public void Residuals_made_on_several_threads_keep_their_own_terms()
    {
        var x = m.FreeVar("x");
        var sizes = new Expr[40_001];
        Parallel.For(0, sizes.Length, k => sizes[k] = Abs(x - k));
        var solution = m.Minimize(sizes.Sum()).Solve();
        Assert.Equal(20_000, solution[x], 6);
        Assert.Equal(20_000.0 * 20_001, solution.Objective, 3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void Editing_a_long_constraint_changes_neither_its_expression_nor_another_constraint(double coefficient)
    {
        var x = m.Vars(1000, "x");
        var total = x.Sum();
        var edited = m.Add(total <= 1);
        var other = m.Add(total >= 0);
        m.SetCoefficient(edited, x[3], coefficient);

        Assert.Equal(x.Select((_, k) => k == 3 ? coefficient : 1), x.Select(edited.Coefficient));
        Assert.Equal(x.Select(variable => (variable, 1.0)), other.Terms);
        Assert.Equal(x.Select(variable => (variable, 1.0)), total.Terms);
    }

    [Fact]
    public void Early_constraints_can_be_edited_after_many_more_are_added()
    {
        var x = m.Vars(101, "x");
        var rows = m.AddEach(2000, i => Sum(100, k => (i + k + 1) * x[k]) <= 1);
        foreach (var i in new[] { 0, 1000, 1999 })
        {
            m.SetCoefficient(rows[i], x[0], -1);
            m.SetCoefficient(rows[i], x[100], 5);
            Assert.Equal([-1, .. Enumerable.Range(i + 2, 99), 5], rows[i].Terms.Select(term => (int)term.Coefficient));
        }

        Assert.Equal(Enumerable.Range(2, 100), rows[1].Terms.Select(term => (int)term.Coefficient));
    }

    [Fact]
    public void Variables_around_a_bounded_one_keep_the_default_bounds()
    {
        var x = m.Vars(5, "x");
        m.SetBounds(x[2], -1, 4);
        var lp = m.Lower().Lp;
        const double None = double.PositiveInfinity;
        Assert.Equal([0, 0, -1, 0, 0], lp.ColumnLower);
        Assert.Equal([None, None, 4, None, None], lp.ColumnUpper);
        Assert.Equal(lp.ColumnUpper, x.Select(variable => variable.Upper));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference MinimizeSumWithResidual()
    {
        var x = m.FreeVar("x");
        var residual = Abs(x - 1);
        m.Minimize(Sum(residual, Abs(x - 4))).Lower();
        return new WeakReference(residual.Body);
    }
}
