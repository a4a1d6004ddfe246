using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Halfspace.Solver;

/// <summary>
/// Arithmetic on dense vectors. The first argument sets the length. The fused forms round each multiply-add once where
/// the processor can, so they are not interchangeable with the plain ones; they are inlined, for short vectors.
/// </summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Blocks(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector<double>> Blocks(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>Where the entries start that do not fill a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Tail(ReadOnlySpan<double> values) => values.Length - values.Length % Vector<double>.Count;

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector<double>> a = Blocks(left), b = Blocks(right);
        var sums = Vector<double>.Zero;
        for (var k = 0; k < a.Length; k++)
            sums += a[k] * b[k];
        var sum = Vector.Sum(sums);
        for (var k = Tail(left); k < left.Length; k++)
            sum += left[k] * right[k];
        return sum;
    }

    public static void AddMultiple(Span<double> sum, double multiple, ReadOnlySpan<double> addend)
    {
        var a = Blocks(sum);
        var b = Blocks(addend);
        for (var k = 0; k < a.Length; k++)
            a[k] += multiple * b[k];
        for (var k = Tail(sum); k < sum.Length; k++)
            sum[k] += multiple * addend[k];
    }

    /// <summary>larger = max(left, right + addend), entry by entry.</summary>
    public static void MaxPlus(
        Span<double> larger, ReadOnlySpan<double> left, ReadOnlySpan<double> right, double addend)
    {
        var result = Blocks(larger);
        var a = Blocks(left);
        var b = Blocks(right);
        for (var k = 0; k < result.Length; k++)
            result[k] = Vector.MaxNative(a[k], b[k] + new Vector<double>(addend));
        for (var k = Tail(larger); k < larger.Length; k++)
            larger[k] = double.MaxNative(left[k], right[k] + addend);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double FusedDot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var a = Blocks(left);
        var b = Blocks(right)[..a.Length];
        var sums = Vector<double>.Zero;
        for (var k = 0; k < a.Length; k++)
            sums = Fused.MultiplyAdd(a[k], b[k], sums);
        var sum = Vector.Sum(sums);
        for (var k = a.Length * Vector<double>.Count; k < left.Length; k++)
            sum += left[k] * right[k];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void FusedAddMultiple(Span<double> sum, double multiple, ReadOnlySpan<double> addend)
    {
        var a = Blocks(sum);
        var b = Blocks(addend)[..a.Length];
        for (var k = 0; k < a.Length; k++)
            a[k] = Fused.MultiplyAdd(new Vector<double>(multiple), b[k], a[k]);
        for (var k = a.Length * Vector<double>.Count; k < sum.Length; k++)
            sum[k] += multiple * addend[k];
    }

    public static DoubleDouble PreciseDot(ReadOnlySpan<double> left, ReadOnlySpan<DoubleDouble> right)
    {
        var sum = default(CompensatedSum);
        for (var k = 0; k < left.Length; k++)
            sum.AddProduct(left[k], right[k]);
        return sum.Precise;
    }

    public static double[] Ones(int count) => Arrays.Filled(count, 1.0);

    public static double Norm1(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
            sum += Math.Abs(value);
        return sum;
    }

    /// <summary>result = multiple × left × right + constant, entry by entry.</summary>
    public static void Product(
        Span<double> result,
        double multiple,
        ReadOnlySpan<double> left,
        ReadOnlySpan<double> right,
        double constant = 0)
    {
        var r = Blocks(result);
        ReadOnlySpan<Vector<double>> a = Blocks(left), b = Blocks(right);
        var constants = new Vector<double>(constant);
        for (var k = 0; k < r.Length; k++)
            r[k] = multiple * a[k] * b[k] + constants;
        for (var k = Tail(result); k < result.Length; k++)
            result[k] = multiple * left[k] * right[k] + constant;
    }

    /// <summary>result −= left × right, entry by entry.</summary>
    public static void SubtractProduct(Span<double> result, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var r = Blocks(result);
        ReadOnlySpan<Vector<double>> a = Blocks(left), b = Blocks(right);
        for (var k = 0; k < r.Length; k++)
            r[k] -= a[k] * b[k];
        for (var k = Tail(result); k < result.Length; k++)
            result[k] -= left[k] * right[k];
    }

    /// <summary>result = scale × (left − right), entry by entry.</summary>
    public static void ScaledDifference(
        Span<double> result, ReadOnlySpan<double> scale, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var r = Blocks(result);
        ReadOnlySpan<Vector<double>> s = Blocks(scale), a = Blocks(left), b = Blocks(right);
        for (var k = 0; k < r.Length; k++)
            r[k] = s[k] * (a[k] - b[k]);
        for (var k = Tail(result); k < result.Length; k++)
            result[k] = scale[k] * (left[k] - right[k]);
    }

    /// <summary>result = multiple × values.</summary>
    public static void Scale(Span<double> result, double multiple, ReadOnlySpan<double> values)
    {
        var r = Blocks(result);
        var a = Blocks(values);
        for (var k = 0; k < r.Length; k++)
            r[k] = multiple * a[k];
        for (var k = Tail(result); k < result.Length; k++)
            result[k] = multiple * values[k];
    }

    /// <summary>result = multiple × result + other × addend.</summary>
    public static void Combine(Span<double> result, double multiple, double other, ReadOnlySpan<double> addend)
    {
        var r = Blocks(result);
        var a = Blocks(addend);
        for (var k = 0; k < r.Length; k++)
            r[k] = (multiple * r[k]) + (other * a[k]);
        for (var k = Tail(result); k < result.Length; k++)
            result[k] = (multiple * result[k]) + (other * addend[k]);
    }

    public static void Reciprocal(Span<double> result, ReadOnlySpan<double> values)
    {
        var r = Blocks(result);
        var a = Blocks(values);
        for (var k = 0; k < r.Length; k++)
            r[k] = Vector<double>.One / a[k];
        for (var k = Tail(result); k < result.Length; k++)
            result[k] = 1 / values[k];
    }

    /// <summary>The largest magnitude, or NaN if there is one.</summary>
    public static double Largest(ReadOnlySpan<double> values)
    {
        // Without their signs, doubles compare as their bits do, with NaN above infinity.
        var blocks = Vector<long>.Zero;
        foreach (var block in Blocks(values))
            blocks = Vector.Max(blocks, Vector.AsVectorInt64(Vector.Abs(block)));
        var largest = 0.0;
        for (var k = 0; k < Vector<long>.Count; k++)
            largest = Math.Max(largest, BitConverter.Int64BitsToDouble(blocks[k]));
        foreach (var value in values[Tail(values)..])
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }

    /// <summary>
    /// The longest step along a direction that keeps positive values, given by their reciprocals, from falling below
    /// zero.
    /// </summary>
    public static double LongestStep(ReadOnlySpan<double> reciprocals, ReadOnlySpan<double> direction)
    {
        ReadOnlySpan<Vector<double>> a = Blocks(reciprocals), b = Blocks(direction);
        var blocks = Vector<double>.Zero;
        for (var k = 0; k < a.Length; k++)
            blocks = Vector.MinNative(blocks, a[k] * b[k]);
        var steepest = 0.0;
        for (var k = 0; k < Vector<double>.Count; k++)
            steepest = Math.Min(steepest, blocks[k]);
        for (var k = Tail(reciprocals); k < reciprocals.Length; k++)
            steepest = Math.Min(steepest, reciprocals[k] * direction[k]);
        return 1 / Math.Abs(steepest);
    }
}
