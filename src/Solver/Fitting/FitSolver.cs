namespace Halfspace.Solver.Fitting;

/// <summary>
/// Solves a program that has a few columns shared by many rows, and otherwise only columns that belong to one observation: sums and
/// maxima of absolute residuals, quantile and hinge losses, with any side constraints on the shared columns. One object makes one solve.
/// </summary>
internal sealed class FitSolver(BoundedLp lp, FitReduction reduction)
{
    // With more shared columns, or fewer rows for each, dense pivots lose to the sparse engines.
    private const int MostShared = 200;
    private const int FewestRowsPerShared = 10;

    /// <summary>The solver for a program whose bounds are not crossed, or null when it has no such structure.</summary>
    /// <exception cref="SolveInterruptedException">A limit was reached; recognition reads the whole of a program that it accepts.</exception>
    public static FitSolver? TryRecognize(BoundedLp lp, SolveContext context) =>
        FitReduction.TryApply(lp, Math.Min(MostShared, lp.RowCount / FewestRowsPerShared), context) is { } reduction ? new FitSolver(lp, reduction) : null;

    /// <summary>Solves. A limit leaves no values: a vertex of some hinges says nothing of the others.</summary>
    /// <exception cref="SolveInterruptedException">The time ran out, or the solve was cancelled.</exception>
    public LpResult Solve(SolveContext context)
    {
        var problem = reduction.Problem;
        problem.Normalize(context);
        var vertex = new HingeVertex(problem, reduction.Start);
        var status = new Sifting(problem, vertex, context).Solve(() =>
        {
            if (context.IsWatched)
                context.Report(new SolveProgress { Method = SolveMethod.DualSimplex, Objective = lp.ObjectiveAt(reduction.Recover(vertex, SolveStatus.IterationLimit).Values) });
        });
        return status is SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded ? reduction.Recover(vertex, status) : new LpResult(status, SolveMethod.DualSimplex);
    }
}
