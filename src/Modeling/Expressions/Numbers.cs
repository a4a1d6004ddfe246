using Halfspace.Printing;
using Halfspace.Solver;

namespace Halfspace.Expressions;

/// <summary>The rules for numbers that users hand in, and the errors for breaking them.</summary>
internal static class Numbers
{
    public static double CheckedBound(double bound, string parameter) => double.IsNaN(bound)
        ? throw new ArgumentException($"The {parameter} bound is NaN. For no bound, use an infinity.", parameter)
        : Bound.Normalize(bound);

    public static ArgumentException BadCoefficient(double coefficient, string of) =>
        new($"The coefficient of {of} is {(double.IsNaN(coefficient) ? "NaN" : "infinite")}; coefficients must be finite.");

    public static ArgumentException BadFactor(double factor, in Expr expression) =>
        BadCoefficient(factor, ExprPrinter.Excerpt(expression));

    public static ArgumentException BadDivisor(double divisor, in Expr expression) =>
        new($"Cannot divide {ExprPrinter.Excerpt(expression)} by {Notation.Exact(divisor)}: the result would be infinite or NaN, and coefficients must be finite.");

    public static ArgumentException NotANumber() => new("A constant in an expression is NaN.");

    public static ArgumentException OppositeInfinities() => new("Adding infinities of opposite signs makes a constant NaN.");
}
