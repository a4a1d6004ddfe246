namespace Halfspace.Solver.Presolve;

/// <summary>
/// Shrinks a program by rules that keep its optimal objective (Andersen and Andersen, "Presolving in linear programming", 1995).
/// Cheap rules follow the work lists until those are empty; the others sweep the whole program, in rounds, while that pays.
/// </summary>
internal static class Presolver
{
    // Another round follows one that removed at least this fraction of the rows and columns.
    private const double WorthwhileShrinkage = 0.03;

    /// <exception cref="SolveInterruptedException">The solve was cancelled or ran out of time.</exception>
    public static Presolved Run(BoundedLp original, SolveContext context)
    {
        var lp = new WorkingLp(original, context);
        FollowChanges(lp);
        Repeat(lp, [ImpliedFreeColumn.Sweep, DominatedColumns.Sweep, ParallelRows.Sweep, ParallelColumns.Sweep]);
        if (Apply(lp, SlackColumn.Sweep))
            Repeat(lp, [ParallelRows.Sweep, DominatedColumns.Sweep, ImpliedFreeColumn.Sweep, SlackColumn.Sweep]);
        Apply(lp, DependentEquations.Sweep);
        return new Presolved(original, lp);
    }

    private static int Size(WorkingLp lp) => lp.Rows.LiveCount + lp.Columns.LiveCount;

    private static void Repeat(WorkingLp lp, Action<WorkingLp>[] sweeps)
    {
        int before;
        do
        {
            before = Size(lp);
            foreach (var sweep in sweeps)
                Apply(lp, sweep);
        }
        while (Size(lp) < (1 - WorthwhileShrinkage) * before);
    }

    private static bool Apply(WorkingLp lp, Action<WorkingLp> sweep)
    {
        var before = Size(lp);
        if (lp.MustStop || before == 0)
            return false;
        sweep(lp);
        FollowChanges(lp);
        return Size(lp) < before;
    }

    private static void FollowChanges(WorkingLp lp)
    {
        EmptyWorkLists(lp);
        lp.Activities.UpdateAll();
        EmptyWorkLists(lp);
    }

    private static void EmptyWorkLists(WorkingLp lp)
    {
        while (!lp.MustStop && !(lp.ChangedRows.IsEmpty && lp.ChangedColumns.IsEmpty))
        {
            foreach (var column in lp.ChangedColumns.Take())
            {
                if (lp.Columns.IsLive(column) && !FixedColumn.TryApply(lp, column))
                    UnlockedColumn.TryApply(lp, column);
            }

            var rows = lp.ChangedRows.Take();
            foreach (var row in rows)
            {
                if (lp.Rows.IsLive(row) && lp.Rows.Length(row) == 1)
                    SingletonRow.Apply(lp, row);
            }

            lp.SpreadBoundChanges();
            foreach (var row in rows)
            {
                if (lp.Rows.IsLive(row) && lp.Activities.TryUpdate(row) && !RedundantRow.TryApply(lp, row))
                    ForcingRow.TryApply(lp, row);
            }

            foreach (var row in rows)
            {
                if (lp.Rows.IsLive(row) && lp.Rows.Length(row) == 2 && !lp.MustStop)
                    DoubletonEquation.TryApply(lp, row);
            }

            lp.Work.Spend(rows.Length);
        }
    }
}
