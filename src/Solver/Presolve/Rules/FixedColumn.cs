namespace Halfspace.Solver.Presolve;

/// <summary>A column whose value is known moves into the bounds of its rows. It comes back nonbasic.</summary>
internal readonly struct FixedColumn(int column, BasisStatus status) : IReduction
{
    /// <summary>Removes the column if its bounds are equal.</summary>
    public static bool TryApply(WorkingLp lp, int column)
    {
        if (!lp.ColumnBounds[column].IsPoint)
            return false;
        Apply(lp, column, BasisStatus.AtLower);
        return true;
    }

    /// <summary>Fixes the column at a bound where some optimum has it. If that bound is infinite, there is no optimum.</summary>
    public static void Apply(WorkingLp lp, int column, BasisStatus status)
    {
        var value = lp.ColumnBounds[column].At(status);
        if (double.IsInfinity(value))
        {
            lp.Verdict ??= SolveStatus.Unbounded;
            return;
        }

        lp.RemoveColumn(column);
        lp.MoveToBounds(column, value, Math.Max(Math.Abs(value), lp.ColumnMagnitude[column]));
        lp.Log.Push(new FixedColumn(column, status));
    }

    public void Undo(Postsolve point, WorkingLp lp)
    {
        var bounds = lp.ColumnBounds[column];
        point.Values[column] = bounds.At(status);
        point.ReducedCosts[column] = point.Price(column, lp);
        point.ColumnStatus[column] = bounds.IsPoint ? Statuses.Holding(point.ReducedCosts[column]) : status;
        point.AddToActivities(lp.Columns[column], point.Values[column]);
    }
}
