using System.Runtime.CompilerServices;

namespace Halfspace.Solver.Cholesky;

/// <summary>
/// Some columns of A, with the rows in the factor's order, for products with vectors. Adjacent sparse columns of one
/// length make a run, whose loops the processor predicts; so the products are fastest if A is sorted by length.
/// </summary>
internal sealed class ColumnSet
{
    private readonly SparseMatrix matrix;
    private readonly List<DenseBlock> blocks;
    private readonly List<Run> runs = [];

    /// <summary>The listed columns of a sparse matrix, which ascend, and those of the blocks.</summary>
    public ColumnSet(SparseMatrix matrix, int[] columns, List<DenseBlock> blocks)
    {
        this.matrix = matrix;
        this.blocks = blocks;
        for (int from = 0, to = 0; from < columns.Length; from = to)
        {
            var length = matrix.Length(columns[from]);
            while (to < columns.Length && columns[to] - to == columns[from] - from
                && matrix.Length(columns[to]) == length)
            {
                to++;
            }

            runs.Add(new Run(columns[from], to - from, length));
        }
    }

    /// <summary>y += A x, over these columns.</summary>
    public void AddProduct(ReadOnlySpan<double> x, double[] y)
    {
        foreach (var (first, count, length) in runs)
            AddProduct(x.Slice(first, count), matrix.Start[first], length, y);
        foreach (var block in blocks)
            block.AddProduct(x, y);
    }

    /// <summary>x = A'y, for these columns.</summary>
    public void MultiplyTransposed(double[] y, Span<double> x)
    {
        foreach (var (first, count, length) in runs)
            MultiplyTransposed(y, matrix.Start[first], length, x.Slice(first, count));
        foreach (var block in blocks)
            block.MultiplyTransposed(y, x);
    }

    // The loop over a column takes two entries at a time, after a first one if the length is odd.
    private void AddProduct(ReadOnlySpan<double> x, int p, int length, double[] y)
    {
        var index = matrix.Index;
        var value = matrix.Value;
        foreach (var multiple in x)
        {
            var end = p + length;
            if ((length & 1) != 0)
                Add(ref y.At(index.At(p)), multiple, value.At(p++));
            for (; p < end; p += 2)
            {
                Add(ref y.At(index.At(p)), multiple, value.At(p));
                Add(ref y.At(index.At(p + 1)), multiple, value.At(p + 1));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Add(ref double sum, double left, double right) => sum += left * right;
    }

    private void MultiplyTransposed(double[] y, int p, int length, Span<double> x)
    {
        var index = matrix.Index;
        var value = matrix.Value;
        foreach (ref var result in x)
        {
            var end = p + length;
            var sum = (length & 1) != 0 ? y.At(index.At(p)) * value.At(p++) : 0;
            for (; p < end; p += 2)
                sum += (y.At(index.At(p)) * value.At(p)) + (y.At(index.At(p + 1)) * value.At(p + 1));
            result = sum;
        }
    }

    private readonly record struct Run(int First, int Count, int Length);
}
