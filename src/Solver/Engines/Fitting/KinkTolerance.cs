using System.Runtime.CompilerServices;

namespace Halfspace.Solver.Fitting;

/// <summary>Where each kink is taken to lie, and how near a point must be to count as on it.</summary>
/// <remarks>
/// Data with repeats or an exact fit put many kinks through one vertex. So a solve first moves each kink by its own
/// small amount, to the side that relaxes it, and ends with the true ones, which seldom takes another pivot.
/// </remarks>
internal readonly struct KinkTolerance(HingeProblem problem, double feasibilityTolerance, bool isPerturbed)
{
    // The relative move of a kink against degeneracy.
    private const double Perturbation = 1e-8;

    // The feasibility tolerance stays between these shares of a residual's terms: above their rounding error, and low
    // enough that uniformly small data are not taken for zero.
    private const double Rounding = 4e-15;
    private const double Coarsest = 1e-12;

    /// <summary>A slope under this share of the edge's size is rounding: the edge runs along the kink.</summary>
    public const double Parallel = 1e-11;

    /// <summary>A number in [0, 1) that depends on the hinge alone and looks random.</summary>
    public static double Uniform(int hinge)
    {
        var bits = ((ulong)hinge + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 32)) * 0xD6E8FEB86659FD93;
        return (long)((bits ^ (bits >> 32)) >> 11) * (1.0 / (1L << 53));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Offset(int hinge)
    {
        var offset = problem[hinge].Offset;
        return isPerturbed
            ? offset - (Perturbation * (Math.Abs(offset) + problem.TypicalOffset) * (0.5 + Uniform(~hinge)))
            : offset;
    }

    /// <summary>The largest residual that counts as zero, at a point with the given 1-norm.</summary>
    public double At(int hinge, double pointSize)
    {
        var size = Math.Abs(problem[hinge].Offset) + pointSize;
        return double.MinNative(
            double.MaxNative(feasibilityTolerance / 10 * problem[hinge].Scale, Rounding * size), Coarsest * size);
    }
}
