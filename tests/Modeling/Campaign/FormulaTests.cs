using Halfspace.Formulas;

namespace Halfspace.Tests.Campaign;

/// <summary>A slice of the benchmark command <c>formulas</c>.</summary>
public class FormulaTests
{
    [Fact]
    public void Random_formulas_agree_with_enumeration()
    {
        var feasible = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var formulas = new FormulaCase(seed);
            var fault = formulas.Fault();
            Assert.True(fault is null, $"Seed {seed}: {fault}");
            feasible += formulas.IsFeasible ? 1 : 0;
        }

        Assert.InRange(feasible, 150, 290);
    }

    // With no gap allowed, its bound stays 3.5e-9 short of the optimum.
    [Fact]
    public void A_gap_within_the_tolerance_is_closed() => Assert.Null(new FormulaCase(9293).Fault());

    // That an Abs is not negative bounds a variable, and within that bound the Abs is its argument.
    [Theory]
    [InlineData(14858)]
    [InlineData(97607)]
    public void A_bound_that_rests_on_a_function_is_imposed(int seed) => Assert.Null(new FormulaCase(seed).Fault());

    // Its only branch without end has 425 i + 212.5 j = 425.1, through a Max.
    [Fact]
    public void A_thin_tube_without_whole_points_is_infeasible() => Assert.Null(new FormulaCase(54521).Fault());

    [Fact]
    public void A_penalty_does_not_magnify_a_tolerated_violation() => Assert.Null(new FormulaCase(11369).Fault());
}
