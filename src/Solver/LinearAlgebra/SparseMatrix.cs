namespace Halfspace.Solver;

/// <summary>An immutable matrix that stores only its nonzero entries.</summary>
public sealed class SparseMatrix
{
    // Compressed columns: column j is Index and Value over [Start[j], Start[j + 1]), in no promised order, with no
    // zeros and no repeated row. The arrays may be longer than that, and nobody writes to them.
    internal readonly int[] Start;
    internal readonly int[] Index;
    internal readonly double[] Value;

    private SparseMatrix? transposed;

    internal SparseMatrix(int rowCount, int columnCount, int[] start, int[] index, double[] value)
    {
        RowCount = rowCount;
        ColumnCount = columnCount;
        Start = start;
        Index = index;
        Value = value;
    }

    /// <summary>The number of rows.</summary>
    public int RowCount { get; }

    /// <summary>The number of columns.</summary>
    public int ColumnCount { get; }

    /// <summary>The number of entries that are not zero.</summary>
    public int NonzeroCount => Start[ColumnCount];

    /// <summary>The nonzero entries, column by column.</summary>
    public IEnumerable<(int Row, int Column, double Value)> Entries
    {
        get
        {
            for (var j = 0; j < ColumnCount; j++)
            {
                for (var p = Start[j]; p < Start[j + 1]; p++)
                    yield return (Index[p], j, Value[p]);
            }
        }
    }

    /// <summary>The same entries stored by rows, made once. Its own transpose is this matrix.</summary>
    internal SparseMatrix Transposed => transposed ??= Transpose();

    /// <summary>The least magnitude of an entry; infinite if there is none.</summary>
    internal double SmallestEntry
    {
        get
        {
            if (field == 0)
            {
                var smallest = double.PositiveInfinity;
                foreach (var value in Value.AsSpan(0, NonzeroCount))
                    smallest = double.MinNative(smallest, Math.Abs(value));
                field = smallest;
            }

            return field;
        }
    }

    /// <summary>The entry at a row and column, found in time linear in the column's length.</summary>
    public double this[int row, int column]
    {
        get
        {
            CheckPlace(row, column, RowCount, ColumnCount, nameof(row));
            var place = Indices(column).IndexOf(row);
            return place < 0 ? 0 : Values(column)[place];
        }
    }

    /// <summary>Makes a matrix from a dense array indexed by row, then column.</summary>
    public static SparseMatrix FromDense(double[,] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        var entries = new List<(int, int, double)>();
        for (var i = 0; i < values.GetLength(0); i++)
        {
            for (var j = 0; j < values.GetLength(1); j++)
            {
                if (values[i, j] != 0)
                    entries.Add((i, j, values[i, j]));
            }
        }

        return FromEntries(values.GetLength(0), values.GetLength(1), entries);
    }

    /// <summary>
    /// Makes a matrix from its entries, in any order. Entries at the same place are added, and a sum within the
    /// rounding error of its parts is zero.
    /// </summary>
    public static SparseMatrix FromEntries(
        int rowCount, int columnCount, IEnumerable<(int Row, int Column, double Value)> entries)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rowCount);
        ArgumentOutOfRangeException.ThrowIfNegative(columnCount);
        ArgumentNullException.ThrowIfNull(entries);
        var list = entries.ToArray();
        var start = new int[rowCount + 1];
        foreach (var (row, column, _) in list)
        {
            CheckPlace(row, column, rowCount, columnCount, nameof(entries));
            start[row + 1]++;
        }

        for (var i = 0; i < rowCount; i++)
            start[i + 1] += start[i];
        var next = start[..rowCount];
        var index = new int[list.Length];
        var value = new double[list.Length];
        foreach (var entry in list)
        {
            index[next[entry.Row]] = entry.Column;
            value[next[entry.Row]++] = entry.Value;
        }

        // Transposing sorts each column, which brings repeated entries together.
        return new SparseMatrix(columnCount, rowCount, start, index, value)
            .Transpose()
            .MergeNeighbours(nameof(entries));
    }

    internal ReadOnlySpan<int> Indices(int column) => Index.AsSpan(Start[column], Length(column));

    internal ReadOnlySpan<double> Values(int column) => Value.AsSpan(Start[column], Length(column));

    internal int Length(int column) => Start[column + 1] - Start[column];

    /// <summary>The product of one column with a dense vector.</summary>
    internal double Dot(int column, ReadOnlySpan<double> y)
    {
        var indices = Indices(column);
        var values = Values(column);
        var sum = 0.0;
        for (var p = 0; p < indices.Length; p++)
            sum += values[p] * y[indices[p]];
        return sum;
    }

    /// <summary>Adds a multiple of one column to a dense vector.</summary>
    internal void AddColumn(int column, double multiple, Span<double> sum)
    {
        var indices = Indices(column);
        var values = Values(column);
        for (var p = 0; p < indices.Length; p++)
            sum[indices[p]] += multiple * values[p];
    }

    /// <summary>A x.</summary>
    internal double[] Multiply(ReadOnlySpan<double> x)
    {
        var product = new double[RowCount];
        for (var j = 0; j < ColumnCount; j++)
        {
            if (x[j] != 0)
                AddColumn(j, x[j], product);
        }

        return product;
    }

    /// <summary>
    /// The matrix less the entries up to a size that a test of row, column and magnitude picks; this one if there are
    /// none.
    /// </summary>
    internal SparseMatrix Without(double largest, Func<int, int, double, bool> isLeftOut)
    {
        var leftOut = new List<int>();
        for (var j = 0; j < ColumnCount; j++)
        {
            for (int p = Start[j], end = Start[j + 1]; p < end; p++)
            {
                if (Math.Abs(Value[p]) <= largest && isLeftOut(Index[p], j, Math.Abs(Value[p])))
                    leftOut.Add(p);
            }
        }

        if (leftOut.Count == 0)
            return this;
        var start = new int[ColumnCount + 1];
        var index = GC.AllocateUninitializedArray<int>(NonzeroCount - leftOut.Count);
        var value = GC.AllocateUninitializedArray<double>(index.Length);
        leftOut.Add(NonzeroCount);
        for (int k = 0, from = 0; k < leftOut.Count; from = leftOut[k++] + 1)
        {
            Array.Copy(Index, from, index, from - k, leftOut[k] - from);
            Array.Copy(Value, from, value, from - k, leftOut[k] - from);
        }

        for (int j = 1, before = 0; j <= ColumnCount; j++)
        {
            while (leftOut[before] < Start[j])
                before++;
            start[j] = Start[j] - before;
        }

        return new SparseMatrix(RowCount, ColumnCount, start, index, value);
    }

    /// <summary>The matrix with each row and each column multiplied by its factor.</summary>
    internal SparseMatrix Scaled(double[] rowFactors, double[] columnFactors)
    {
        var value = GC.AllocateUninitializedArray<double>(NonzeroCount);
        for (var j = 0; j < ColumnCount; j++)
        {
            for (int p = Start[j], end = Start[j + 1]; p < end; p++)
                value[p] = Value[p] * rowFactors[Index[p]] * columnFactors[j];
        }

        return new SparseMatrix(RowCount, ColumnCount, Start, Index, value);
    }

    private static void CheckPlace(int row, int column, int rowCount, int columnCount, string parameter)
    {
        if ((uint)row >= (uint)rowCount || (uint)column >= (uint)columnCount)
        {
            throw new ArgumentOutOfRangeException(
                parameter,
                $"Row {row}, column {column} is outside a matrix of {rowCount} rows and {columnCount} columns.");
        }
    }

    private SparseMatrix Transpose()
    {
        // Counts go two places up, so that filling moves each start into its final place.
        var start = new int[RowCount + 2];
        foreach (var row in Index.AsSpan(0, NonzeroCount))
            start[row + 2]++;
        for (var i = 2; i < start.Length; i++)
            start[i] += start[i - 1];
        var index = GC.AllocateUninitializedArray<int>(NonzeroCount);
        var value = GC.AllocateUninitializedArray<double>(NonzeroCount);
        for (var j = 0; j < ColumnCount; j++)
        {
            for (int p = Start[j], end = Start[j + 1]; p < end; p++)
            {
                var place = start[Index[p] + 1]++;
                index[place] = j;
                value[place] = Value[p];
            }
        }

        return new SparseMatrix(ColumnCount, RowCount, start, index, value) { transposed = this };
    }

    private SparseMatrix MergeNeighbours(string parameter)
    {
        var start = new int[ColumnCount + 1];
        var count = 0;
        for (var j = 0; j < ColumnCount; j++)
        {
            for (var p = Start[j]; p < Start[j + 1];)
            {
                var row = Index[p];
                var merged = default(MergedSum);
                while (p < Start[j + 1] && Index[p] == row)
                    merged.Add(Value[p++]);
                var sum = merged.Value;
                if (!double.IsFinite(sum))
                {
                    throw new ArgumentException(
                        $"The entry at row {row}, column {j} is {(double.IsNaN(sum) ? "NaN" : "infinite")}; "
                        + "entries must be finite.",
                        parameter);
                }

                if (sum != 0)
                {
                    Index[count] = row;
                    Value[count++] = sum;
                }
            }

            start[j + 1] = count;
        }

        return new SparseMatrix(RowCount, ColumnCount, start, Index, Value);
    }
}
