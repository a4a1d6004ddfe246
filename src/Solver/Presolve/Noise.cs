using System.Runtime.CompilerServices;

namespace Halfspace.Solver.Presolve;

/// <summary>
/// Tells rounding error from data. Each test is relative to a magnitude, the size of the terms that the number was summed from,
/// so that a row or column in small units is treated like any other.
/// </summary>
internal static class Noise
{
    /// <summary>A matrix entry that an update shrinks by this factor has cancelled.</summary>
    public const double Cancellation = 1e-11;

    /// <summary>Numbers that differ by this fraction of their magnitude are equal.</summary>
    public const double Tie = 1e-12;

    // However large the terms, a tie never hides more than this, which is well inside the engines' tolerances.
    private const double LargestTie = 1e-9;

    // A bound or cost that is this fraction of its terms is what rounding left of zero.
    private const double Residue = 1e-14;

    // A violation of this fraction of its terms is in the data.
    private const double ClearViolation = 1e-9;

    /// <summary>How far apart two numbers may be and count as equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Allowance(double magnitude) => double.MinNative(Tie * magnitude, LargestTie);

    public static bool IsClear(double violation, double magnitude) => violation > ClearViolation * magnitude;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Flush(double sum, double magnitude) => Math.Abs(sum) <= Residue * magnitude ? 0 : sum;
}
