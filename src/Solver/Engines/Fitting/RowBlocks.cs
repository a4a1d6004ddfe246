using System.Runtime.CompilerServices;

namespace Halfspace.Solver.Fitting;

/// <summary>
/// Walks through the blocks that a program falls into once its shared columns are set aside: rows that are joined by
/// the remaining, local columns, together with those columns. In a fit, a block is one observation.
/// </summary>
/// <param name="matrix">The program's matrix.</param>
/// <param name="sharedIndex">For each column, its place among the shared ones, or −1.</param>
/// <param name="mostColumns">A block is left unfinished once it has more columns than this.</param>
internal sealed class RowBlocks(SparseMatrix matrix, int[] sharedIndex, int mostColumns)
{
    private readonly SparseMatrix byRows = matrix.Transposed;
    private readonly bool[] isRowTaken = new bool[matrix.RowCount];
    private readonly bool[] isColumnTaken = new bool[matrix.ColumnCount];
    private int[] rows = new int[8];
    private int[] columns = new int[8];
    private int rowCount;
    private int columnCount;
    private int nextRow;

    public ReadOnlySpan<int> Rows => rows.AsSpan(0, rowCount);

    public ReadOnlySpan<int> Columns => columns.AsSpan(0, columnCount);

    /// <summary>The first row of the next block; −1 after the last.</summary>
    public int PeekRow()
    {
        while (nextRow < isRowTaken.Length && isRowTaken[nextRow])
            nextRow++;
        return nextRow < isRowTaken.Length ? nextRow : -1;
    }

    /// <summary>Moves to the next block, which the caller has found to be one row with these columns.</summary>
    public void TakePeekedRow(int[] ownColumns, int count)
    {
        rowCount = 0;
        TakeRow(nextRow);
        for (columnCount = 0; columnCount < count;)
            Append(ref columns, ref columnCount, ownColumns[columnCount]);
    }

    public bool MoveNext()
    {
        if (PeekRow() < 0)
            return false;
        rowCount = 0;
        columnCount = 0;
        TakeRow(nextRow);
        for (var visited = 0; visited < rowCount && columnCount <= mostColumns; visited++)
        {
            foreach (var column in byRows.Indices(rows[visited]))
            {
                if (sharedIndex.At(column) < 0 && !isColumnTaken.At(column))
                    TakeColumn(column);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Append(ref int[] list, ref int count, int item)
    {
        if (count == list.Length)
            Array.Resize(ref list, 2 * count);
        list[count++] = item;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeRow(int row)
    {
        isRowTaken[row] = true;
        Append(ref rows, ref rowCount, row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeColumn(int column)
    {
        isColumnTaken[column] = true;
        Append(ref columns, ref columnCount, column);
        foreach (var row in matrix.Indices(column))
        {
            if (!isRowTaken[row])
                TakeRow(row);
        }
    }
}
