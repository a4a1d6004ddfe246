using Halfspace.Solver.Presolve;
using Halfspace.Solver.Scaling;
using Halfspace.Solver.Simplex;

namespace Halfspace.Solver;

/// <summary>Picks the engine for a program and runs it, with the steps that go around it. Nothing here is checked yet.</summary>
internal static class Engines
{
    // Below this many nonzeros a whole solve costs less than presolving does.
    private const int SmallestPresolved = 16;

    // The basis of the dual is as large as the number of columns, which pays from this many rows for each column.
    private const int RowsPerColumnToDualize = 4;
    private const int FewestRowsToDualize = 100;

    /// <summary>Solves from nothing by the method of the options. <paramref name="units"/> gives the program's own scaling.</summary>
    public static LpResult SolveCold(BoundedLp lp, Func<Scaler> units, SolveContext context)
    {
        if (!context.Options.Presolve || lp.Matrix.NonzeroCount < SmallestPresolved)
            return SolveGeneral(lp, units(), context);

        // What presolve finds infeasible or unbounded comes without a proof, so the original is solved for one.
        var presolved = Presolver.Run(lp, context);
        return presolved.Verdict is not null || ReferenceEquals(presolved.Reduced, lp)
            ? SolveGeneral(lp, units(), context)
            : presolved.Recover(SolveGeneral(presolved.Reduced, Scaler.For(presolved.Reduced), context));
    }

    public static LpResult Simplex(Scaler scaler, Basis? start, SolveMethod method, SolveContext context) =>
        scaler.Recover(InObjectiveUnits(1 / scaler.Objective, context, () => Simplex(scaler.Apply(), start, method, context)));

    private static LpResult SolveGeneral(BoundedLp lp, Scaler scaler, SolveContext context)
    {
        var method = context.Options.Method;
        if (!context.Options.Presolve || lp.RowCount < Math.Max(FewestRowsToDualize, RowsPerColumnToDualize * (long)lp.ColumnCount))
            return Simplex(scaler, null, method, context);
        var dualization = new Dualization(lp);
        return dualization.Recover(InObjectiveUnits(-1, context, () => Simplex(Scaler.For(dualization.Dual), null, method, context)));
    }

    private static LpResult Simplex(BoundedLp scaled, Basis? start, SolveMethod method, SolveContext context)
    {
        var solver = new SimplexSolver(scaled, context);
        if (start is not null)
            solver.SetBasis(start);
        solver.Solve(method is SolveMethod.DualSimplex or SolveMethod.PrimalSimplex ? method : SolveMethod.Automatic);
        return solver.Result();
    }

    // Progress is reported in the user's objective, whatever multiple of it the engine sees.
    private static LpResult InObjectiveUnits(double scale, SolveContext context, Func<LpResult> engine)
    {
        context.ObjectiveScale *= scale;
        var result = engine();
        context.ObjectiveScale /= scale;
        return result;
    }
}
