namespace Halfspace.Solver.Presolve;

/// <summary>
/// The program as the rules change it. Rows and columns keep their original numbers, and one that is removed keeps its last entries,
/// bounds and cost for postsolve. Each change puts the rows and columns that it touches on the work lists.
/// </summary>
internal sealed class WorkingLp
{
    // Presolve stops where it is after this many visits for each nonzero, row and column. Real models need a fraction of it.
    private const long WorkPerEntry = 200;

    private readonly bool[]? isInteger;
    private readonly WorkList narrowedColumns;

    public WorkingLp(BoundedLp lp, SolveContext context)
    {
        var (rows, columns) = (lp.RowCount, lp.ColumnCount);
        Work = new WorkMeter(context, WorkPerEntry * (1000L + lp.Matrix.NonzeroCount + rows + columns));
        FeasibilityTolerance = context.FeasibilityTolerance;
        Matrix = new WorkingMatrix(lp.Matrix, Work);
        (Rows, Columns) = (Matrix.Rows, Matrix.Columns);
        Cost = lp.Cost.AsSpan().ToArray();
        Offset = lp.Offset;
        isInteger = lp.IsInteger;
        StartValues = lp.StartValues?.AsSpan().ToArray();
        (RowBounds, ColumnBounds) = (new BoundPair[rows], new BoundPair[columns]);
        (RowMagnitude, ColumnMagnitude, CostMagnitude) = (new double[rows], new double[columns], new double[columns]);
        (ChangedRows, ChangedColumns, narrowedColumns) = (new WorkList(rows), new WorkList(columns), new WorkList(columns));
        Activities = new RowActivities(this);
        for (var i = 0; i < rows; i++)
        {
            RowBounds[i] = Checked(new BoundPair(lp.RowLower[i], lp.RowUpper[i]));
            ChangedRows.Add(i);
        }

        for (var j = 0; j < columns; j++)
        {
            var bounds = new BoundPair(lp.ColumnLower[j], lp.ColumnUpper[j]);
            ColumnBounds[j] = Checked(IsInteger(j) ? RoundedInward(bounds, FeasibilityTolerance) : bounds);
            ChangedColumns.Add(j);
        }
    }

    public WorkMeter Work { get; }

    public double FeasibilityTolerance { get; }

    public WorkingMatrix Matrix { get; }

    public Lines Rows { get; }

    public Lines Columns { get; }

    public double[] Cost { get; }

    public double Offset { get; set; }

    public double[]? StartValues { get; }

    public BoundPair[] RowBounds { get; }

    public BoundPair[] ColumnBounds { get; }

    /// <summary>The largest term that has gone into each row's bounds: the scale of their rounding error.</summary>
    public double[] RowMagnitude { get; }

    /// <summary>The same for each column's bounds.</summary>
    public double[] ColumnMagnitude { get; }

    /// <summary>The same for each cost.</summary>
    public double[] CostMagnitude { get; }

    public WorkList ChangedRows { get; }

    public WorkList ChangedColumns { get; }

    public RowActivities Activities { get; }

    public UndoLog Log { get; } = new();

    /// <summary>Set by a rule that finds that there is no optimum.</summary>
    public SolveStatus? Verdict { get; set; }

    public bool MustStop => Verdict is not null || Work.IsExhausted;

    public bool IsInteger(int column) => isInteger is not null && isInteger[column];

    /// <summary>Whether a violation is more than rounding error, or more than an engine would accept.</summary>
    public bool IsViolation(double violation, double magnitude) =>
        Noise.IsClear(violation, magnitude) || violation > FeasibilityTolerance + (Noise.Tie * magnitude);

    public void RemoveRow(int row)
    {
        Rows.Remove(row, Columns);
        TouchColumnsOf(row);
    }

    public void RemoveColumn(int column)
    {
        Columns.Remove(column, Rows);
        TouchRowsOf(column);
    }

    public void SetRowBounds(int row, BoundPair bounds)
    {
        var hasLostSide = (bounds.InfiniteSides & ~RowBounds[row].InfiniteSides) != 0;
        RowBounds[row] = bounds;
        ChangedRows.Add(row);
        if (hasLostSide)
            TouchColumnsOf(row);
    }

    public void SetColumnBounds(int column, BoundPair bounds)
    {
        ColumnBounds[column] = bounds;
        ChangedColumns.Add(column);
        narrowedColumns.Add(column);
    }

    /// <summary>Tells the rows of changed column bounds. It is put off until needed, since a dense column's bounds may change many times.</summary>
    public void SpreadBoundChanges()
    {
        if (narrowedColumns.IsEmpty)
            return;
        foreach (var column in narrowedColumns.Take())
        {
            if (Columns.IsLive(column))
                TouchRowsOf(column);
        }
    }

    /// <summary>Moves a removed column's value, known to the given magnitude, into the bounds of its rows and the objective's constant.</summary>
    public void MoveToBounds(int column, double value, double magnitude)
    {
        if (magnitude == 0)
            return;
        Offset += Cost[column] * value;
        foreach (ref readonly var entry in Columns[column])
        {
            var row = entry.Index;
            var shifted = RowBounds[row] + (-entry.Value * value);
            var size = RowMagnitude[row] = double.MaxNative(RowMagnitude[row], Math.Abs(entry.Value) * magnitude);
            RowBounds[row] = new BoundPair(Noise.Flush(shifted.Lower, size), Noise.Flush(shifted.Upper, size));
        }
    }

    /// <summary>Subtracts from the costs the multiple of an equation that would cancel one column's cost. That cost itself is kept.</summary>
    public void PriceOut(int column, int row, double pivot)
    {
        if (Cost[column] == 0)
            return;
        var multiple = Cost[column] / pivot;
        var magnitude = Math.Max(Math.Abs(Cost[column]), CostMagnitude[column]) / Math.Abs(pivot);
        foreach (ref readonly var entry in Rows[row])
        {
            var j = entry.Index;
            if (j == column)
                continue;
            CostMagnitude[j] = double.MaxNative(CostMagnitude[j], magnitude * Math.Abs(entry.Value));
            Cost[j] = Noise.Flush(Cost[j] - (multiple * entry.Value), CostMagnitude[j]);
        }

        TouchColumnsOf(row);
    }

    /// <summary>Narrows a column to the x for which coefficient × x lies within the limits, and says which bounds moved.</summary>
    public Sides NarrowColumn(int column, double coefficient, BoundPair limits, double magnitude)
    {
        var implied = limits / coefficient;
        magnitude = Math.Max(magnitude / Math.Abs(coefficient), ColumnMagnitude[column]);
        if (IsInteger(column))
            (implied, magnitude) = (RoundedInward(implied, (FeasibilityTolerance / Math.Max(1, Math.Abs(coefficient))) + Noise.Allowance(magnitude)), 0);
        var moved = Intersect(ColumnBounds[column], implied, magnitude, out var narrowed);
        if (moved != Sides.None)
        {
            ColumnMagnitude[column] = magnitude;
            SetColumnBounds(column, narrowed);
        }

        return moved;
    }

    /// <summary>Says which bounds the limits move by more than rounding error. Bounds that nearly meet, or barely cross, are joined.</summary>
    public Sides Intersect(BoundPair bounds, BoundPair limits, double magnitude, out BoundPair narrowed)
    {
        var (lower, upper) = bounds;
        var moved = Sides.None;
        if (limits.Lower > lower + Noise.Allowance(magnitude + Math.Abs(limits.Lower)))
            (lower, moved) = (limits.Lower, Sides.Lower);
        if (limits.Upper < upper - Noise.Allowance(magnitude + Math.Abs(limits.Upper)))
            (upper, moved) = (limits.Upper, moved | Sides.Upper);
        magnitude += Math.Min(Math.Abs(lower), Math.Abs(upper));
        if (moved != Sides.None && upper - lower <= Noise.Allowance(magnitude))
        {
            if (IsViolation(lower - upper, magnitude))
                Verdict = SolveStatus.Infeasible;
            lower = upper = moved == Sides.Lower ? upper : lower;
        }

        narrowed = new BoundPair(lower, upper);
        return moved;
    }

    public void TouchRowsOf(int column)
    {
        Work.Spend(Columns.Length(column));
        foreach (ref readonly var entry in Columns[column])
        {
            Activities.Invalidate(entry.Index);
            ChangedRows.Add(entry.Index);
        }
    }

    public void TouchColumnsOf(int row)
    {
        Work.Spend(Rows.Length(row));
        foreach (ref readonly var entry in Rows[row])
            ChangedColumns.Add(entry.Index);
    }

    private static BoundPair RoundedInward(BoundPair bounds, double tolerance) =>
        new(Math.Ceiling(bounds.Lower - tolerance) + 0.0, Math.Floor(bounds.Upper + tolerance));

    private BoundPair Checked(BoundPair bounds)
    {
        if (Bound.AreCrossed(bounds.Lower, bounds.Upper))
            Verdict = SolveStatus.Infeasible;
        return bounds;
    }
}
