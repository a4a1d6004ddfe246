namespace Halfspace.Solver.Cholesky;

/// <summary>
/// Long columns of A with nearly one pattern, stored like a panel of the factor. Their part of A W A' is then an
/// update by the dense kernels, with −W for the pivots, and their products with vectors need no index for each entry.
/// </summary>
internal sealed unsafe class DenseBlock
{
    public const int MostColumns = 96;

    /// <summary>Shorter columns are multiplied faster as sparse ones.</summary>
    public const int ShortestColumn = 12;

    // The least share of a block's entries that are not zero.
    private const double LeastDensity = 0.4;
    private const int FewestColumns = 8;

    private readonly double[] values;

    private DenseBlock(SparseMatrix matrix, int[] place, int[] columns, int[] rows, int[] scratch)
    {
        Columns = columns;
        Rows = rows;
        values = new double[(rows.Length + PanelKernels.OverrunRows) * columns.Length];
        for (var r = 0; r < rows.Length; r++)
            scratch[rows[r]] = r * columns.Length;
        for (var c = 0; c < columns.Length; c++)
        {
            for (int p = matrix.Start[columns[c]], end = matrix.Start[columns[c] + 1]; p < end; p++)
                values[scratch[place[matrix.Index[p]]] + c] = matrix.Value[p];
        }
    }

    public int[] Columns { get; }

    /// <summary>The rows' places in the factor, ascending.</summary>
    public int[] Rows { get; }

    /// <summary>Whether a column is so long that it makes a block with any others like it.</summary>
    public static bool IsNearlyFull(int length, int rowCount) =>
        length >= Math.Max(ShortestColumn, LeastDensity * rowCount);

    /// <summary>
    /// The blocks among some columns. Those of a block begin in one panel, so that the factor has room for the product
    /// of any two of its rows.
    /// </summary>
    public static List<DenseBlock> Find(SparseMatrix matrix, int[] columns, PanelLayout layout, IWorkContext context)
    {
        var blocks = new List<DenseBlock>();
        if (columns.Length < FewestColumns)
            return blocks;
        var place = layout.Place;
        var byFirst = Arrays.SortedBy(columns, j => FirstPlace(j));
        var seenBy = new int[place.Length];
        var scratch = new int[place.Length];
        var rows = new List<int>();
        for (int from = 0, to; from < byFirst.Length; from = to)
        {
            context.ThrowIfInterrupted();
            rows.Clear();
            var panel = layout.PanelOf[FirstPlace(byFirst[from])];
            var entries = 0L;
            for (to = from; to < byFirst.Length && to - from < MostColumns; to++)
            {
                var before = rows.Count;
                entries += matrix.Length(byFirst[to]);
                foreach (var row in matrix.Indices(byFirst[to]))
                {
                    if (seenBy[row] != from + 1)
                        rows.Add(place[row]);
                    seenBy[row] = from + 1;
                }

                if (entries < LeastDensity * rows.Count * (to - from + 1)
                    || layout.PanelOf[FirstPlace(byFirst[to])] != panel)
                {
                    rows.RemoveRange(before, rows.Count - before);
                    break;
                }
            }

            if (to - from < FewestColumns)
                continue;
            rows.Sort();
            blocks.Add(new DenseBlock(matrix, place, byFirst[from..to], [.. rows], scratch));
        }

        return blocks;

        int FirstPlace(int column)
        {
            var first = int.MaxValue;
            foreach (var row in matrix.Indices(column))
                first = Math.Min(first, place[row]);
            return first;
        }
    }

    /// <summary>Adds the block's part of A W A' to the panel whose columns are its rows [from, to).</summary>
    public void AddToPanel(
        double[] weights, int from, int to, in PanelView target, PanelKernels kernels, in PanelScratch scratch)
    {
        var pivots = stackalloc double[MostColumns];
        for (var c = 0; c < Columns.Length; c++)
            pivots[c] = -weights[Columns[c]];
        fixed (double* entries = values)
        fixed (int* rows = Rows)
        {
            var source = new PanelView(new Panel(0, Columns.Length, 0, Rows.Length, 0), entries, pivots, rows);
            kernels.Update(source, from, to, target, scratch);
        }
    }

    /// <summary>y += A x, over these columns.</summary>
    public void AddProduct(ReadOnlySpan<double> x, double[] y)
    {
        Span<double> own = stackalloc double[Columns.Length];
        for (var c = 0; c < own.Length; c++)
            own[c] = x[Columns[c]];
        for (var r = 0; r < Rows.Length; r++)
            y[Rows[r]] += Vectors.FusedDot(own, values.AsSpan(r * own.Length, own.Length));
    }

    /// <summary>x = A'y, for these columns.</summary>
    public void MultiplyTransposed(double[] y, Span<double> x)
    {
        Span<double> own = stackalloc double[Columns.Length];
        own.Clear();
        for (var r = 0; r < Rows.Length; r++)
            Vectors.FusedAddMultiple(own, y[Rows[r]], values.AsSpan(r * own.Length, own.Length));
        for (var c = 0; c < own.Length; c++)
            x[Columns[c]] = own[c];
    }
}
