using Halfspace.Solver.Fitting;
using Halfspace.Solver.InteriorPoint;
using Halfspace.Solver.Network;
using Halfspace.Solver.Presolve;
using Halfspace.Solver.Scaling;
using Halfspace.Solver.Simplex;

namespace Halfspace.Solver;

/// <summary>
/// Picks the engine for a program and runs it, with the steps that go around it. Nothing here is checked yet.
/// </summary>
internal sealed class EngineRunner(SolveMethod method, SolveContext context)
{
    // Below this many nonzeros a whole solve costs less than presolving or looking for structure does.
    private const int SmallestAnalysed = 16;

    // The dual has a row for each column with several entries, which pays from this many rows for each such column.
    private const int RowsPerColumnToDualize = 4;
    private const int FewestRowsToDualize = 100;
    private const double SingletonShareToPresolveDual = 0.2;

    // After a small edit a warm start needs few iterations. Past this many, another engine may be the better bet.
    private const int WarmIterations = 1000;

    /// <summary>
    /// Solves from nothing. <paramref name="getScaler"/> scales the program itself, which not every path needs.
    /// </summary>
    public LpResult SolveCold(BoundedLp lp, Func<Scaler> getScaler)
    {
        var isTiny = lp.Matrix.NonzeroCount < SmallestAnalysed;
        if (method == SolveMethod.NetworkSimplex)
            return SolveNetwork(lp);

        // Structure is looked for first, because presolve would destroy it.
        if (method == SolveMethod.Automatic && !isTiny && SolveByStructure(lp) is { } result)
            return result;
        return context.Options.Presolve && !isTiny ? SolvePresolved(lp, getScaler) : SolveAsGiven(getScaler());
    }

    /// <summary>Solves by the simplex method from a basis of a similar program.</summary>
    public LpResult SolveWarm(BoundedLp lp, Scaler scaler, Basis start)
    {
        var result = Simplex(scaler, start, method, method == SolveMethod.Automatic ? WarmIterations : long.MaxValue);
        return result.Status != SolveStatus.IterationLimit || context.StopReason is not null
            ? result
            : SolveByStructure(lp)
                ?? SolveScaled(scaler, (scaled, view) => EngineChoice.Solve(scaled, view, result.Basis, result.Method));
    }

    public LpResult Simplex(Scaler scaler, Basis? start, SolveMethod simplex, long budget = long.MaxValue) =>
        SolveScaled(scaler, (scaled, view) => Simplex(scaled, start, simplex, budget, view));

    public LpResult InteriorPoint(Scaler scaler) =>
        SolveScaled(scaler, (scaled, view) => new InteriorPointSolver(scaled, view).Solve());

    private LpResult SolveScaled(Scaler scaler, Func<BoundedLp, SolveContext, LpResult> solve) =>
        scaler.Recover(solve(scaler.Apply(), context.WithObjectiveScale(1 / scaler.Objective)));

    private static LpResult Simplex(BoundedLp scaled, Basis? start, SolveMethod simplex, long budget, SolveContext view)
    {
        var solver = new SimplexSolver(scaled, view) { IterationBudget = budget };
        if (start is not null)
            solver.SetBasis(start);
        solver.Solve(simplex);
        return solver.RefinedResult();
    }

    private LpResult SolveNetwork(BoundedLp lp)
    {
        var parameters = new FixedColumns(lp);
        if (NetworkSimplex.TryRecognize(parameters.Apply(), out var obstacle, context) is { } network)
            return parameters.Recover(network.Solve(context));
        obstacle = obstacle with { Column = parameters.OriginalColumn(obstacle.Column) };
        var (column, row) = context.Options.Source is { } names
            ? ($"'{names.ColumnName(obstacle.Column)}'", $"'{names.RowName(obstacle.Row)}'")
            : ($"column {obstacle.Column}", $"row {obstacle.Row}");
        throw new NotSupportedException(
            $"NetworkSimplex needs a pure network, which {column} breaks in {row}: {obstacle.Reason}. "
            + "SolveMethod.Automatic solves any model, and uses the network simplex wherever it applies.");
    }

    private LpResult? SolveByStructure(BoundedLp lp)
    {
        var parameters = new FixedColumns(lp);
        var reduced = parameters.Apply();
        var result = NetworkSimplex.TryRecognize(reduced, context)?.Solve(context)
            ?? SolveAsFit(reduced);
        return result is null or { Status: SolveStatus.NumericalFailure } ? null : parameters.Recover(result);
    }

    private LpResult? SolveAsFit(BoundedLp lp) =>
        FitSolver.TryRecognize(lp, context)?.Solve(context) is { } fit ? fit with { Engine = nameof(FitSolver) } : null;

    // What presolve finds infeasible comes without a proof, so the original is solved for one.
    private LpResult SolvePresolved(BoundedLp original, Func<Scaler> getScaler)
    {
        var presolved = Presolver.Run(SmallEntries.Remove(original, SmallEntries.Negligible, getScaler), context);
        var lp = presolved.Reduced;
        if (presolved.Verdict is not null)
            return SolveAsGiven(getScaler());
        var singletons = 0;
        for (var j = 0; j < lp.ColumnCount; j++)
            singletons += lp.Matrix.Length(j) == 1 ? 1 : 0;
        if (!IsDualEasier(lp, lp.ColumnCount - singletons))
        {
            var scaler = ReferenceEquals(lp, original) ? getScaler() : Scaler.For(lp, context);
            return presolved.Recover(SolveAsGiven(scaler));
        }

        // A column with one entry gives the dual a row with one entry, which presolve turns into a bound.
        var presolvesDual = singletons > SingletonShareToPresolveDual * lp.ColumnCount;
        var ofDual = new EngineRunner(method, context.WithObjectiveScale(-1));
        return presolved.Recover(Dualization.Solve(lp, dual => ofDual.SolveDual(dual, presolvesDual)));
    }

    private LpResult SolveDual(BoundedLp dual, bool presolves) =>
        presolves && Presolver.Run(dual, context) is { Verdict: null } presolved
            ? presolved.Recover(SolveAsGiven(Scaler.For(presolved.Reduced, context)))
            : SolveAsGiven(Scaler.For(dual, context));

    // Without an objective the dual has no right-hand side, and is as degenerate as can be.
    private static bool IsDualEasier(BoundedLp lp, long rowsOfDual) =>
        lp.RowCount >= Math.Max(FewestRowsToDualize, RowsPerColumnToDualize * rowsOfDual)
        && Array.Exists(lp.Cost, cost => cost != 0);

    private LpResult SolveAsGiven(Scaler scaler) => method switch
    {
        SolveMethod.Automatic => SolveScaled(scaler, (scaled, view) => EngineChoice.Solve(scaled, view)),
        SolveMethod.InteriorPoint when InteriorPoint(scaler) is { Status: not SolveStatus.NumericalFailure } result =>
            result,
        _ => Simplex(scaler, null, method == SolveMethod.PrimalSimplex ? method : SolveMethod.DualSimplex),
    };
}
