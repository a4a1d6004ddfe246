using Halfspace.Solver.Checks;
using Halfspace.Solver.Cholesky;
using Halfspace.Solver.Scaling;

namespace Halfspace.Solver.InteriorPoint;

/// <summary>
/// The main loop: steps along the central path until the point is good enough, diverges along a certificate, or stalls.
/// </summary>
internal sealed class PathFollower
{
    private const int MostIterations = 300;

    // The method has stalled after this many iterations in which nothing fell below a share of its least value so far.
    private const int StallLimit = 12;
    private const int StallLimitNearOptimum = 3;
    private const double Progress = 0.9;
    private const double NearOptimum = 1e-7;

    // Certificates are looked for once an objective is this many times what the other side's data could explain.
    private const double Divergence = 1e3;

    // The first certificate only just passes, and might fail once unscaled. More iterations make it more accurate.
    private const int IterationsAfterCertificate = 2;

    private readonly BoundedLp lp;
    private readonly EqualityForm form;
    private readonly SolveContext context;
    private readonly PrimalDual point;
    private readonly Residuals residuals;
    private readonly PredictorCorrector stepper;
    private (double Primal, double Dual, double Complementarity, double Divergence) least =
        (double.MaxValue, double.MaxValue, double.MaxValue, double.MaxValue);
    private int idleIterations;

    public PathFollower(
        BoundedLp lp, EqualityForm form, NormalEquations equations, int mostCorrectors, SolveContext context)
    {
        this.lp = lp;
        this.form = form;
        this.context = context;
        point = StartingPoint.Find(form, equations);
        residuals = new Residuals(form, equations);
        stepper = new PredictorCorrector(
            form, new NewtonSystem(form, equations, point, residuals, context), point, residuals, mostCorrectors);
        Best = new PrimalDual(form);
    }

    /// <summary>The point with the least error so far.</summary>
    public PrimalDual Best { get; }

    public double BestError { get; private set; } = double.PositiveInfinity;

    /// <summary>
    /// Iterates until <paramref name="isGoodEnough"/> accepts a new <see cref="Best"/>, which gives an optimal status
    /// without values.
    /// </summary>
    public LpResult Run(Func<bool> isGoodEnough)
    {
        LpResult? certified = null;
        for (int iteration = 0, extraIterations = 0; iteration <= MostIterations; iteration++)
        {
            residuals.Measure(point);
            Report();
            if (!double.IsFinite(residuals.Error))
                break;
            var isStalled = HasStalled();
            if (residuals.Error < BestError)
            {
                Best.CopyFrom(point);
                BestError = residuals.Error;
                if (isGoodEnough())
                    return Result(SolveStatus.Optimal);
            }

            certified = FindCertificate(isStalled) ?? certified;
            if (isStalled || (certified is not null && extraIterations++ == IterationsAfterCertificate))
                break;
            if (context.StopReason is { } reason)
                return Result(reason) with { Values = form.RecoverValues(point.X) };
            stepper.Advance();
            context.Iterations++;
        }

        return certified ?? Result(SolveStatus.NumericalFailure);
    }

    private static LpResult Result(SolveStatus status) => new(status, SolveMethod.InteriorPoint);

    private bool HasStalled()
    {
        var isNearOptimum = BestError < NearOptimum;
        var hasProgressed = isNearOptimum
            ? residuals.Error < Progress * BestError
            : Lowers(ref least.Primal, residuals.PrimalInfeasibility / residuals.PrimalScale)
                | Lowers(ref least.Dual, residuals.DualInfeasibility / residuals.DualScale)
                | Lowers(ref least.Complementarity, residuals.Complementarity)
                | Lowers(
                    ref least.Divergence, 1 / (1 + Math.Max(residuals.DualObjective - residuals.PrimalObjective, 0)));
        idleIterations = hasProgressed ? 0 : idleIterations + 1;
        return idleIterations >= (isNearOptimum ? StallLimitNearOptimum : StallLimit);

        static bool Lowers(ref double least, double value)
        {
            // A measure at the level of rounding error can make no more progress.
            if (value >= Progress * least || least < Tolerance.SumError)
                return false;
            least = value;
            return true;
        }
    }

    /// <summary>
    /// Without an optimum, the duals grow along a Farkas certificate or the values along a ray, and so do their steps.
    /// </summary>
    private LpResult? FindCertificate(bool isLastChance)
    {
        if (isLastChance || residuals.DualObjective > Divergence * (residuals.DualScale + residuals.DualInfeasibility))
        {
            var gapIsReversed = residuals.DualObjective > residuals.PrimalObjective;
            if ((isLastChance || gapIsReversed) && (Farkas(point) ?? Farkas(stepper.Direction)) is { } farkas)
                return Result(SolveStatus.Infeasible) with { Farkas = farkas };
        }

        if (isLastChance
            || (residuals.PrimalObjective < residuals.DualObjective
                && -residuals.PrimalObjective > Divergence * residuals.PrimalScale))
        {
            if ((Ray(point) ?? Ray(stepper.Direction)) is { } ray)
                return Result(SolveStatus.Unbounded) with { Ray = ray };
        }

        return null;

        double[]? Farkas(PrimalDual candidate)
        {
            var y = form.RecoverDuals(candidate.Y);
            var ones = Scaler.None(lp);
            return FarkasCheck.Confirm(lp, y, ones)
                ?? FarkasCheck.Confirm(lp, FarkasPolish.Apply(lp, y, context), ones);
        }

        double[]? Ray(PrimalDual candidate) =>
            RayCheck.Confirm(lp, form.RecoverDirection(candidate.X), Scaler.None(lp));
    }

    private void Report()
    {
        if (!context.IsWatched)
            return;
        context.Report(new SolveProgress
        {
            Method = SolveMethod.InteriorPoint,
            Objective = residuals.PrimalObjective + form.Offset,
            PrimalInfeasibility = residuals.PrimalInfeasibility,
            DualInfeasibility = residuals.DualInfeasibility,
            Gap = residuals.Gap,
        });
    }
}
