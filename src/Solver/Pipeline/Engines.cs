using Halfspace.Solver.Scaling;
using Halfspace.Solver.Simplex;

namespace Halfspace.Solver;

/// <summary>Runs one engine on one program.</summary>
internal static class Engines
{
    /// <summary>Runs an engine on the scaled program, and gives its result in the user's units.</summary>
    public static LpResult InUnits(Scaler scaler, SolveContext context, Func<BoundedLp, LpResult> engine)
    {
        context.ObjectiveScale /= scaler.Objective;
        var result = engine(scaler.Apply());
        context.ObjectiveScale *= scaler.Objective;
        return scaler.Recover(result);
    }

    public static LpResult Simplex(BoundedLp lp, Basis? start, SolveMethod method, SolveContext context)
    {
        var solver = new SimplexSolver(lp, context);
        if (start is not null)
            solver.SetBasis(start);
        solver.Solve(method is SolveMethod.DualSimplex or SolveMethod.PrimalSimplex ? method : SolveMethod.Automatic);
        return solver.Result();
    }
}
