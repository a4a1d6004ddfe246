using Halfspace.Solver;

namespace Halfspace.Algebra;

/// <summary>
/// Guards against cancellation: keeps a factor outside a function where multiplying it in would round large
/// coefficients, such as timestamps. In w × (y − a − b × time) the terms nearly cancel, so the digits lost are those
/// that matter. A power of two loses none.
/// </summary>
internal static class InexactFactor
{
    // From here up the whole part of a number needs more than half of a double's digits.
    private const double Large = 1 << 26;

    /// <summary>
    /// For a multiple of a sum, or of the absolute value of one: the significand of the factor, in [1, 2), if it would
    /// round a large coefficient; otherwise 1. Dividing by it leaves a power of two.
    /// </summary>
    public static double Of(in Expr multiple) => Math.Abs(multiple.Scale) == 1 ? 1 : multiple.Body switch
    {
        SumNode sum => Of(multiple.Scale, sum.Prefix(multiple.Extent)),
        Atom atom => Of(multiple.Scale, atom.Handle.ResidualTerms),
        _ => 1,
    };

    private static double Of(double factor, ReadOnlySpan<Term> terms)
    {
        foreach (var term in terms)
        {
            var coefficient = term.Coefficient;
            if (Math.Abs(coefficient) >= Large && DoubleDouble.Product(factor, coefficient).Tail != 0)
                return Math.ScaleB(Math.Abs(factor), -Math.ILogB(factor));
        }

        return 1;
    }
}
