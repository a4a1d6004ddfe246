namespace Halfspace.Algebra;

/// <summary>
/// One bound of each of a model's variables. Only those up to the last that is not the usual one are stored.
/// </summary>
internal sealed class BoundList(double usual)
{
    private double[] values = [];
    private int stored;

    public double this[int index] => index < stored ? values[index] : usual;

    public void Set(int first, int count, double value)
    {
        // Bits are compared, since −0 is not the usual 0.
        if (first >= stored && BitConverter.DoubleToInt64Bits(value) == BitConverter.DoubleToInt64Bits(usual))
            return;
        var end = first + count;
        if (end > values.Length)
            Array.Resize(ref values, VariableTable.CapacityFor(end, values.Length));
        for (var index = stored; index < first; index++)
            values[index] = usual;
        for (var index = first; index < end; index++)
            values[index] = value;
        stored = Math.Max(stored, end);
    }

    /// <summary>The bounds of so many variables, followed by some more.</summary>
    public double[] ToArray(int count, ReadOnlySpan<double> rest = default)
    {
        var copy = GC.AllocateUninitializedArray<double>(count + rest.Length);
        var copied = Math.Min(stored, count);
        Array.Copy(values, copy, copied);
        copy.AsSpan(copied, count - copied).Fill(usual);
        rest.CopyTo(copy.AsSpan(count));
        return copy;
    }
}
