using System.Numerics;
using System.Runtime.CompilerServices;

namespace Halfspace.Solver.Lu;

/// <summary>
/// A dense array with a list of its nonzeros: the right-hand side and result of a solve. Keep one for each purpose, because it
/// remembers how dense its results have been, and that picks the kernels.
/// </summary>
internal sealed class SparseVector(int size)
{
    /// <summary>Entries below this are rounding noise in a scaled problem, and are dropped.</summary>
    public const double Negligible = 1e-14;

    // Stands in for an exact cancellation, so that a listed entry is never listed again.
    private const double Placeholder = 1e-100;

    public readonly double[] Value = new double[Lanes.Padded(size)];
    public readonly int[] Index = new int[Lanes.Padded(size) + 1];

    public int Count { get; set; }

    /// <summary>A running mean of the share of nonzeros in recent results.</summary>
    public double Density { get; private set; }

    public ReadOnlySpan<int> Nonzeros => Index.AsSpan(0, Count);

    public void Clear()
    {
        if (Count * 8 > size)
        {
            Array.Clear(Value);
        }
        else
        {
            var value = Value;
            foreach (var i in Nonzeros)
                value.At(i) = 0;
        }

        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int i, double amount)
    {
        ref var entry = ref Value[i];
        if (entry == 0)
            Index[Count++] = i;
        var sum = entry + amount;
        entry = sum == 0 ? Placeholder : sum;
    }

    public void CopyFrom(SparseVector source)
    {
        Clear();
        source.Nonzeros.CopyTo(Index);
        Count = source.Count;
        var (to, from) = (Value, source.Value);
        foreach (var i in Nonzeros)
            to.At(i) = from.At(i);
    }

    public double SquaredNorm()
    {
        var value = Value;
        var sum = 0.0;
        foreach (var i in Nonzeros)
            sum += value.At(i) * value.At(i);
        return sum;
    }

    /// <summary>Lists the nonzeros anew after <see cref="Value"/> was written directly, dropping negligible ones.</summary>
    public void Relist()
    {
        var (value, index) = (Value, Index);
        var negligible = new Vector<double>(Negligible);
        for (var i = 0; i < value.Length; i += Vector<double>.Count)
        {
            ref var entries = ref value.VectorAt(i);
            entries &= Vector.GreaterThan<double>(Vector.Abs(entries), negligible);
        }

        var count = 0;
        for (var i = 0; i < size; i++)
        {
            index.At(count) = i;
            count += BitConverter.DoubleToInt64Bits(value.At(i)) != 0 ? 1 : 0;
        }

        Count = count;
    }

    public void RecordDensity() => Density = (0.9 * Density) + (0.1 * Count / Math.Max(size, 1));
}
