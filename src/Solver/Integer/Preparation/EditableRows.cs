namespace Halfspace.Solver.Integer.Preparation;

/// <summary>A copy of a program whose coefficients and bounds may be rewritten, and to which equations may be added. The columns stay.</summary>
internal sealed class EditableRows(BoundedLp lp)
{
    private readonly SparseMatrix pattern = lp.Matrix.Transposed;
    private readonly double[] entries = [.. lp.Matrix.Transposed.Value];
    private readonly List<(int Column, int Other, double Slope, double Constant)> links = [];

    /// <summary>The program as it was given.</summary>
    public BoundedLp Source => lp;

    public double[] Lower { get; } = [.. lp.RowLower];

    public double[] Upper { get; } = [.. lp.RowUpper];

    public double[] ColumnLower { get; } = [.. lp.ColumnLower];

    public double[] ColumnUpper { get; } = [.. lp.ColumnUpper];

    public bool IsStrengthened { get; private set; }

    public ReadOnlySpan<int> Columns(int row) => pattern.Indices(row);

    public Span<double> Values(int row) => entries.AsSpan(pattern.Start[row], pattern.Length(row));

    /// <summary>1 for a row with only an upper bound, −1 for one with only a lower, and otherwise 0.</summary>
    public int Direction(int row) => (double.IsFinite(Upper[row]) ? 1 : 0) - (double.IsFinite(Lower[row]) ? 1 : 0);

    /// <summary>For a row with one bound: the most by which a point of the domain could violate it, and the size of that sum's terms.</summary>
    public (double Excess, double Size) WorstViolation(int row, Domain domain)
    {
        var direction = Direction(row);
        var excess = direction > 0 ? -Upper[row] : Lower[row];
        var size = Math.Abs(excess);
        var columns = Columns(row);
        var values = Values(row);
        for (var k = 0; k < columns.Length; k++)
        {
            var value = direction * values[k];
            var most = value == 0 ? 0 : value * (value > 0 ? domain.Upper : domain.Lower)[columns[k]];
            (excess, size) = (excess + most, size + Math.Abs(most));
        }

        return (excess, size);
    }

    /// <summary>Adds change × (x − anchor) to a row with one bound, where x is its column at the given place.</summary>
    public void Tilt(int row, int place, double change, double anchor)
    {
        ref var value = ref Values(row)[place];
        value = Flushed(value, change);
        ref var bound = ref (Direction(row) > 0 ? Upper : Lower)[row];
        bound = Flushed(bound, change * anchor);
        IsStrengthened = true;
    }

    /// <summary>Adds the equation column = constant + slope × other, for the general presolve to substitute.</summary>
    public void Link(int column, int other, double slope, double constant)
    {
        links.Add((column, other, slope, constant));
        IsStrengthened = true;
    }

    public BoundedLp ToProgram()
    {
        var (start, index, value) = (new List<int> { 0 }, new List<int>(entries.Length), new List<double>(entries.Length));
        for (var i = 0; i < lp.RowCount; i++)
        {
            for (var p = pattern.Start[i]; p < pattern.Start[i + 1]; p++)
            {
                if (entries[p] == 0)
                    continue;
                index.Add(pattern.Index[p]);
                value.Add(entries[p]);
            }

            start.Add(index.Count);
        }

        foreach (var link in links)
        {
            index.AddRange(link.Column, link.Other);
            value.AddRange(1, -link.Slope);
            start.Add(index.Count);
        }

        var sides = links.ConvertAll(link => link.Constant);
        return lp with
        {
            Matrix = new SparseMatrix(lp.ColumnCount, start.Count - 1, [.. start], [.. index], [.. value]).Transposed,
            RowLower = [.. Lower, .. sides],
            RowUpper = [.. Upper, .. sides],
            ColumnLower = ColumnLower,
            ColumnUpper = ColumnUpper,
        };
    }

    // A sum that cancels to the last few digits is zero.
    private static double Flushed(double value, double change) => Math.Abs(value + change) <= 1e-15 * Math.Abs(value) ? 0 : value + change;
}
