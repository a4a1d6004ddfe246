namespace Halfspace.Solver.Presolve;

/// <summary>
/// The bounds that presolve hands on. What follows no longer knows their rounding errors, so an integer program's are
/// widened where a continuous column would carry an error into a row that magnifies it.
/// </summary>
internal sealed class SafeBounds
{
    private readonly WorkingLp lp;

    // How far a unit of a continuous column can move one of its rows, or another column through such a row.
    private readonly double[] gains = [];

    public SafeBounds(WorkingLp lp, int[] liveRows)
    {
        this.lp = lp;
        if (!lp.Tolerances.IsStrict)
            return;
        gains = new double[lp.Columns.Count];
        foreach (var row in liveRows)
        {
            var unit = Math.Min(1, lp.Rows.SmallestMagnitude(row));
            foreach (ref readonly var entry in lp.Rows[row])
            {
                if (!lp.IsInteger(entry.Index))
                    gains[entry.Index] = Math.Max(gains[entry.Index], Math.Abs(entry.Value) / unit);
            }
        }
    }

    public BoundPair OfRow(int row)
    {
        var error = lp.Tolerances.Error(lp.RowMagnitude[row]);
        if (error == 0)
            return lp.RowBounds[row];
        foreach (ref readonly var entry in lp.Rows[row])
        {
            if (error * gains[entry.Index] > PresolveTolerances.Harmless * Math.Abs(entry.Value))
                return lp.RowBounds[row].Widened(error);
        }

        return lp.SafeRowBounds(row);
    }

    public BoundPair OfColumn(int column)
    {
        var error = lp.Tolerances.Error(lp.ColumnMagnitude[column]);
        var (lower, upper) = lp.ColumnBounds[column];
        return error > 0 && error * gains[column] > PresolveTolerances.Harmless
            ? new BoundPair(Moved(lower, -error), Moved(upper, error))
            : lp.ColumnBounds[column];
    }

    private static double Moved(double bound, double error) =>
        PresolveTolerances.IsExact(bound) ? bound : bound + error;
}
