using System.Runtime.CompilerServices;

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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryUpdate(int row) => isCurrent[row] || TryPay(row);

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

    /// <summary>Whether the wanted bounds of a column are infinite, or follow from its rows and the other columns' bounds.</summary>
    public bool AreImplied(int column, Sides wanted)
    {
        var bounds = lp.ColumnBounds[column];
        var open = wanted & ~bounds.InfiniteSides;
        if (open == Sides.None)
            return true;
        lp.SpreadBoundChanges();
        lp.Work.Spend(lp.Columns.Length(column));
        foreach (ref readonly var entry in lp.Columns[column])
        {
            var row = entry.Index;
            if (!TryUpdate(row))
                continue;
            ref readonly var activity = ref activities[row];
            var (raising, lowering) = entry.Value > 0 ? (Sides.Upper, Sides.Lower) : (Sides.Lower, Sides.Upper);
            var term = entry.Value * bounds;
            if ((open & raising) != 0 && !activity.Least.IsUseless
                && Reaches(activity.Least.Without(term.Lower) + term.Upper - lp.RowBounds[row].Upper, activity.Least.MagnitudeWithout(term.Lower) + Math.Abs(term.Upper)))
                open &= ~raising;
            if ((open & lowering) != 0 && !activity.Greatest.IsUseless
                && Reaches(lp.RowBounds[row].Lower - activity.Greatest.Without(term.Upper) - term.Lower, activity.Greatest.MagnitudeWithout(term.Upper) + Math.Abs(term.Lower)))
                open &= ~lowering;
            if (open == Sides.None)
                return true;
        }

        return false;
    }

    // The excess is how far a row is violated, at best, with the column at its bound.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Reaches(double excess, double magnitude) => excess >= -Noise.Allowance(magnitude);

    private bool TryPay(int row)
    {
        if ((credit[row] += EntriesPerRequest) < lp.Rows.Length(row))
            return false;
        Update(row);
        return true;
    }

    private void Update(int row)
    {
        activities[row] = Activity.Of(lp.Rows[row], lp.ColumnBounds);
        isCurrent[row] = true;
        credit[row] = 0;
        lp.Work.Spend(lp.Rows.Length(row));
    }
}
