namespace Halfspace.Solver.Integer.Preparation;

/// <summary>
/// Rounds the bounds of integer columns inward. A row of integer columns is divided by its coefficients' common divisor, and its
/// bounds are rounded too. Other rows are scaled to have an entry near 1, which the search's absolute tolerances rely on.
/// </summary>
internal static class RowRounding
{
    /// <summary>False when some bounds hold no whole number.</summary>
    public static bool Apply(EditableRows rows, double tolerance)
    {
        var isInteger = rows.Source.IsInteger!;
        for (var j = 0; j < isInteger.Length; j++)
        {
            if (isInteger[j])
                (rows.ColumnLower[j], rows.ColumnUpper[j]) = (Math.Ceiling(rows.ColumnLower[j] - tolerance) + 0.0, Math.Floor(rows.ColumnUpper[j] + tolerance));
            if (rows.ColumnLower[j] > rows.ColumnUpper[j])
                return false;
        }

        for (var i = 0; i < rows.Lower.Length; i++)
        {
            var values = rows.Values(i);
            var step = WholeNumbers.Step(rows.Columns(i), values, isInteger);
            var unit = step > 0 ? step : UnitOf(values);
            foreach (ref var value in values)
                value = step > 0 ? Math.Round(value / unit) : value / unit;
            (rows.Lower[i], rows.Upper[i]) = (rows.Lower[i] / unit, rows.Upper[i] / unit);
            if (step > 0)
                (rows.Lower[i], rows.Upper[i]) = (0 - WholeNumbers.Floor(-rows.Lower[i]), WholeNumbers.Floor(rows.Upper[i]));
            if (rows.Lower[i] > rows.Upper[i])
                return false;
        }

        return true;
    }

    private static double UnitOf(ReadOnlySpan<double> values)
    {
        var (smallest, largest) = WholeNumbers.Extremes(values);
        return values.IsEmpty ? 1 : Math.ScaleB(1, Math.ILogB(Math.Clamp(1, smallest, largest)));
    }
}
