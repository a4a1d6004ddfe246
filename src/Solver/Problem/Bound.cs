namespace Halfspace.Solver;

/// <summary>The library's one rule for infinite bounds.</summary>
internal static class Bound
{
    public const double InfiniteFrom = 1e20;

    /// <summary>The bound, or an IEEE infinity when its magnitude is 1e20 or more.</summary>
    public static double Normalize(double bound) =>
        Math.Abs(bound) >= InfiniteFrom ? Math.CopySign(double.PositiveInfinity, bound) : bound;

    /// <summary>Whether no number lies between the bounds.</summary>
    public static bool AreCrossed(double lower, double upper) =>
        lower > upper || lower == double.PositiveInfinity || upper == double.NegativeInfinity;
}
