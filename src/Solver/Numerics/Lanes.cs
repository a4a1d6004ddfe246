using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Halfspace.Solver;

/// <summary>Whole-vector loops over arrays that are padded, so that no loop needs a scalar tail.</summary>
internal static class Lanes
{
    /// <summary>The length rounded up to whole vectors of doubles.</summary>
    public static int Padded(int length) => (length + Vector<double>.Count - 1) & -Vector<double>.Count;

    /// <summary>The vector that starts at an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Vector<T> VectorAt<T>(this T[] array, int index)
    {
#if DEBUG
        _ = array[index + Vector<T>.Count - 1];
#endif
        return ref Unsafe.As<T, Vector<T>>(ref array.At(index));
    }

    /// <summary>One bit for each lane of a comparison's result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint BitsOf(Vector<long> mask) =>
        Vector<long>.Count == Vector128<long>.Count ? mask.AsVector128().ExtractMostSignificantBits()
        : Vector<long>.Count == Vector256<long>.Count ? mask.AsVector256().ExtractMostSignificantBits()
        : (uint)mask.AsVector512().ExtractMostSignificantBits();

    /// <summary>target += multiple × source, over a stretch of any length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(double[] target, int targetStart, double multiple, double[] source, int sourceStart, int length)
    {
        var factor = new Vector<double>(multiple);
        var i = 0;
        for (; i <= length - Vector<double>.Count; i += Vector<double>.Count)
        {
            ref var sum = ref target.VectorAt(targetStart + i);
            sum = Vector.MultiplyAddEstimate(factor, source.VectorAt(sourceStart + i), sum);
        }

        for (; i < length; i++)
            target.At(targetStart + i) += multiple * source.At(sourceStart + i);
    }
}
