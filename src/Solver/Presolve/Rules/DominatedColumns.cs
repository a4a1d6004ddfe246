namespace Halfspace.Solver.Presolve;

/// <summary>
/// A column that never reaches its upper bound has a reduced cost c − a'y ≥ 0 (and the reverse for the lower), which bounds the
/// duals y. Another column whose reduced cost has one sign over all those y is fixed. <see cref="FixedColumn"/> holds the undo.
/// </summary>
internal sealed class DominatedColumns
{
    private readonly WorkingLp lp;
    private readonly BoundPair[] duals;

    // The column behind each bound on a dual. It must stay, or the bound would not hold in the reduced program.
    private readonly int[] lowerSource;
    private readonly int[] upperSource;
    private readonly bool[] isSource;

    private DominatedColumns(WorkingLp lp)
    {
        this.lp = lp;
        duals = new BoundPair[lp.Rows.Count];
        (lowerSource, upperSource, isSource) = (new int[duals.Length], new int[duals.Length], new bool[lp.Columns.Count]);
        lowerSource.AsSpan().Fill(-1);
        upperSource.AsSpan().Fill(-1);
        for (var row = 0; row < duals.Length; row++)
        {
            var (lower, upper) = lp.RowBounds[row];
            duals[row] = new BoundPair(double.IsFinite(upper) ? double.NegativeInfinity : 0, double.IsFinite(lower) ? double.PositiveInfinity : 0);
        }
    }

    public static void Sweep(WorkingLp lp)
    {
        var rule = new DominatedColumns(lp);
        rule.BoundDuals(fromSingletons: true);
        rule.BoundDuals(fromSingletons: false);
        for (var column = 0; column < lp.Columns.Count && !lp.MustStop; column++)
        {
            if (lp.Columns.IsLive(column) && !rule.isSource[column])
                rule.TryFix(column);
        }
    }

    private void BoundDuals(bool fromSingletons)
    {
        var known = duals.AsSpan().ToArray();
        for (var column = 0; column < lp.Columns.Count; column++)
        {
            if (lp.Columns.IsLive(column) && lp.Columns.Length(column) == 1 == fromSingletons && !lp.IsInteger(column))
                BoundDualsBy(column, known);
        }

        for (var row = 0; row < duals.Length; row++)
        {
            if (lowerSource[row] >= 0)
                isSource[lowerSource[row]] = true;
            if (upperSource[row] >= 0)
                isSource[upperSource[row]] = true;
        }
    }

    private void BoundDualsBy(int column, BoundPair[] known)
    {
        var entries = lp.Columns[column];
        lp.Work.Spend(entries.Length);
        var price = Activity.Of(entries, known);
        if (price.IsUseless)
            return;
        var unreached = lp.Activities.ImpliedSides(column, strictly: true);
        var isCapped = (unreached & Sides.Upper) != 0 && !price.Least.IsUseless;
        var isFloored = (unreached & Sides.Lower) != 0 && !price.Greatest.IsUseless;
        if (!isCapped && !isFloored)
            return;
        var cost = lp.Cost[column];
        var magnitude = Math.Max(Math.Abs(cost), lp.CostMagnitude[column]);
        foreach (ref readonly var entry in entries)
        {
            var row = entry.Index;
            var term = entry.Value * known[row];
            var (lower, upper) = new BoundPair(
                isFloored ? Noise.Flush(cost - price.Greatest.Without(term.Upper), magnitude) : double.NegativeInfinity,
                isCapped ? Noise.Flush(cost - price.Least.Without(term.Lower), magnitude) : double.PositiveInfinity) / entry.Value;
            if (lower > duals[row].Lower)
                (duals[row], lowerSource[row]) = (duals[row] with { Lower = lower }, column);
            if (upper < duals[row].Upper)
                (duals[row], upperSource[row]) = (duals[row] with { Upper = upper }, column);
        }
    }

    private void TryFix(int column)
    {
        lp.Work.Spend(lp.Columns.Length(column));
        var price = Activity.Of(lp.Columns[column], duals);
        var cost = lp.Cost[column];
        if (!TryFixAt(column, BasisStatus.AtLower, cost - price.Greatest.Total, price.Greatest.Magnitude))
            TryFixAt(column, BasisStatus.AtUpper, price.Least.Total - cost, price.Least.Magnitude);
    }

    // The pull is the least by which the reduced cost draws the column to that side.
    private bool TryFixAt(int column, BasisStatus side, double pull, double magnitude)
    {
        magnitude += lp.CostMagnitude[column];
        var isDominated = side.IsAt(lp.ColumnBounds[column].InfiniteSides) ? Noise.IsClear(pull, magnitude) : pull >= -Noise.Allowance(magnitude);
        if (isDominated)
            FixedColumn.Apply(lp, column, side);
        return isDominated;
    }
}
