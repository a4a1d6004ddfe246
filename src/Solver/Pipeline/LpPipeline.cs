using Halfspace.Solver.Checks;
using Halfspace.Solver.Classical;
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
    private readonly SolveMethod method;
    private readonly Engines engines;
    private LpResult last;

    // A confirmed answer at a point so far out that rounding could hide infeasibility. It stands only if no attempt disagrees.
    private LpResult? farOut;
    private bool wasCalledInfeasible;

    private LpPipeline(BoundedLp lp, SolveMethod method, SolveContext context)
    {
        (this.lp, this.method, this.context) = (lp, method, context);
        (check, engines) = (new ResultCheck(lp, context.Options), new Engines(method, context));
        last = new LpResult(SolveStatus.NumericalFailure, method == SolveMethod.Automatic ? SolveMethod.DualSimplex : method);
    }

    /// <summary>Solves the program as a continuous one, from the given basis or cold, by the given method or that of the options.</summary>
    public static LpResult Solve(BoundedLp lp, Basis? start, SolveContext context, SolveMethod? method = null)
    {
        var pipeline = new LpPipeline(lp.IsInteger is null ? lp : lp with { IsInteger = null }, method ?? context.Options.Method, context);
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
        if (ClassicalMethods.Includes(method))
            return ClassicalMethods.Solve(lp, context);
        var claim = start is not null && method is (SolveMethod.Automatic or SolveMethod.DualSimplex or SolveMethod.PrimalSimplex)
            ? engines.SolveWarm(lp, Units(), start)
            : engines.SolveCold(lp, Units);
        return Accept(claim) ?? TryHarder() ?? (wasCalledInfeasible ? null : farOut) ?? new LpResult(SolveStatus.NumericalFailure, last.Method);
    }

    private LpResult? TryHarder()
    {
        var (feasibility, optimality) = (context.FeasibilityTolerance, context.OptimalityTolerance);
        return Attempt(1e-1, Units(), last.Basis, last.Basis is null && method == SolveMethod.PrimalSimplex ? method : SolveMethod.Automatic)
            ?? Attempt(1e-3, Units(), last.Basis, SolveMethod.Automatic)
            ?? Attempt(1e-5, Units(), last.Basis, SolveMethod.PrimalSimplex)
            ?? Attempt(1e-1, Scaler.None(lp), last.Basis, SolveMethod.Automatic)
            ?? Attempt(1e-2, Units(), null, SolveMethod.PrimalSimplex)
            ?? Attempt(1e-2, Units(), null, SolveMethod.DualSimplex)
            ?? Attempt(1, Scaler.None(lp), null, SolveMethod.DualSimplex);

        LpResult? Attempt(double tightening, Scaler scaler, Basis? start, SolveMethod simplex)
        {
            context.FeasibilityTolerance = tightening * feasibility;
            context.OptimalityTolerance = tightening * optimality;
            var claim = engines.Simplex(scaler, start, simplex);

            // Mending an engine's basis is part of that engine's run.
            return Accept(start is null ? claim : claim with { Method = last.Method });
        }
    }

    private Scaler Units() => check.UnitsWithin(context);

    // The final result, or null when the claim does not hold and another attempt is needed.
    private LpResult? Accept(LpResult claim)
    {
        last = claim;
        if (claim.Status is SolveStatus.TimeLimit or SolveStatus.IterationLimit or SolveStatus.Cancelled)
        {
            return claim.Values is { } values && check.IsFeasible(values)
                ? claim with { Duals = null, PrimalResidual = check.PrimalResidual }
                : claim with { Duals = null, Values = null };
        }

        wasCalledInfeasible |= claim.Status == SolveStatus.Infeasible;
        var confirmed = check.Confirm(claim);
        if (confirmed?.Values is not { } point || !check.IsFarOut(point))
            return confirmed;
        farOut ??= confirmed;
        return null;
    }
}
