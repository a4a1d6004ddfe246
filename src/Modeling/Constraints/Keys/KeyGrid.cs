using System.Runtime.CompilerServices;

namespace Halfspace.Constraints;

/// <summary>
/// The combinations of keys from several lists, the last running fastest. A cell is the number of a combination, and a
/// position is its place among those that a filter kept. Without a filter the two are equal, and nothing is stored.
/// </summary>
internal abstract class KeyGrid<TTuple> : KeyIndex<TTuple>
    where TTuple : notnull
{
    /// <summary>The coordinate that stands for every key of its list.</summary>
    public const int All = -1;

    private readonly KeyIndex[] axes;
    private readonly int[] strides;
    private readonly int cellCount = 1;
    private int[]? keptCells;
    private SliceTable<int>?[]? sparseSlices;

    protected KeyGrid(params KeyIndex[] axes)
    {
        if (axes.Aggregate(1.0, (product, axis) => product * axis.Count) > Array.MaxLength)
        {
            throw new ArgumentException(
                $"{string.Join(" × ", axes.Select(axis => axis.Count))} combinations of keys are too many. "
                + "Give one sequence of just the tuples that are needed.");
        }

        this.axes = axes;
        strides = new int[axes.Length];
        for (var axis = axes.Length - 1; axis >= 0; axis--)
        {
            strides[axis] = cellCount;
            cellCount *= axes[axis].Count;
        }
    }

    public override int Count => keptCells?.Length ?? cellCount;

    public override int PositionOfBoxed(
        object? key) => Portable.PartsOf(key) is { } tuple && tuple.Length == axes.Length
            ? PositionAt([.. axes.Select((list, axis) => list.PositionOfBoxed(tuple[axis]))])
            : -1;

    public override string LabelAt(int position) =>
        string.Join(',', axes.Select((list, axis) => list.LabelAt(Coordinate(position, axis))));

    /// <summary>The positions, ascending, that have the given coordinates wherever these are not All.</summary>
    public ArraySegment<int> Slice(params ReadOnlySpan<int> coordinates)
    {
        var fixedAxes = 0;
        var firstCell = 0;
        var length = 1;
        for (var axis = 0; axis < coordinates.Length; axis++)
        {
            if (coordinates[axis] == All)
            {
                length *= axes[axis].Count;
                continue;
            }

            fixedAxes |= 1 << axis;
            firstCell += coordinates[axis] * strides[axis];
        }

        return keptCells is null ? new(Cells(firstCell, fixedAxes, length)) : SparseSlices(fixedAxes)[firstCell];
    }

    /// <summary>Leaves out the cells that a filter refuses. It is called once, by the constructor.</summary>
    protected void Keep(Func<int, bool>? isKept) =>
        keptCells = isKept is null ? null : [.. Enumerable.Range(0, cellCount).Where(isKept)];

    /// <summary>Where the key of the combination at a position stands in one of the lists.</summary>
    protected int Coordinate(int position, int axis) =>
        (keptCells is null ? position : keptCells[position]) / strides[axis] % axes[axis].Count;

    /// <summary>The position of a combination; −1 if a coordinate is, or if it was left out.</summary>
    protected int PositionAt(params ReadOnlySpan<int> coordinates)
    {
        var cell = 0;
        for (var axis = 0; axis < coordinates.Length; axis++)
        {
            if (coordinates[axis] < 0)
                return -1;
            cell += coordinates[axis] * strides[axis];
        }

        return PositionOfCell(cell);
    }

    /// <summary>The position of a combination of keys, numbered with the last axis fastest; −1 if left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int PositionOfCell(int cell) => keptCells is null ? cell : PositionOfKept(cell);

    private int PositionOfKept(int cell) => Math.Max(-1, keptCells.AsSpan().BinarySearch(cell));

    /// <summary>Repeats the cells found so far along each free axis, from the fastest to the slowest.</summary>
    private int[] Cells(int firstCell, int fixedAxes, int length)
    {
        if (length == 0)
            return [];
        var cells = new int[length];
        cells[0] = firstCell;
        var found = 1;
        for (var axis = axes.Length - 1; axis >= 0; axis--)
        {
            if ((fixedAxes & (1 << axis)) != 0)
                continue;
            var end = found * axes[axis].Count;
            for (var k = found; k < end; k++)
                cells[k] = cells[k - found] + strides[axis];
            found = end;
        }

        return cells;
    }

    /// <summary>The kept positions, grouped by the first cell of their slice.</summary>
    private SliceTable<int> SparseSlices(int fixedAxes)
    {
        var tables = sparseSlices ??= new SliceTable<int>?[1 << axes.Length];
        return tables[fixedAxes] ??= new(Count, position =>
        {
            var firstCell = 0;
            for (var axis = 0; axis < axes.Length; axis++)
                firstCell += (fixedAxes & (1 << axis)) == 0 ? 0 : Coordinate(position, axis) * strides[axis];
            return firstCell;
        });
    }
}
