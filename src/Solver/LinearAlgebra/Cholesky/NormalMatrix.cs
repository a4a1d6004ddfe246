namespace Halfspace.Solver.Cholesky;

/// <summary>
/// Forms, in the factor's order, the matrix [S W S' + δI, K; K', −1/W], where K holds the kept columns of A and S the
/// others.
/// </summary>
internal sealed unsafe class NormalMatrix : IPanelSource
{
    // The diagonal grows by this share, so that the pivot of a dependent row is not rounding error alone.
    private const double DiagonalShift = 1e-14;

    // S may lack rank where A does not, and then the pivot must survive until the kept columns make up for it.
    private const double ShiftBesideKept = 1e-13;

    // For the same reason a row with no entry in S gets this share of what the kept columns would have put on the
    // diagonal.
    private const double EmptyRowShare = 1e-8;

    // A's columns with their rows renumbered and ascending, so that the part from any entry down is contiguous. Those
    // whose products a dense block makes are empty.
    private readonly SparseMatrix sorted;

    // For each column of the factor, the entries of its row of A.
    private readonly int[] entryStart;
    private readonly Entry[] entries;
    private readonly int[] productCounts;

    // For each column of the factor, the kept column that it stands for, and for each column of A the reverse;
    // otherwise −1.
    private readonly int[] keptColumnAt;
    private readonly int[] placeOfKept;

    // For each panel, the blocks that add to it, with the range of their rows that are its columns.
    private readonly List<(DenseBlock Block, int From, int To)>?[] blocksOfPanel;
    private readonly int[] panelOf;
    private readonly IWorkContext context;

    public NormalMatrix(SparseMatrix matrix, int[] keptColumns, PanelLayout layout, IWorkContext context)
    {
        this.context = context;
        var place = layout.Place;
        panelOf = layout.PanelOf;
        Weights = new double[matrix.ColumnCount];
        KeptColumns = keptColumns;
        keptColumnAt = Arrays.Filled(place.Length, -1);
        placeOfKept = Arrays.Filled(matrix.ColumnCount, -1);
        for (var k = 0; k < keptColumns.Length; k++)
        {
            placeOfKept[keptColumns[k]] = place[matrix.RowCount + k];
            keptColumnAt[place[matrix.RowCount + k]] = keptColumns[k];
        }

        var longColumns = Arrays.IndicesWhere(
            matrix.ColumnCount, j => matrix.Length(j) >= DenseBlock.ShortestColumn && placeOfKept[j] < 0);
        var blocks = DenseBlock.Find(matrix, longColumns, layout, context);
        blocksOfPanel = new List<(DenseBlock, int, int)>?[layout.Panels.Length];
        var isInBlock = new bool[matrix.ColumnCount];
        foreach (var block in blocks)
            Register(block, isInBlock);

        var start = new int[matrix.ColumnCount + 1];
        for (var j = 0; j < matrix.ColumnCount; j++)
            start[j + 1] = start[j] + (isInBlock[j] ? 0 : matrix.Length(j));
        sorted = new SparseMatrix(place.Length, matrix.ColumnCount, start, new int[start[^1]], new double[start[^1]]);
        entryStart = new int[place.Length + 1];
        productCounts = new int[place.Length];
        entries = new Entry[start[^1]];
        ListEntries(matrix, place, isInBlock);
        Eliminated = new ColumnSet(
            sorted, Arrays.IndicesWhere(matrix.ColumnCount, j => placeOfKept[j] < 0 && !isInBlock[j]), blocks);
        Kept = new ColumnSet(sorted, keptColumns, []);
    }

    public double[] Weights { get; }

    /// <summary>The columns of A that are unknowns of their own, ascending.</summary>
    public int[] KeptColumns { get; }

    public double Regularization { get; set; }

    /// <summary>S, with each row at its place in the factor.</summary>
    public ColumnSet Eliminated { get; }

    /// <summary>K, likewise.</summary>
    public ColumnSet Kept { get; }

    /// <summary>For each column of A, its place in the factor if it is kept, and otherwise −1.</summary>
    public int[] PlaceOfKept => placeOfKept;

    public bool IsNegative(int column) => keptColumnAt[column] >= 0;

    public void WritePanel(in PanelView panel, PanelKernels kernels, in PanelScratch scratch, double[] zeros)
    {
        var poller = new InterruptionPoller(context);
        if (blocksOfPanel[panelOf[panel.First]] is { } blocks)
        {
            foreach (var (block, from, to) in blocks)
            {
                block.AddToPanel(Weights, from, to, panel, kernels, scratch);
                poller.Spend((long)(block.Rows.Length - from) * (to - from));
            }
        }

        for (var c = 0; c < panel.Width; c++)
        {
            var rows = new ReadOnlySpan<int>(panel.Rows + c, panel.Height - c);
            WriteColumn(panel.First + c, rows, panel.Values + c, scratch.RowOffsets, zeros);
            poller.Spend(productCounts[panel.First + c]);
        }
    }

    private void Register(DenseBlock block, bool[] isInBlock)
    {
        foreach (var column in block.Columns)
            isInBlock[column] = true;
        for (int from = 0, to = 0; from < block.Rows.Length; from = to)
        {
            var panel = panelOf[block.Rows[from]];
            while (to < block.Rows.Length && panelOf[block.Rows[to]] == panel)
                to++;
            (blocksOfPanel[panel] ??= []).Add((block, from, to));
        }
    }

    // Two counting sorts: the entries by row, and from there back by column, which leaves each column ascending.
    private void ListEntries(SparseMatrix matrix, int[] place, bool[] isInBlock)
    {
        var poller = new InterruptionPoller(context);
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            foreach (var row in isInBlock[j] ? [] : matrix.Indices(j))
                entryStart[place[row]]++;
        }

        for (var k = 0; k < place.Length; k++)
            entryStart[k + 1] += entryStart[k];
        for (var j = matrix.ColumnCount - 1; j >= 0; j--)
        {
            poller.Spend(sorted.Length(j));
            for (int p = matrix.Start[j], end = p + sorted.Length(j); p < end; p++)
                entries[--entryStart[place[matrix.Index[p]]]] = new Entry(j, p, 0);
        }

        var next = sorted.Start[..matrix.ColumnCount];
        for (var k = 0; k < place.Length; k++)
        {
            poller.Spend(entryStart[k + 1] - entryStart[k]);
            foreach (ref var entry in entries.AsSpan(entryStart[k], entryStart[k + 1] - entryStart[k]))
            {
                var position = next[entry.Column]++;
                var end = placeOfKept[entry.Column] < 0 ? sorted.Start[entry.Column + 1] : 0;
                sorted.Index[position] = k;
                sorted.Value[position] = matrix.Value[entry.Position];
                entry = new Entry(entry.Column, position, end);
                productCounts[k] += Math.Max(end - position - 1, 0);
            }
        }
    }

    private void WriteColumn(int column, ReadOnlySpan<int> rows, double* values, int* rowOffsets, double[] zeros)
    {
        if (keptColumnAt[column] is var kept and >= 0)
        {
            values[rowOffsets[column]] = -1 / Weights[kept];
            for (var p = sorted.Start[kept + 1] - 1; p >= sorted.Start[kept] && sorted.Index[p] > column; p--)
                values[rowOffsets[sorted.Index[p]]] = sorted.Value[p];
            return;
        }

        // A panel's column is strided, so one that takes many products is summed in the contiguous workspace first.
        var isSummedAside = productCounts[column] > 2 * rows.Length;
        var diagonal = values[rowOffsets[column]] + Regularization;
        var keptPart = 0.0;
        var index = sorted.Index;
        var value = sorted.Value;
        var weights = Weights;
        foreach (var (source, position, end) in entries.AsSpan(
            entryStart[column], entryStart[column + 1] - entryStart[column]))
        {
            var entry = value.At(position);
            if (end == 0)
            {
                keptPart += Math.Min(weights[source], 1) * entry * entry;
                if (placeOfKept[source] > column)
                    values[rowOffsets[placeOfKept[source]]] = entry;
                continue;
            }

            var multiple = weights.At(source) * entry;
            diagonal += multiple * entry;
            if (isSummedAside)
            {
                for (var p = position + 1; p < end; p++)
                    zeros.At(index.At(p)) += multiple * value.At(p);
            }
            else
            {
                for (var p = position + 1; p < end; p++)
                    values[rowOffsets[index.At(p)]] += multiple * value.At(p);
            }
        }

        foreach (var row in isSummedAside ? rows : [])
        {
            values[rowOffsets[row]] += zeros[row];
            zeros[row] = 0;
        }

        values[rowOffsets[column]] = diagonal > 0
            ? diagonal * (1 + (KeptColumns.Length > 0 ? ShiftBesideKept : DiagonalShift))
            : EmptyRowShare * keptPart;
    }

    /// <summary>
    /// Where an entry is in <see cref="sorted"/> and where its column ends, which is 0 for a kept column.
    /// </summary>
    private readonly record struct Entry(int Column, int Position, int End);
}
