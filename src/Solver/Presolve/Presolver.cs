namespace Halfspace.Solver.Presolve;

/// <summary>
/// Presolve (Andersen and Andersen, 1995): shrinks a program by rules that keep its optimal objective. Cheap rules look
/// at each row and column that has changed; the others sweep the whole program, in rounds, while that pays.
/// </summary>
/// <remarks>
/// To add a rule, write one file in <c>Rules</c> (<see cref="SingletonRow"/> is a short model). It changes the
/// <see cref="WorkingLp"/> and pushes an <see cref="IReduction"/> that undoes the change. Then add its <c>Sweep</c> to
/// a list below, or call its <c>TryApply</c> from <see cref="ApplyCheapRules"/>.
/// </remarks>
internal static class Presolver
{
    // Another round follows one that removed at least this fraction of the rows and columns.
    private const double WorthwhileShrinkage = 0.08;

    private static readonly Action<WorkingLp>[] MainSweeps =
        [ImpliedFreeColumn.Sweep, DominatedColumns.Sweep, ParallelRows.Sweep, ParallelColumns.Sweep];

    // These wait until the main sweeps stall, because removing a slack column spoils an equation for substitution.
    private static readonly Action<WorkingLp>[] LateSweeps = [SlackColumn.Sweep, DominatedRows.Sweep];

    /// <exception cref="SolveInterruptedException">The solve was cancelled or ran out of time.</exception>
    public static Presolved Run(BoundedLp original, SolveContext context)
    {
        var lp = new WorkingLp(original, context);
        lp.DebugPoint?.Check("the rounding of bounds");
        FollowChanges(lp);

        var isShrinking = true;
        while (isShrinking)
            isShrinking = Shrinks(lp, MainSweeps) || Shrinks(lp, LateSweeps);
        Shrinks(lp, DependentEquations.Sweep);
        return new Presolved(original, lp);
    }

    /// <summary>Runs only the rules for single rows and columns, which leave every long equation as it is.</summary>
    /// <exception cref="SolveInterruptedException">The solve was cancelled or ran out of time.</exception>
    public static Presolved RunCheapRules(BoundedLp original, SolveContext context)
    {
        var lp = new WorkingLp(original, context);
        lp.DebugPoint?.Check("the rounding of bounds");
        FollowChanges(lp);
        return new Presolved(original, lp);
    }

    private static int Size(WorkingLp lp) => lp.Rows.LiveCount + lp.Columns.LiveCount;

    // Runs the sweeps, and says whether they removed enough to go on.
    private static bool Shrinks(WorkingLp lp, params ReadOnlySpan<Action<WorkingLp>> sweeps)
    {
        var before = Size(lp);
        foreach (var sweep in sweeps)
        {
            if (lp.MustStop || Size(lp) == 0)
                return false;
            sweep(lp);
            lp.DebugPoint?.Check(sweep.Method.DeclaringType!.Name);
            FollowChanges(lp);
        }

        return Size(lp) < (1 - WorthwhileShrinkage) * before;
    }

    // Long rows get their activities lazily, so the cheap rules see them only after all have been updated.
    private static void FollowChanges(WorkingLp lp)
    {
        ApplyCheapRules(lp);
        lp.Activities.UpdateAll();
        ApplyCheapRules(lp);
    }

    private static void ApplyCheapRules(WorkingLp lp)
    {
        while (!lp.MustStop && !(lp.ChangedRows.IsEmpty && lp.ChangedColumns.IsEmpty))
        {
            foreach (var column in lp.ChangedColumns.Take())
            {
                if (lp.Columns.IsLive(column) && FixedColumn.TryApply(lp, column))
                    lp.DebugPoint?.Check(nameof(FixedColumn));
                if (lp.Columns.IsLive(column) && DualFixing.TryApply(lp, column))
                    lp.DebugPoint?.Check(nameof(DualFixing));
            }

            var rows = lp.ChangedRows.Take();
            foreach (var row in rows)
            {
                if (lp.Rows.IsLive(row) && lp.Rows.Length(row) == 1 && SingletonRow.TryApply(lp, row))
                    lp.DebugPoint?.Check(nameof(SingletonRow));
            }

            lp.SpreadBoundChanges();
            foreach (var row in rows)
            {
                if (!lp.Rows.IsLive(row) || !lp.Activities.TryUpdate(row))
                    continue;
                if (RedundantRow.TryApply(lp, row))
                    lp.DebugPoint?.Check(nameof(RedundantRow));
                else if (ForcingRow.TryApply(lp, row))
                    lp.DebugPoint?.Check(nameof(ForcingRow));
            }

            foreach (var row in rows)
            {
                if (lp.Rows.IsLive(row) && lp.Rows.Length(row) == 2 && !lp.MustStop
                    && DoubletonEquation.TryApply(lp, row))
                {
                    lp.DebugPoint?.Check(nameof(DoubletonEquation));
                }
            }

            lp.Work.Spend(rows.Length);
        }
    }
}
