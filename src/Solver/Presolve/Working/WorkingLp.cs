namespace Halfspace.Solver.Presolve;

/// <summary>
/// The program as the rules change it. Rows and columns keep their original numbers, and one that is removed keeps its
/// last entries, bounds and cost for postsolve. Each change puts the rows and columns that it touches on the work
/// lists.
/// </summary>
internal sealed class WorkingLp
{
    // The work limit, in visits for each nonzero, row and column. Real models need a fraction of it.
    private const long WorkPerEntry = 200;

    // An implied bound of an integer column is not rounded if its error may be larger than this.
    private const double MostRoundedError = 0.01;

    private readonly bool[]? isInteger;
    private readonly bool[]? isProtected;
    private readonly WorkList narrowedColumns;

    public WorkingLp(BoundedLp lp, SolveContext context)
    {
        var rows = lp.RowCount;
        var columns = lp.ColumnCount;
        Work = new WorkMeter(context, WorkPerEntry * (1000L + lp.Matrix.NonzeroCount + rows + columns));
        FeasibilityTolerance = context.FeasibilityTolerance;
        Tolerances = lp.IsInteger is null ? PresolveTolerances.Generous : PresolveTolerances.Strict;
        DebugPoint = lp.DebugSolution is { } solution ? new DebugPoint(solution, this) : null;
        Matrix = new WorkingMatrix(lp.Matrix, Work, Tolerances);
        Rows = Matrix.Rows;
        Columns = Matrix.Columns;
        Cost = lp.Cost.AsSpan().ToArray();
        Offset = lp.Offset;
        isInteger = lp.IsInteger;
        isProtected = isInteger is null ? null : lp.ColumnsConstrainedElsewhere();
        StartValues = lp.StartValues?.AsSpan().ToArray();
        RowBounds = new BoundPair[rows];
        ColumnBounds = new BoundPair[columns];
        RowMagnitude = new double[rows];
        ColumnMagnitude = new double[columns];
        CostMagnitude = new double[columns];
        ChangedRows = new WorkList(rows);
        ChangedColumns = new WorkList(columns);
        narrowedColumns = new WorkList(columns);
        Activities = new RowActivities(this);
        for (var i = 0; i < rows; i++)
        {
            RowBounds[i] = Checked(new BoundPair(lp.RowLower[i], lp.RowUpper[i]));
            ChangedRows.Add(i);

            // A huge bound may have absorbed a small entry's term in rounding, so it counts as inexact even if whole.
            var size = Math.Abs(RowBounds[i].DefaultValue);
            if (Tolerances.IsStrict && Tolerances.Error(size) > MostRoundedError * Rows.SmallestMagnitude(i))
                RowMagnitude[i] = size;
        }

        for (var j = 0; j < columns; j++)
        {
            var bounds = new BoundPair(lp.ColumnLower[j], lp.ColumnUpper[j]);
            ColumnBounds[j] = Checked(IsInteger(j) ? bounds.RoundedInward(FeasibilityTolerance) : bounds);
            ChangedColumns.Add(j);
        }
    }

    public WorkMeter Work { get; }

    public double FeasibilityTolerance { get; }

    public PresolveTolerances Tolerances { get; }

    /// <summary>Null unless a test has planted a debug solution.</summary>
    public DebugPoint? DebugPoint { get; set; }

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

    public PostsolveStack PostsolveStack { get; } = new();

    /// <summary>Set by a rule that finds the program infeasible.</summary>
    public SolveStatus? Verdict { get; set; }

    public bool MustStop => Verdict is not null || Work.IsExhausted;

    public bool IsInteger(int column) => isInteger is not null && isInteger[column];

    /// <summary>
    /// Whether an indicator or a lazy constraint may involve the column. No dual argument may then move it, and it is
    /// removed only when every feasible point has it at one value.
    /// </summary>
    public bool IsProtected(int column) => isProtected is not null && isProtected[column];

    /// <summary>Whether a violation is more than rounding error, or more than an engine would accept.</summary>
    public bool IsViolation(double violation, double magnitude) =>
        PresolveTolerances.IsClear(violation, magnitude)
        || violation > FeasibilityTolerance + (Tolerances.Tie * magnitude);

    /// <summary>
    /// A row's bounds, widened by their rounding error where that could cost an integer program a solution.
    /// </summary>
    public BoundPair SafeRowBounds(int row)
    {
        var error = Tolerances.Error(RowMagnitude[row]);
        var matters = error > 0 && PresolveTolerances.Matters(error, Rows.SmallestMagnitude(row));
        return matters ? RowBounds[row].Widened(error) : RowBounds[row];
    }

    /// <summary>
    /// Whether <see cref="NarrowColumn"/> may be given limits of this magnitude. An integer's rounding absorbs their
    /// error; a continuous column would pass it on to its other rows, times its coefficients there.
    /// </summary>
    public bool CanNarrow(int column, double coefficient, double magnitude)
    {
        if (Tolerances.Error(magnitude) == 0)
            return true;
        if (IsInteger(column))
            return Tolerances.Error(magnitude) <= MostRoundedError * Math.Abs(coefficient);
        Work.Spend(Columns.Length(column));
        var weight = Math.Max(Math.Max(1, Math.Abs(Cost[column])), Columns.LargestMagnitude(column));
        return Tolerances.Resolves(weight * magnitude, coefficient);
    }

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

    /// <summary>
    /// Puts the rows of columns with changed bounds on the work list. This is deferred, since the bounds of a dense
    /// column may change many times.
    /// </summary>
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

    /// <summary>Moves a removed column's value into the bounds of its rows and the objective's constant.</summary>
    /// <param name="column">The column.</param>
    /// <param name="value">Its value.</param>
    /// <param name="magnitude">The size of the rounded terms that the value was summed from, or 0.</param>
    public void MoveToBounds(int column, double value, double magnitude)
    {
        if (value == 0 && magnitude == 0)
            return;
        Offset += Cost[column] * value;
        var isExact = Tolerances.IsStrict && magnitude == 0 && PresolveTolerances.IsExact(value);
        magnitude = Math.Max(magnitude, Math.Abs(value));
        foreach (ref readonly var entry in Columns[column])
        {
            var row = entry.Index;
            var term = entry.Value * value;
            var shifted = RowBounds[row] + -term;

            // A bound that has gathered an error may have been rounded to a whole number.
            var staysExact = isExact && PresolveTolerances.IsExact(entry.Value) && PresolveTolerances.IsExact(term)
                && RowMagnitude[row] == 0 && RowBounds[row].IsExact && shifted.IsExact;
            if (!staysExact)
                RowMagnitude[row] = double.MaxNative(RowMagnitude[row], Math.Abs(entry.Value) * magnitude);
            RowBounds[row] = Tolerances.Flush(shifted, RowMagnitude[row]);
        }
    }

    /// <summary>
    /// Subtracts from the costs the multiple of an equation that would cancel one column's cost. That cost itself is
    /// kept.
    /// </summary>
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
            Cost[j] = Tolerances.Flush(Cost[j] - (multiple * entry.Value), CostMagnitude[j]);
        }

        TouchColumnsOf(row);
    }

    /// <summary>
    /// Narrows a column to the x for which coefficient × x lies within the limits, and says which bounds moved.
    /// </summary>
    public Sides NarrowColumn(int column, double coefficient, BoundPair limits, double magnitude)
    {
        var implied = limits / coefficient;
        magnitude = Math.Max(magnitude / Math.Abs(coefficient), ColumnMagnitude[column]);
        if (IsInteger(column))
        {
            var margin = PresolveTolerances.Overshoot(FeasibilityTolerance, coefficient) + Tolerances.Error(magnitude);
            implied = implied.RoundedInward(margin);
            magnitude = 0;
        }

        var moved = Intersect(ColumnBounds[column], implied, magnitude, out var narrowed);
        if (moved != Sides.None)
        {
            ColumnMagnitude[column] = magnitude;
            SetColumnBounds(column, narrowed);
        }

        return moved;
    }

    /// <summary>
    /// Says which bounds the limits move by more than rounding error. Bounds that nearly meet, or barely cross, are
    /// joined.
    /// </summary>
    public Sides Intersect(BoundPair bounds, BoundPair limits, double magnitude, out BoundPair narrowed)
    {
        var (lower, upper) = bounds;
        var moved = Sides.None;
        if (limits.Lower > lower + Tolerances.Allowance(magnitude + Math.Abs(limits.Lower)))
        {
            lower = limits.Lower;
            moved = Sides.Lower;
        }

        if (limits.Upper < upper - Tolerances.Allowance(magnitude + Math.Abs(limits.Upper)))
        {
            upper = limits.Upper;
            moved |= Sides.Upper;
        }

        magnitude += Math.Min(Math.Abs(lower), Math.Abs(upper));
        if (moved != Sides.None && upper - lower <= Tolerances.Allowance(magnitude))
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

    private BoundPair Checked(BoundPair bounds)
    {
        if (Bound.AreCrossed(bounds.Lower, bounds.Upper))
            Verdict = SolveStatus.Infeasible;
        return bounds;
    }
}
