using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Halfspace.Solver.Lu;

namespace Halfspace.Solver.Simplex;

/// <summary>
/// Finds the largest of many merits of which few change between questions. The largest of each block of 64 is kept, and only
/// changed blocks are looked at again, so pricing is exact at about the cost of partial pricing.
/// </summary>
internal sealed class MeritQueue(int size)
{
    private const int BlockBits = 6;
    private const int BlockSize = 1 << BlockBits;

    private readonly float[] merits = new float[Marks.WordsFor(size) * BlockSize];
    private readonly float[] blockBest = new float[(Marks.WordsFor(size) + Vector<float>.Count - 1) & -Vector<float>.Count];
    private readonly byte[] isChanged = new byte[Marks.WordsFor(size)];

    /// <summary>Sets a merit to violation² / weight, or to none when the violation is within the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int i, double violation, double tolerance, double weight)
    {
        // The small term keeps a true merit from underflowing to none; the mask avoids a branch that cannot be predicted.
        var merit = (float)(violation * violation / weight) + 1e-37f;
        merits.At(i) = BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(merit) & -(violation > tolerance ? 1 : 0));
        isChanged.At(i >> BlockBits) = 1;
    }

    public void Remove(int i) => Set(i, 0, 0, 1);

    /// <summary>The index of the largest merit, or −1 when there is none.</summary>
    public int Best()
    {
        for (var block = 0; isChanged.AsSpan(block).IndexOf((byte)1) is >= 0 and var skipped; block++)
        {
            block += skipped;
            isChanged[block] = 0;
            blockBest[block] = Largest(merits, block * BlockSize, BlockSize);
        }

        var best = Largest(blockBest, 0, blockBest.Length);
        if (best == 0)
            return -1;
        var start = PlaceOf(best, blockBest) * BlockSize;
        return start + PlaceOf(best, merits.AsSpan(start, BlockSize));
    }

    private static int PlaceOf(float merit, ReadOnlySpan<float> values) =>
        MemoryMarshal.Cast<float, int>(values).IndexOf(BitConverter.SingleToInt32Bits(merit));

    // Floats that are not negative order like their bits, and integer comparison has no NaN to trip over.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Largest(float[] values, int start, int length)
    {
        var most = Vector<int>.Zero;
        for (var i = start; i < start + length; i += Vector<float>.Count)
            most = Vector.Max(most, Vector.AsVectorInt32(values.VectorAt(i)));
        var largest = 0;
        for (var lane = 0; lane < Vector<int>.Count; lane++)
            largest = Math.Max(largest, most[lane]);
        return BitConverter.Int32BitsToSingle(largest);
    }
}
