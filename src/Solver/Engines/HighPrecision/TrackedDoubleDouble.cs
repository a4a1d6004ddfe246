using System.Runtime.CompilerServices;

namespace Halfspace.Solver.HighPrecision;

/// <summary>
/// A double-double with a running estimate of its rounding error. A sum that is lost in that error is zero, so that
/// rounding error never becomes a pivot.
/// </summary>
/// <param name="value">The number.</param>
/// <param name="size">The largest magnitude that went into it, of which its error is a fixed share.</param>
internal readonly struct TrackedDoubleDouble(DoubleDouble value, double size) : IScalar<TrackedDoubleDouble>
{
    // Some hundreds of roundings at 32 digits.
    private const double RelativeError = 1e-29;

    // Along a dense elimination the estimate would grow exponentially, where the true error does not.
    private const double MostInheritedLoss = 1e5;

    private readonly DoubleDouble value = value;
    private readonly double size = size;

    public bool IsExact => false;

    public int Sign => value.Head > 0 ? 1 : value.Head < 0 ? -1 : 0;

    public double Approximation => value.Head;

    public long Cost => 1;

    private double Magnitude => Math.Abs(value.Head);

    public TrackedDoubleDouble From(double number) => new(number, Math.Abs(number));

    public TrackedDoubleDouble Negated() => new(-value, size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TrackedDoubleDouble Plus(TrackedDoubleDouble other)
    {
        var sum = value + other.value;
        var largest = double.MaxNative(size, other.size);
        return Math.Abs(sum.Head) <= RelativeError * largest
            ? default
            : new(sum, double.MaxNative(largest, Math.Abs(sum.Head)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TrackedDoubleDouble Times(TrackedDoubleDouble other) =>
        Inheriting(value * other.value, other);

    public TrackedDoubleDouble Over(TrackedDoubleDouble other) => Inheriting(value / other.value, other);

    // A product or quotient has the larger relative error of its operands.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TrackedDoubleDouble Inheriting(DoubleDouble result, TrackedDoubleDouble other)
    {
        if (result.Head == 0)
            return default;
        var loss = double.MaxNative(size / Magnitude, other.size / other.Magnitude);
        return new(result, double.MinNative(loss, MostInheritedLoss) * Math.Abs(result.Head));
    }
}
