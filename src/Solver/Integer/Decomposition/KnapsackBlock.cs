namespace Halfspace.Solver.Integer;

/// <summary>
/// One row of whole coefficients on bounded integer columns, over which any costs can be minimised exactly by dynamic
/// programming. A column with a negative coefficient, such as a bin's switch, is counted down from its upper bound.
/// </summary>
internal sealed class KnapsackBlock
{
    private const int MinColumns = 4;
    private const double MaxCapacity = 5000;

    private readonly double[] weights;
    private readonly double side;
    private readonly Domain domain;

    // Each column's value where it takes the least room.
    private readonly double[] origin;

    // A column's range is split into items of 1, 2, 4, … units, which can make up any count.
    private readonly List<Item> items = [];
    private readonly List<Item> useful = [];
    private int capacity;

    private KnapsackBlock(int[] columns, double[] weights, double side, Domain domain)
    {
        this.weights = weights;
        this.side = side;
        this.domain = domain;
        origin = new double[columns.Length];
        Columns = columns;
    }

    public int[] Columns { get; }

    /// <summary>The columns that make room.</summary>
    public IEnumerable<int> Switches => Columns.Where((_, k) => weights[k] < 0);

    /// <summary>The length of the table that <see cref="Minimize"/> needs.</summary>
    public int TableSize => (items.Count + 1) * (capacity + 1);

    /// <summary>Null unless the row is such a knapsack, with more to it than a count.</summary>
    public static KnapsackBlock? Of(BoundedLp lp, int row, Domain domain)
    {
        var rows = lp.Matrix.Transposed;
        if (rows.Length(row) < MinColumns || double.IsFinite(lp.RowLower[row]) == double.IsFinite(lp.RowUpper[row]))
            return null;
        var sign = double.IsFinite(lp.RowUpper[row]) ? 1 : -1;
        var columns = rows.Indices(row).ToArray();
        var weights = Array.ConvertAll(rows.Values(row).ToArray(), value => sign * value);
        if (!Array.TrueForAll(columns, j => domain.IsInteger[j])
            || !Array.TrueForAll(weights, weight => weight != 0 && double.IsInteger(weight))
            || weights.Select(Math.Abs).Distinct().Count() <= 2)
        {
            return null;
        }

        var side = Integrality.Floor((sign > 0 ? lp.RowUpper[row] : -lp.RowLower[row]) + domain.RowTolerance);
        var block = new KnapsackBlock(columns, weights, side, domain);
        return block.FollowBounds() ? block : null;
    }

    /// <summary>Fits the block to the present bounds. False if they leave it no room, or too much.</summary>
    public bool FollowBounds()
    {
        for (var k = 0; k < Columns.Length; k++)
            origin[k] = (weights[k] > 0 ? domain.Lower : domain.Upper)[Columns[k]];
        var room = side - Vectors.Dot(weights, origin);
        if (room is not (>= 0 and <= MaxCapacity))
            return false;
        capacity = (int)room;
        items.Clear();
        for (var k = 0; k < Columns.Length; k++)
        {
            var weight = Math.Abs(weights[k]);
            var left = Math.Min(domain.Upper[Columns[k]] - domain.Lower[Columns[k]], Math.Floor(room / weight));
            for (var units = 1.0; left > 0; units = Math.Min(2 * units, left))
            {
                items.Add(new Item(k, Math.Sign(weights[k]) * units, (int)(units * weight)));
                left -= units;
            }
        }

        return true;
    }

    /// <summary>Puts the cheapest whole values of the block's columns into a point, and returns the work.</summary>
    /// <param name="costs">For all columns of the program, like the point.</param>
    /// <param name="x">The point.</param>
    /// <param name="table">Its row t holds the greatest saving from the first t useful items, for each room.</param>
    public long Minimize(double[] costs, double[] x, double[] table)
    {
        var width = capacity + 1;
        useful.Clear();
        foreach (var item in items)
        {
            if (Saving(item, costs) > 0)
                useful.Add(item);
        }

        Array.Clear(table, 0, width);
        for (var t = 0; t < useful.Count; t++)
        {
            var weight = useful[t].Weight;
            var saving = Saving(useful[t], costs);
            var before = table.AsSpan(t * width, width);
            var after = table.AsSpan((t + 1) * width, width);
            before[..weight].CopyTo(after);
            Vectors.MaxPlus(after[weight..], before[weight..], before, saving);
        }

        for (var k = 0; k < Columns.Length; k++)
            x[Columns[k]] = origin[k];
        for (int t = useful.Count - 1, room = capacity; t >= 0; t--)
        {
            if (table[((t + 1) * width) + room] == table[(t * width) + room])
                continue;
            x[Columns[useful[t].Place]] += useful[t].Units;
            room -= useful[t].Weight;
        }

        return ((long)useful.Count * (20 + (width / 4))) + (5L * items.Count);
    }

    private double Saving(Item item, double[] costs) => -item.Units * costs[Columns[item.Place]];

    private readonly record struct Item(int Place, double Units, int Weight);
}
