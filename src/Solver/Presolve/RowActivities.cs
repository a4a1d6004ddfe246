namespace Halfspace.Solver.Presolve;

/// <summary>
/// The activity of each row, summed afresh when it is asked for after a change: updating it in place would gather rounding error.
/// </summary>
internal sealed class RowActivities(WorkingLp lp)
{
    // Each request pays for summing this many entries. A longer row has no activity until its requests have paid for it, which
    // keeps the time linear when a dense row changes between every two requests.
    private const int EntriesPerRequest = 64;

    private readonly Activity[] activities = GC.AllocateUninitializedArray<Activity>(lp.Rows.Count);
    private readonly bool[] isCurrent = new bool[lp.Rows.Count];
    private readonly int[] credit = new int[lp.Rows.Count];

    public ref readonly Activity this[int row] => ref activities[row];

    public void Invalidate(int row) => isCurrent[row] = false;

    /// <summary>Whether the row's activity may be read.</summary>
    public bool TryUpdate(int row)
    {
        if (isCurrent[row])
            return true;
        if ((credit[row] += EntriesPerRequest) < lp.Rows.Length(row))
            return false;
        Update(row);
        return true;
    }

    /// <summary>Brings the long rows up to date too, and puts them on the work list.</summary>
    public void UpdateAll()
    {
        lp.SpreadBoundChanges();
        for (var row = 0; row < isCurrent.Length; row++)
        {
            if (isCurrent[row] || !lp.Rows.IsLive(row))
                continue;
            Update(row);
            lp.ChangedRows.Add(row);
        }
    }

    /// <summary>
    /// The bounds of a column that are infinite or follow from one of its rows and the other columns' bounds.
    /// A bound is strictly implied when no feasible point reaches it.
    /// </summary>
    public Sides ImpliedSides(int column, bool strictly)
    {
        lp.SpreadBoundChanges();
        var bounds = lp.ColumnBounds[column];
        var implied = bounds.InfiniteSides;
        lp.Work.Spend(lp.Columns.Length(column));
        foreach (ref readonly var entry in lp.Columns[column])
        {
            if (implied == Sides.Both)
                break;
            var row = entry.Index;
            if (!TryUpdate(row))
                continue;
            ref readonly var activity = ref activities[row];
            var term = entry.Value * bounds;
            var limits = lp.RowBounds[row];
            if (!activity.Least.IsUseless
                && Reaches(activity.Least.Without(term.Lower) + term.Upper - limits.Upper, activity.Least.MagnitudeWithout(term.Lower) + Math.Abs(term.Upper)))
                implied |= entry.Value > 0 ? Sides.Upper : Sides.Lower;
            if (!activity.Greatest.IsUseless
                && Reaches(limits.Lower - activity.Greatest.Without(term.Upper) - term.Lower, activity.Greatest.MagnitudeWithout(term.Upper) + Math.Abs(term.Lower)))
                implied |= entry.Value > 0 ? Sides.Lower : Sides.Upper;
        }

        return implied;

        // The excess is how far the row is violated, at best, with the column at its bound. Opposite infinities give NaN, and false.
        bool Reaches(double excess, double magnitude) =>
            excess >= 0 ? !strictly || (Noise.IsClear(excess, magnitude) && excess > lp.FeasibilityTolerance) : !strictly && excess >= -Noise.Allowance(magnitude);
    }

    private void Update(int row)
    {
        activities[row] = Activity.Of(lp.Rows[row], lp.ColumnBounds);
        isCurrent[row] = true;
        credit[row] = 0;
        lp.Work.Spend(lp.Rows.Length(row));
    }
}
