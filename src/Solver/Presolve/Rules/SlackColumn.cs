namespace Halfspace.Solver.Presolve;

/// <summary>
/// A column with one entry is its row's slack in disguise, if it has no cost or the row is an equation (which can take the cost over).
/// It is removed, and the row's bounds widen by its range.
/// </summary>
internal readonly struct SlackColumn(int column, BoundPair rowBounds) : IReduction
{
    public static void Sweep(WorkingLp lp)
    {
        for (var column = 0; column < lp.Columns.Count; column++)
        {
            if (!lp.Columns.IsLive(column) || lp.Columns.Length(column) != 1 || lp.IsInteger(column))
                continue;
            var entry = lp.Columns[column][0];
            if (lp.Cost[column] == 0 || lp.RowBounds[entry.Index].IsPoint)
                Apply(lp, column, entry.Index, entry.Value);
        }
    }

    public void Undo(Postsolve point, WorkingLp lp)
    {
        var (row, coefficient) = (lp.Columns[column][0].Index, lp.Columns[column][0].Value);
        var (whole, slack) = point.Split(new(point.Activities[row], point.RowStatus[row]), rowBounds, -coefficient, lp.ColumnBounds[column]);
        (point.Activities[row], point.RowStatus[row]) = whole;
        (point.Values[column], point.ColumnStatus[column]) = slack;
        point.ReducedCosts[column] = -coefficient * point.Duals[row];
        point.Duals[row] += point.CostWeight * lp.Cost[column] / coefficient;
        if (rowBounds.IsPoint)
            point.RowStatus[row] = Statuses.Holding(point.Duals[row]);
    }

    private static void Apply(WorkingLp lp, int column, int row, double coefficient)
    {
        var bounds = lp.RowBounds[row];
        if (lp.Cost[column] != 0)
        {
            lp.PriceOut(column, row, coefficient);
            lp.Offset += lp.Cost[column] / coefficient * bounds.Lower;
        }

        var range = -coefficient * lp.ColumnBounds[column];
        var magnitude = Math.Abs(range.At(range.Rest)) + (Math.Abs(coefficient) * lp.ColumnMagnitude[column]);
        magnitude = lp.RowMagnitude[row] = Math.Max(lp.RowMagnitude[row], magnitude);
        var (lower, upper) = bounds + range;
        lp.RemoveColumn(column);
        lp.SetRowBounds(row, new BoundPair(Noise.Flush(lower, magnitude), Noise.Flush(upper, magnitude)));
        lp.Log.Push(new SlackColumn(column, bounds));
    }
}
