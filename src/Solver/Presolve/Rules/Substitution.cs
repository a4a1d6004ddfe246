namespace Halfspace.Solver.Presolve;

/// <summary>
/// An equation is solved for a column whose bounds need no watching, x = (b − Σ a x) / pivot, and that is put into the other rows and
/// the objective. The column comes back basic, and the row's dual is what makes its reduced cost zero.
/// </summary>
internal readonly struct Substitution(int row, int column, double pivot) : IReduction
{
    // A pivot must be this fraction of the largest entry in its row or in its column.
    private const double PivotThreshold = 0.01;

    public static bool IsStable(WorkingLp lp, int row, int column, double pivot)
    {
        lp.Work.Spend(lp.Columns.Length(column));
        if (Math.Abs(pivot) >= PivotThreshold * lp.Columns.LargestMagnitude(column))
            return true;
        lp.Work.Spend(lp.Rows.Length(row));
        return Math.Abs(pivot) >= PivotThreshold * lp.Rows.LargestMagnitude(row);
    }

    /// <summary>Whether the column is continuous, or comes out whole whenever the row's other columns are.</summary>
    public static bool KeepsIntegrality(WorkingLp lp, int row, int column, double pivot, double rightSide)
    {
        if (!lp.IsInteger(column))
            return true;
        lp.Work.Spend(lp.Rows.Length(row));
        foreach (ref readonly var entry in lp.Rows[row])
        {
            if (!lp.IsInteger(entry.Index) || !double.IsInteger(entry.Value / pivot))
                return false;
        }

        return double.IsInteger(rightSide / pivot);
    }

    public static void Apply(WorkingLp lp, int row, int column, double pivot)
    {
        var rightSide = lp.RowBounds[row].Lower;
        lp.Matrix.Eliminate(row, column, pivot);
        lp.MoveToBounds(column, rightSide / pivot, Math.Max(Math.Abs(rightSide), lp.RowMagnitude[row]) / Math.Abs(pivot));
        lp.PriceOut(column, row, pivot);
        lp.TouchRowsOf(column);
        lp.TouchColumnsOf(row);
        lp.Log.Push(new Substitution(row, column, pivot));
    }

    public void Undo(Postsolve point, WorkingLp lp)
    {
        // The column's own value is still zero, so the product covers just the others.
        var rightSide = lp.RowBounds[row].Lower;
        point.Values[column] = (rightSide - Postsolve.Dot(lp.Rows[row], point.Values)) / pivot;
        point.ColumnStatus[column] = BasisStatus.Basic;
        point.AddToActivities(lp.Columns[column], rightSide / pivot);
        point.Activities[row] = rightSide;
        point.Duals[row] = point.Price(column, lp) / pivot;
        point.RowStatus[row] = Statuses.Holding(point.Duals[row]);
    }
}
