namespace Halfspace.Solver.Fitting;

/// <summary>
/// Solves a program that has a few columns shared by many rows, and otherwise only columns that belong to one
/// observation: sums and maxima of absolute residuals, quantile and hinge losses, with any side constraints on the
/// shared columns. One object makes one solve.
/// </summary>
internal sealed class FitSolver(BoundedLp lp, FitReduction reduction)
{
    // With more shared columns, or fewer rows for each, dense pivots lose to the sparse engines.
    private const int MostShared = 200;
    private const int FewestRowsPerShared = 10;

    // Beyond this many the interior point is faster, unless there are so many rows for each that sifting skips most.
    private const int MostSharedOfFewRows = 80;
    private const int ManyRowsPerShared = 200;

    // After the time limit or cancellation, working out the last point may take this long.
    private static readonly SolveOptions Grace = new() { TimeLimit = TimeSpan.FromMilliseconds(40) };

    /// <summary>The solver for a program whose bounds are not crossed, or null when it has no such structure.</summary>
    /// <exception cref="SolveInterruptedException">
    /// A limit was reached; recognition reads the whole of a program that it accepts.
    /// </exception>
    public static FitSolver? TryRecognize(BoundedLp lp, SolveContext context)
    {
        var mostShared = Math.Min(
            lp.RowCount / FewestRowsPerShared,
            Math.Clamp(lp.RowCount / ManyRowsPerShared, MostSharedOfFewRows, MostShared));
        return FitReduction.TryApply(lp, mostShared, context) is { } reduction ? new FitSolver(lp, reduction) : null;
    }

    /// <summary>Solves. A limit gives the last vertex, which may violate constraints.</summary>
    /// <exception cref="SolveInterruptedException">A limit was reached before there was a point.</exception>
    public LpResult Solve(SolveContext context)
    {
        reduction.Problem.Normalize(scalesVariables: !reduction.IsOrthogonalized, context);
        var vertex = new HingeVertex(reduction.Problem, reduction.Start);
        try
        {
            var status = new Sifting(reduction.Problem, vertex, context).Solve(() => Report(vertex, context));
            return status switch
            {
                SolveStatus.NumericalFailure => new LpResult(status, SolveMethod.DualSimplex),
                SolveStatus.IterationLimit => LastVertex(vertex, status, context),
                SolveStatus.TimeLimit or SolveStatus.Cancelled => LastVertex(vertex, status, new SolveContext(Grace)),
                _ => reduction.Recover(vertex, status, context),
            };
        }
        catch (SolveInterruptedException interruption)
        {
            return LastVertex(vertex, interruption.Status, new SolveContext(Grace));
        }
    }

    private LpResult LastVertex(HingeVertex vertex, SolveStatus status, SolveContext limits)
    {
        var nothing = new LpResult(status, SolveMethod.DualSimplex);
        try
        {
            return vertex.TryLocate(reduction.Problem, limits) ? reduction.Recover(vertex, status, limits) : nothing;
        }
        catch (SolveInterruptedException)
        {
            return nothing;
        }
    }

    private void Report(HingeVertex vertex, SolveContext context)
    {
        if (!context.IsWatched)
            return;
        var values = reduction.Recover(vertex, SolveStatus.IterationLimit, context).Values;
        context.Report(new SolveProgress { Method = SolveMethod.DualSimplex, Objective = lp.ObjectiveAt(values) });
    }
}
