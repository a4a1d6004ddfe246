using System.Numerics;
using System.Runtime.CompilerServices;

namespace Halfspace.Solver.Fitting;

/// <summary>
/// The simplex tableau of one block, with the shared variables x as parameters. Its variables are the block's columns,
/// then its rows' activities. In a chosen basis, basic variable p is Slope(p)·x − Σ Entry(p, j) × variable j, over the
/// nonbasic j.
/// </summary>
internal sealed class BlockTableau(BoundedLp lp, int[] sharedIndex, int sharedCount)
{
    public const int MostRows = 4;
    public const int MostVariables = 12;

    private readonly SparseMatrix byRows = lp.Matrix.Transposed;
    private readonly double[] sharedEntries = new double[MostRows * sharedCount];

    // Rows of MostVariables entries; the costs follow the last row.
    private readonly double[] original = new double[(MostRows + 1) * MostVariables];
    private readonly double[] entries = new double[(MostRows + 1) * MostVariables];
    private readonly int[] basics = new int[MostRows];
    private readonly int[] twinColumns = new int[MostVariables];
    private int currentBasis;

    public int RowCount { get; private set; }

    public int ColumnCount { get; private set; }

    public int VariableCount => ColumnCount + RowCount;

    /// <summary>
    /// Whether the block differs from the one before only in its shared entries and the values of finite bounds.
    /// </summary>
    public bool IsLikeLast { get; private set; }

    public double[] Lower { get; } = new double[MostVariables];

    public double[] Upper { get; } = new double[MostVariables];

    /// <summary>The value of each nonbasic variable, which is its cheaper bound; zero for a basic one.</summary>
    public double[] NonbasicValue { get; } = new double[MostVariables];

    /// <summary>The way that each variable can move from there: 1, −1, or 0 when it is fixed or basic.</summary>
    public int[] Direction { get; } = new int[MostVariables];

    public int Basic(int p) => basics[p];

    public double Entry(int p, int variable) => entries.At((p * MostVariables) + variable);

    public double ReducedCost(int variable) => Entry(RowCount, variable);

    /// <summary>The entries of one of the block's rows in the shared columns.</summary>
    public ReadOnlySpan<double> SharedEntries(int row) => sharedEntries.AsSpan(row * sharedCount, sharedCount);

    /// <summary>Takes the current block, or gives false when it is too large.</summary>
    public bool TryLoad(RowBlocks block)
    {
        var rows = block.Rows;
        var columns = block.Columns;
        if (rows.Length > MostRows || rows.Length + columns.Length > MostVariables)
            return false;
        IsLikeLast = rows.Length == RowCount && columns.Length == ColumnCount;
        RowCount = rows.Length;
        ColumnCount = columns.Length;
        if (!IsLikeLast)
            Array.Clear(original);
        for (var j = 0; j < columns.Length; j++)
        {
            SetBounds(j, lp.ColumnLower[columns[j]], lp.ColumnUpper[columns[j]]);
            SetEntry(RowCount, j, lp.Cost[columns[j]]);
        }

        for (var i = 0; i < rows.Length; i++)
        {
            SetBounds(ColumnCount + i, lp.RowLower[rows[i]], lp.RowUpper[rows[i]]);
            SetEntry(i, ColumnCount + i, 1);
            LoadRow(i, rows[i], columns);
        }

        return true;
    }

    /// <summary>
    /// Moves on to the next block and takes it, if it is a twin of this one: a single row whose own columns have the
    /// same entries, costs and bounds. Nearly every observation of a plain fit is, and one pass over its row tells.
    /// </summary>
    public bool TryLoadTwin(RowBlocks blocks)
    {
        if (RowCount != 1 || blocks.PeekRow() is not (>= 0 and var row))
            return false;
        var shared = sharedEntries.AsSpan(0, sharedCount);
        var first = byRows.Start[row];
        var end = byRows.Start[row + 1];
        if (end - first != sharedCount + ColumnCount)
            shared.Clear();
        var count = 0;
        for (var e = first; e < end; e++)
        {
            var column = byRows.Index.At(e);
            var value = byRows.Value.At(e);
            if (sharedIndex.At(column) is >= 0 and var place)
                shared[place] = value;
            else if (count < ColumnCount && IsTwin(column, value, count))
                twinColumns[count++] = column;
            else
                return false;
        }

        if (count < ColumnCount)
            return false;
        blocks.TakePeekedRow(twinColumns, count);
        IsLikeLast = true;
        SetBounds(ColumnCount, lp.RowLower[row], lp.RowUpper[row]);
        return true;
    }

    /// <summary>
    /// Moves to a basis, one bit for each variable in it. False when it is singular, or some variable outside it has no
    /// cheapest bound.
    /// </summary>
    public bool TryUse(int basis)
    {
        if (BitOperations.PopCount((uint)basis) != RowCount || basis >> VariableCount != 0)
            return false;
        original.AsSpan(0, (RowCount + 1) * MostVariables).CopyTo(entries);
        for (var p = 0; p < RowCount; p++)
            basics[p] = ColumnCount + p;
        for (var j = 0; j < ColumnCount; j++)
        {
            if (Has(basis, j) && !TryPivot(j, basis))
                return false;
        }

        currentBasis = basis;
        return TryPlaceNonbasics(basis);
    }

    /// <summary>For a block that <see cref="IsLikeLast"/>: keeps each nonbasic variable at the same bound.</summary>
    public void KeepBasis()
    {
        for (var j = 0; j < VariableCount; j++)
        {
            if (!Has(currentBasis, j))
                NonbasicValue.At(j) = Direction.At(j) < 0 ? Upper.At(j) : Lower.At(j);
        }
    }

    /// <summary>What the nonbasic variables, at the given values, add to basic variable p.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LocalPart(int p, double[] values)
    {
        var sum = 0.0;
        for (var j = 0; j < VariableCount; j++)
        {
            if (j != basics[p])
                sum -= Entry(p, j) * values[j];
        }

        return sum;
    }

    /// <summary>
    /// Adds a multiple of the slope of basic variable p; row <see cref="RowCount"/> stands for the block's cost,
    /// negated.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSlope(int p, double multiple, Span<double> sum)
    {
        for (var i = 0; i < RowCount; i++)
        {
            if (Entry(p, ColumnCount + i) is not 0 and var entry)
                Vectors.FusedAddMultiple(sum, multiple * entry, SharedEntries(i));
        }
    }

    private static bool Has(int basis, int variable) => ((basis >> variable) & 1) != 0;

    /// <summary>Puts each variable outside the basis at its cheaper bound; false if that is infinite.</summary>
    private bool TryPlaceNonbasics(int basis)
    {
        for (var j = 0; j < VariableCount; j++)
        {
            var atUpper = ReducedCost(j) < 0 || (ReducedCost(j) == 0 && double.IsInfinity(Lower[j]));
            NonbasicValue[j] = Has(basis, j) ? 0 : atUpper ? Upper[j] : Lower[j];
            Direction[j] = Has(basis, j) || Lower[j] == Upper[j] ? 0 : atUpper ? -1 : 1;
            if (double.IsInfinity(NonbasicValue[j]))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetBounds(int variable, double lower, double upper)
    {
        if (lower == Lower[variable] && upper == Upper[variable])
            return;
        IsLikeLast &= double.IsFinite(lower) == double.IsFinite(Lower[variable])
            && double.IsFinite(upper) == double.IsFinite(Upper[variable])
            && (lower == upper) == (Lower[variable] == Upper[variable]);
        Lower[variable] = lower;
        Upper[variable] = upper;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetEntry(int p, int variable, double value)
    {
        ref var entry = ref original[(p * MostVariables) + variable];
        if (entry == value)
            return;
        IsLikeLast = false;
        entry = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTwin(int column, double entry, int j) =>
        lp.Matrix.Start.At(column + 1) - lp.Matrix.Start.At(column) == 1
        && -entry == original.At(j) && lp.Cost.At(column) == original.At(MostVariables + j)
        && lp.ColumnLower.At(column) == Lower.At(j) && lp.ColumnUpper.At(column) == Upper.At(j);

    private void LoadRow(int i, int row, ReadOnlySpan<int> columns)
    {
        var shared = sharedEntries.AsSpan(i * sharedCount, sharedCount);
        shared.Clear();
        var indices = byRows.Indices(row);
        var values = byRows.Values(row);
        var present = 0;
        for (var e = 0; e < indices.Length; e++)
        {
            if (sharedIndex.At(indices[e]) is >= 0 and var place)
            {
                shared[place] = values[e];
                continue;
            }

            var j = 0;
            while (columns[j] != indices[e])
                j++;
            SetEntry(i, j, -values[e]);
            present |= 1 << j;
        }

        for (var j = 0; j < columns.Length; j++)
        {
            if (!Has(present, j))
                SetEntry(i, j, 0);
        }
    }

    private bool TryPivot(int column, int basis)
    {
        var pivotRow = -1;
        var pivot = 0.0;
        for (var p = 0; p < RowCount; p++)
        {
            if (!Has(basis, basics[p]) && Math.Abs(Entry(p, column)) > Math.Abs(pivot))
            {
                pivotRow = p;
                pivot = Entry(p, column);
            }
        }

        if (pivotRow < 0)
            return false;
        basics[pivotRow] = column;
        var source = entries.AsSpan(pivotRow * MostVariables, VariableCount);
        foreach (ref var entry in source)
            entry /= pivot;
        for (var p = 0; p <= RowCount; p++)
        {
            var multiple = Entry(p, column);
            if (p == pivotRow || multiple == 0)
                continue;
            var target = entries.AsSpan(p * MostVariables, source.Length);
            for (var j = 0; j < source.Length; j++)
            {
                var difference = target[j] - (multiple * source[j]);
                target[j] = Math.Abs(difference) <= Tolerance.SumError * Math.Abs(target[j]) ? 0 : difference;
            }
        }

        return true;
    }
}
