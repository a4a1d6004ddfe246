namespace Halfspace.Solver.InteriorPoint;

/// <summary>Chooses between the dual simplex and the interior point for <see cref="SolveMethod.Automatic"/>.</summary>
internal static class EngineChoice
{
    /// <summary>Solves a scaled program from nothing, by the engine that is predicted to be the faster.</summary>
    public static LpResult Solve(BoundedLp lp, SolveContext context)
    {
        if (InteriorPointIfFaster(lp, context)?.Solve() is { Status: not SolveStatus.NumericalFailure } result)
            return result;
        var simplex = new Simplex.SimplexSolver(lp, context);
        simplex.Solve();
        return simplex.RefinedResult();
    }

    /// <summary>The interior point, analysed and ready, when it is predicted to be the faster; otherwise null.</summary>
    public static InteriorPointSolver? InteriorPointIfFaster(BoundedLp lp, SolveContext context)
    {
        if (lp.RowCount < 600)
            return null;
        var limit = 4.0 * lp.RowCount * (lp.Matrix.NonzeroCount + 10.0 * lp.RowCount);
        var solver = new InteriorPointSolver(lp, context, limit);
        return solver.WorkPerIteration <= limit ? solver : null;
    }
}
