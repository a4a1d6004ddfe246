using Halfspace.Solver.InteriorPoint;

namespace Halfspace.Solver;

/// <summary>
/// The interior point as the alternative to a running simplex: what it would cost, and its result. Spare threads
/// analyse and solve ahead of need. The analyses have limits that depend on the matrix alone, so no answer given here
/// depends on how far those threads have come.
/// </summary>
internal sealed class InteriorPointCandidate(BoundedLp lp, SolveContext context) : IDisposable
{
    // The iterations of a solve with this many rows and columns, which grow with this power of their number.
    private const int TypicalIterations = 25;
    private const double TypicalSize = 20_000;
    private const double SizeExponent = 0.15;

    // The guess leaves out fill and iterative refinement, and an iteration seldom costs less than this multiple of it.
    private const double GuessFactor = 1.5;

    // An analysis is abandoned when the work is seen to be this many times the least that it was known to be.
    private const double Headroom = 4;

    private readonly double iterations =
        TypicalIterations * Math.Pow((lp.RowCount + lp.ColumnCount) / TypicalSize, SizeExponent);

    // The least that an iteration is known to cost, and after the last analysis the prediction.
    private double workPerIteration = GuessFactor * InteriorPointSolver.GuessWorkPerIteration(lp);
    private Speculation<InteriorPointSolver>? analysis;
    private Speculation<PathEnd>? solve;

    /// <summary>Whether a whole solve is predicted to take at most this many flops.</summary>
    public bool CostsAtMost(double work)
    {
        while (solve is null && MayCostAtMost(work))
            TakeAnalysis();
        return MayCostAtMost(work);
    }

    /// <summary>Keeps a spare thread at the next step, unless a solve is known to take more flops than this.</summary>
    public void RunAhead(double mostWork)
    {
        if (analysis is { IsReady: true })
            TakeAnalysis();
        if (!MayCostAtMost(mostWork))
            return;

        // How many iterations a limit leaves is known only when the simplex has stopped.
        if (solve is null)
            Analysis().RunAhead();
        else if (context.Options.IterationLimit is null)
            solve.RunAhead();
    }

    /// <summary>The end of the path, once. <see cref="CostsAtMost"/> must have been true.</summary>
    public PathEnd FollowPath()
    {
        var end = solve!.Take();
        solve = null;
        return end;
    }

    public void Dispose()
    {
        analysis?.Dispose();
        solve?.Dispose();
    }

    private bool MayCostAtMost(double work) => iterations * workPerIteration <= work;

    private Speculation<InteriorPointSolver> Analysis() => analysis ??= Analysis(Headroom * workPerIteration);

    private Speculation<InteriorPointSolver> Analysis(double limit) =>
        new(view => new InteriorPointSolver(lp, view, limit), context);

    private void TakeAnalysis()
    {
        var solver = Analysis().Take();
        analysis = null;
        if (double.IsFinite(solver.WorkPerIteration))
        {
            workPerIteration = Math.Max(workPerIteration, solver.WorkPerIteration);
            solve = new(view => solver.In(view).FollowPath(), context);
        }
        else
        {
            workPerIteration *= Headroom;
        }
    }
}
