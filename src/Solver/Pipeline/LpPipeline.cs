using Halfspace.Solver.Checks;
using Halfspace.Solver.Scaling;

namespace Halfspace.Solver;

/// <summary>
/// Takes a continuous program through its engine and back, and gives a status only once it is confirmed on the original data.
/// A claim that fails is followed by ever more careful attempts.
/// </summary>
internal sealed class LpPipeline
{
    private readonly BoundedLp lp;
    private readonly SolveContext context;
    private readonly ResultCheck check;
    private LpResult last;

    private LpPipeline(BoundedLp lp, SolveContext context)
    {
        (this.lp, this.context, check) = (lp, context, new ResultCheck(lp, context.Options));
        var method = context.Options.Method;
        last = new LpResult(SolveStatus.NumericalFailure, method == SolveMethod.Automatic ? SolveMethod.DualSimplex : method);
    }

    /// <summary>Solves the program as a continuous one, from the given basis or cold.</summary>
    public static LpResult Solve(BoundedLp lp, Basis? start, SolveContext context)
    {
        var pipeline = new LpPipeline(lp.IsInteger is null ? lp : lp with { IsInteger = null }, context);
        var settings = (context.FeasibilityTolerance, context.OptimalityTolerance, context.ObjectiveScale);
        try
        {
            return pipeline.Run(start);
        }
        catch (SolveInterruptedException interruption)
        {
            return new LpResult(interruption.Status, pipeline.last.Method);
        }
        finally
        {
            (context.FeasibilityTolerance, context.OptimalityTolerance, context.ObjectiveScale) = settings;
        }
    }

    private LpResult Run(Basis? start)
    {
        context.ThrowIfInterrupted();
        if (lp.HasCrossedBounds())
            return last with { Status = SolveStatus.Infeasible, Farkas = new double[lp.RowCount] };
        var claim = start is null
            ? Engines.SolveCold(lp, () => check.Units, context)
            : Engines.Simplex(check.Units, start, context.Options.Method, context);
        return Accept(claim) ?? TryHarder() ?? new LpResult(SolveStatus.NumericalFailure, last.Method);
    }

    private LpResult? TryHarder()
    {
        if (Tune.K == 1) Console.WriteLine($"retry {last.Status} {context.Iterations} {check.PrimalResidual} {check.DualResidual}");
        var (feasibility, optimality) = (context.FeasibilityTolerance, context.OptimalityTolerance);
        return Attempt(1e-2, check.Units, last.Basis, SolveMethod.Automatic)
            ?? Attempt(1e-4, check.Units, last.Basis, SolveMethod.PrimalSimplex)
            ?? Attempt(1e-1, Scaler.None(lp), last.Basis, SolveMethod.Automatic)
            ?? Attempt(1e-2, check.Units, null, SolveMethod.PrimalSimplex)
            ?? Attempt(1e-2, check.Units, null, SolveMethod.DualSimplex)
            ?? Attempt(1, Scaler.None(lp), null, SolveMethod.DualSimplex);

        LpResult? Attempt(double tightening, Scaler scaler, Basis? start, SolveMethod method)
        {
            context.FeasibilityTolerance = Math.Max(tightening * feasibility, 1e-13);
            context.OptimalityTolerance = Math.Max(tightening * optimality, 1e-13);
            return Accept(Engines.Simplex(scaler, start, method, context));
        }
    }

    // The final result, or null when the claim does not hold and another attempt is needed.
    private LpResult? Accept(LpResult claim)
    {
        last = claim;
        if (claim.Status is not (SolveStatus.TimeLimit or SolveStatus.IterationLimit or SolveStatus.Cancelled))
            return check.Confirm(claim);
        return claim.Values is { } values && check.IsFeasible(values)
            ? claim with { Duals = null, PrimalResidual = check.PrimalResidual }
            : claim with { Duals = null, Values = null };
    }
}
