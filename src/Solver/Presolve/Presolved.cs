namespace Halfspace.Solver.Presolve;

/// <summary>
/// The outcome of presolve: a smaller program and the way back from its solution, or the finding that the program is
/// infeasible.
/// </summary>
internal sealed class Presolved
{
    private readonly BoundedLp original;
    private readonly WorkingLp? working;
    private readonly int[] rows = [];
    private readonly int[] columns = [];

    public Presolved(BoundedLp original, WorkingLp lp)
    {
        this.original = original;
        Reduced = original;
        Verdict = lp.Verdict;
        var isUnchanged = lp.Rows.LiveCount == original.RowCount && lp.Columns.LiveCount == original.ColumnCount
            && original.IsInteger is null;
        if (Verdict is not null || isUnchanged)
            return;

        working = lp;
        rows = Arrays.IndicesWhere(lp.Rows.Count, lp.Rows.IsLive);
        columns = Arrays.IndicesWhere(lp.Columns.Count, lp.Columns.IsLive);
        var bounds = new SafeBounds(lp, rows);
        var (columnLower, columnUpper) = Gather(bounds.OfColumn, columns);
        var (rowLower, rowUpper) = Gather(bounds.OfRow, rows);
        var isInteger = original.IsInteger is null ? null : Array.ConvertAll(columns, lp.IsInteger);
        Reduced = new BoundedLp(
            lp.Matrix.Extract(rows, columns), Gather(lp.Cost, columns), lp.Offset, columnLower, columnUpper, rowLower,
            rowUpper)
        {
            IsInteger = isInteger is not null && isInteger.Contains(true) ? isInteger : null,
            StartValues = lp.StartValues is null ? null : Gather(lp.StartValues, columns),
            DebugSolution = lp.DebugPoint?.In(columns),
        };
    }

    /// <summary>
    /// Infeasible when the program looks so; otherwise null. It comes without proof: solving the original gives that.
    /// </summary>
    public SolveStatus? Verdict { get; }

    /// <summary>
    /// A program with the same optimal objective, perhaps empty. The original itself after a verdict, or when nothing
    /// was removed.
    /// </summary>
    public BoundedLp Reduced { get; }

    /// <summary>
    /// The original number of each column of <see cref="Reduced"/>, for a program with integer columns.
    /// </summary>
    public int[] KeptColumns => columns;

    /// <summary>For such a program: the rounding error of each original column's bounds, or fixed value.</summary>
    public double[] BoundErrors => Array.ConvertAll(working!.ColumnMagnitude, size => working.Tolerances.Error(size));

    /// <summary>
    /// Carries a result for <see cref="Reduced"/> back to the original: its values, with duals and basis if it has
    /// them, its Farkas multipliers and its ray. With integer columns only the values have a meaning.
    /// </summary>
    public LpResult Recover(LpResult reduced)
    {
        if (working is null)
            return reduced;
        var point = reduced.Values is { } values
            ? Undo(working, values, reduced.Duals ?? new double[rows.Length], reduced.Basis, costWeight: 1)
            : null;
        return reduced with
        {
            Values = point?.Values,
            Duals = reduced.Duals is null ? null : point?.Duals,
            Basis = reduced.Basis is null || point is null ? null : new Basis(point.ColumnStatus, point.RowStatus),
            Farkas = reduced.Farkas is { } farkas
                ? Undo(working, new double[columns.Length], farkas, null, costWeight: 0).Duals
                : null,
            Ray = reduced.Ray is { } ray
                ? Undo(working, ray, new double[rows.Length], null, costWeight: 0, isRay: true).Values
                : null,
        };
    }

    private static double[] Gather(double[] numbers, int[] indices) => Array.ConvertAll(indices, k => numbers[k]);

    private static (double[] Lower, double[] Upper) Gather(Func<int, BoundPair> bounds, int[] indices)
    {
        var lower = new double[indices.Length];
        var upper = new double[indices.Length];
        for (var k = 0; k < indices.Length; k++)
            (lower[k], upper[k]) = bounds(indices[k]);
        return (lower, upper);
    }

    private static BasisStatus StartingStatus(BasisStatus? given, BoundPair bounds, double multiplier)
    {
        if (given is { } status)
            return status != BasisStatus.Basic && bounds.IsPoint ? Statuses.ActiveSide(multiplier) : status;
        var side = Statuses.ActiveSide(multiplier);
        return multiplier == 0 || side.IsAt(bounds.InfiniteSides) ? BasisStatus.Basic : side;
    }

    private Postsolve Undo(
        WorkingLp lp, double[] values, double[] duals, Basis? basis, double costWeight, bool isRay = false)
    {
        var point = new Postsolve(original.RowCount, original.ColumnCount)
        {
            HasBasis = basis is not null,
            CostWeight = costWeight,
            IsRay = isRay,
        };
        var activities = Reduced.Matrix.Multiply(values);
        for (var k = 0; k < rows.Length; k++)
        {
            var i = rows[k];
            point.Activities[i] = activities[k];
            point.Duals[i] = duals[k];
            point.RowStatus[i] = StartingStatus(basis?.Rows[k], lp.RowBounds[i], duals[k]);
        }

        for (var k = 0; k < columns.Length; k++)
        {
            var j = columns[k];
            point.Values[j] = values[k];
            point.ReducedCosts[j] = point.Price(j, lp);
            point.ColumnStatus[j] = StartingStatus(basis?.Columns[k], lp.ColumnBounds[j], point.ReducedCosts[j]);
        }

        lp.PostsolveStack.UndoAll(point, lp);
        return point;
    }
}
