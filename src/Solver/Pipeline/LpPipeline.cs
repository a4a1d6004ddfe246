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
    // An attempt that takes more iterations than these, and so many for each row and column, has lost its way.
    private const int FewestIterations = 1000;
    private const int MendingIterationsEach = 1;
    private const int ColdIterationsEach = 10;

    private readonly BoundedLp lp;
    private readonly SolveContext context;
    private readonly ResultCheck check;
    private readonly SolveMethod method;
    private readonly Engines engines;
    private LpResult last;

    // A confirmed answer at a point so far out that rounding could hide infeasibility. It stands only if no attempt disagrees.
    private LpResult? farOut;
    private bool wasCalledInfeasible;

    // The first optimum that failed the test by no more than the last digits of its largest numbers.
    private LpResult? nearMiss;

    private LpPipeline(BoundedLp lp, SolveMethod method, SolveContext context, bool keepsAllEntries = false)
    {
        (this.lp, this.method, this.context) = (lp, method, context);
        (check, engines) = (new ResultCheck(lp, context.Options, keepsAllEntries), new Engines(method, context));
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
        return TryWithoutStandIns(start) ?? RunEngines(start);
    }

    private LpResult? TryWithoutStandIns(Basis? start)
    {
        // A textbook's right-hand sides, such as Klee and Minty's, are huge on purpose.
        if (StandIns.Remove(lp, Units, ofRowsToo: !ClassicalMethods.Includes(method)) is not { } loose)
            return null;
        var result = new LpPipeline(loose, method, context).RunEngines(start);
        return result.Status switch
        {
            SolveStatus.Unbounded or SolveStatus.NumericalFailure => null,
            SolveStatus.Optimal => StandIns.AreKept(lp, result.Values!) && check.IsFeasible(result.Values!) ? result : null,
            SolveStatus.Infeasible => result,
            _ => Accept(result),
        };
    }

    private LpResult RunEngines(Basis? start)
    {
        if (ClassicalMethods.Includes(method))
            return ClassicalMethods.Solve(lp, context);
        var claim = start is not null && method is (SolveMethod.Automatic or SolveMethod.DualSimplex or SolveMethod.PrimalSimplex)
            ? engines.SolveWarm(check.Swept(context), Units(), start)
            : engines.SolveCold(check.Swept(context), Units);
        return Accept(claim) ?? TryHarder() ?? TryAllEntries() ?? new LpResult(SolveStatus.NumericalFailure, last.Method);
    }

    // The entries that were taken to be negligible may be the very ones that decide.
    private LpResult? TryAllEntries() =>
        Units().IgnoresSmallEntries || !ReferenceEquals(check.Swept(), lp)
            ? new LpPipeline(lp, method, context, keepsAllEntries: true).TryHarder()
            : null;

    private LpResult? TryHarder()
    {
        var (feasibility, optimality) = (context.FeasibilityTolerance, context.OptimalityTolerance);

        // Where a simplex has lost its way, its basis is not worth mending.
        var isLost = last.Status == SolveStatus.NumericalFailure;
        return (isLost ? Accept(engines.InteriorPoint(Units())) : null)
            ?? Attempt(1e-1, Units(), last.Basis, last.Basis is null && method == SolveMethod.PrimalSimplex ? method : SolveMethod.Automatic)
            ?? Attempt(1e-3, Units(), last.Basis, SolveMethod.Automatic)
            ?? Attempt(1e-5, Units(), last.Basis, SolveMethod.PrimalSimplex)
            ?? nearMiss
            ?? Attempt(1e-1, Scaler.None(lp), last.Basis, SolveMethod.Automatic)
            ?? (isLost ? null : Accept(engines.InteriorPoint(Units())))
            ?? Attempt(1, Units(), null, SolveMethod.DualSimplex)
            ?? Attempt(1e-2, Units(), null, SolveMethod.PrimalSimplex)
            ?? Attempt(1e-2, Units(), null, SolveMethod.DualSimplex)
            ?? nearMiss
            ?? Attempt(1, Scaler.None(lp), null, SolveMethod.DualSimplex)
            ?? (wasCalledInfeasible ? null : farOut);

        LpResult? Attempt(double tightening, Scaler scaler, Basis? start, SolveMethod simplex)
        {
            context.FeasibilityTolerance = tightening * feasibility;
            context.OptimalityTolerance = tightening * optimality;
            var budget = FewestIterations + ((start is null ? ColdIterationsEach : MendingIterationsEach) * ((long)lp.RowCount + lp.ColumnCount));
            var claim = engines.Simplex(scaler, start, simplex, budget);
            (context.FeasibilityTolerance, context.OptimalityTolerance) = (feasibility, optimality);
            if (claim.Status == SolveStatus.IterationLimit && context.StopReason is null)
                return null;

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
        nearMiss ??= confirmed is null ? check.ConfirmToLastDigits(claim) : null;
        if (confirmed?.Values is not { } point || !check.IsFarOut(point))
            return confirmed;
        farOut ??= confirmed;
        return null;
    }
}
