using Halfspace.Solver.Scaling;

namespace Halfspace.Solver.Checks;

/// <summary>
/// Tests what an engine claims against a program's original data. An error is allowed when it is rounding noise beside the terms
/// that it came from, or within its <see cref="Allowance"/>.
/// </summary>
/// <param name="lp">The program.</param>
/// <param name="options">The tolerances.</param>
/// <param name="keepsAllEntries">Whether to take even the tiniest entries at their word, in certificates and in the units.</param>
internal sealed class ResultCheck(BoundedLp lp, SolveOptions options, bool keepsAllEntries = false)
{
    /// <summary>A sum may be wrong by this share of the sum of its terms' sizes.</summary>
    public const double Rounding = 1e-11;

    // A point far out along a ray has huge terms, in whose rounding any violation could hide. So beyond this many tolerances a
    // violation passes only if it is as small as the last digits of its terms.
    private const double MostRoundingInTolerances = 100;
    private const double LastDigits = 4e-15;

    // A point is far out when, in natural units, it is this many times the largest bound.
    private const double FarOut = 1e8;

    private BoundedLp? swept;
    private Scaler? units;

    // In natural units: the errors of a value and of a dual that are put down to the rounding of the largest.
    private double primalNoise;
    private double dualNoise;

    /// <summary>The largest violation of a row or bound at the last point tested.</summary>
    public double PrimalResidual { get; private set; } = double.NaN;

    /// <summary>The largest dual or reduced cost that presses against an infinite bound, in the last test of optimality.</summary>
    public double DualResidual { get; private set; } = double.NaN;

    /// <summary>The program's natural units, worked out only when needed.</summary>
    public Scaler Units => units ?? UnitsWithin(null);

    /// <summary>The same for an engine's use, which a limit may interrupt. They apply to the <see cref="Swept"/> program.</summary>
    public Scaler UnitsWithin(SolveContext? context) => units ??= keepsAllEntries ? Scaler.ForAllEntries(lp, context) : Scaler.For(Swept(context), context);

    /// <summary>The program without its <see cref="Dust.Residue"/>, which is what certificates are about.</summary>
    public BoundedLp Swept(SolveContext? context = null) => swept ??= keepsAllEntries ? lp : Dust.Remove(lp, Dust.Residue, context);

    /// <summary>The result with its noise removed and its residuals filled in, or null unless it proves its status.</summary>
    public LpResult? Confirm(LpResult claim) => claim switch
    {
        { Status: SolveStatus.Optimal, Values: { } x, Duals: { } y } when IsOptimal(x, y) =>
            claim with { PrimalResidual = PrimalResidual, DualResidual = DualResidual },
        { Status: SolveStatus.Infeasible, Farkas: { } y } when FarkasCheck.Confirm(Swept(), y, Units) is { } proof =>
            claim with { Farkas = proof, Values = null, Duals = null },
        { Status: SolveStatus.Unbounded, Values: { } x, Ray: { } ray } when IsFeasible(x) && RayCheck.Confirm(Swept(), ray, Units) is { } proof =>
            claim with { Ray = proof, Duals = null },
        _ => null,
    };

    /// <summary>
    /// Confirms an optimum whose errors are within the tolerances in natural units, and in the last digits of its largest value or dual.
    /// In a row or column of huge unit that can be more than <see cref="Confirm"/> allows, and yet no basis may do better.
    /// </summary>
    public LpResult? ConfirmToLastDigits(LpResult claim)
    {
        if (claim is not { Status: SolveStatus.Optimal, Values: { } x, Duals: { } y } || IsFarOut(x))
            return null;
        primalNoise = Noise(options.FeasibilityTolerance, x.Select((value, j) => value / Units.Column[j]));
        dualNoise = Noise(options.OptimalityTolerance, y.Select((dual, i) => dual * Units.Objective / Units.Row[i]));
        var confirmed = Confirm(claim);
        primalNoise = dualNoise = 0;
        return confirmed;

        static double Noise(double tolerance, IEnumerable<double> natural) => Math.Min(tolerance, LastDigits * Vectors.Largest([.. natural]));
    }

    public bool IsFeasible(double[] x) => IsFeasible(x, out _);

    /// <summary>Whether a point dwarfs every bound of the program, so that the rounding of its rows could hide a real violation.</summary>
    public bool IsFarOut(double[] x)
    {
        if (units is null && Vectors.Largest(x) < FarOut)
            return false;
        var (point, bounds) = (0.0, 1.0);
        for (var j = 0; j < x.Length; j++)
        {
            point = Math.Max(point, Math.Abs(x[j]) / Units.Column[j]);
            bounds = Math.Max(bounds, Bound.LargerFinite(lp.ColumnLower[j], lp.ColumnUpper[j]) / Units.Column[j]);
        }

        for (var i = 0; i < lp.RowCount; i++)
            bounds = Math.Max(bounds, Bound.LargerFinite(lp.RowLower[i], lp.RowUpper[i]) * Units.Row[i]);
        return point > FarOut * bounds;
    }

    private bool IsFeasible(double[] x, out double[] activity)
    {
        var (matrix, allowance) = (lp.Matrix, new Allowance(options.FeasibilityTolerance, Vectors.Largest(x), primalNoise));
        activity = new double[lp.RowCount];
        var size = new double[lp.RowCount];
        PrimalResidual = 0;
        for (var j = 0; j < x.Length; j++)
        {
            var violation = Math.Max(lp.ColumnLower[j] - x[j], x[j] - lp.ColumnUpper[j]);
            if (!double.IsFinite(x[j]) || (violation > Rounding * Math.Abs(x[j]) && violation > allowance.In(Units.Column[j])))
                return false;
            PrimalResidual = Math.Max(PrimalResidual, violation);
            for (int p = matrix.Start[j], end = x[j] == 0 ? p : matrix.Start[j + 1]; p < end; p++)
            {
                var term = matrix.Value[p] * x[j];
                activity[matrix.Index[p]] += term;
                size[matrix.Index[p]] += Math.Abs(term);
            }
        }

        allowance = allowance with { Largest = Math.Max(allowance.Largest, Vectors.Largest(size)) };
        for (var i = 0; i < size.Length; i++)
        {
            var violation = Math.Max(lp.RowLower[i] - activity[i], activity[i] - lp.RowUpper[i]);
            if (!double.IsFinite(activity[i]) || (violation > LastDigits * size[i] && !IsTolerated(i, violation, activity[i], size[i], allowance)))
                return false;
            PrimalResidual = Math.Max(PrimalResidual, violation);
        }

        return true;
    }

    private bool IsTolerated(int row, double violation, double activity, double size, Allowance allowance)
    {
        if (violation <= Rounding * Math.Abs(activity))
            return true;
        var allowed = allowance.In(1 / Units.Row[row]);
        return violation <= Math.Clamp(Rounding * size, allowed, MostRoundingInTolerances * allowed);
    }

    // The objective minus the duals' bound is the sum of each dual or reduced cost times the distance to the bound it presses on.
    // A tolerated violation counts too: times a huge dual it can be worth more than the whole objective.
    private bool IsOptimal(double[] x, double[] y)
    {
        if (!IsFeasible(x, out var activity))
            return false;
        var (matrix, tolerance) = (lp.Matrix, options.OptimalityTolerance);
        var allowance = new Allowance(tolerance, Math.Max(Vectors.Largest(y), Vectors.Largest(lp.Cost)), dualNoise);
        double gap = 0, objective = 0, objectiveSize = 0;
        DualResidual = 0;
        for (var j = 0; j < x.Length; j++)
        {
            double reducedCost = lp.Cost[j], size = Math.Abs(reducedCost);
            for (int p = matrix.Start[j], end = matrix.Start[j + 1]; p < end; p++)
            {
                var term = matrix.Value[p] * y[matrix.Index[p]];
                reducedCost -= term;
                size += Math.Abs(term);
            }

            objective += lp.Cost[j] * x[j];
            objectiveSize += size * Math.Abs(x[j]);
            var distance = reducedCost > 0 ? x[j] - lp.ColumnLower[j] : lp.ColumnUpper[j] - x[j];
            if (distance < 0)
                gap -= Math.Abs(reducedCost) * distance;
            else if (distance > 0 && Math.Abs(reducedCost) > Rounding * size && !Admit(reducedCost, distance, 1 / (Units.Column[j] * Units.Objective)))
                return false;
        }

        for (var i = 0; i < y.Length; i++)
        {
            var distance = y[i] > 0 ? activity[i] - lp.RowLower[i] : lp.RowUpper[i] - activity[i];
            if (!double.IsFinite(y[i]))
                return false;
            if (y[i] == 0)
                continue;
            if (distance <= Rounding * Math.Abs(activity[i]))
                gap += Math.Abs(y[i] * distance);
            else if (!Admit(y[i], distance, Units.Row[i] / Units.Objective))
                return false;
        }

        var allowedGap = (tolerance * Math.Abs(objective)) + (LastDigits * objectiveSize);
        return gap <= allowedGap || gap <= allowedGap + new Allowance(tolerance, objectiveSize, 0).In(1 / Units.Objective);

        // Within the tolerance a multiplier counts as zero. Beyond it, it needs a finite bound, and adds to the gap.
        bool Admit(double multiplier, double distance, double unit)
        {
            var isZero = Math.Abs(multiplier) <= allowance.In(unit);
            if (double.IsInfinity(distance))
            {
                DualResidual = Math.Max(DualResidual, Math.Abs(multiplier));
                return isZero;
            }

            gap += isZero ? 0 : Math.Abs(multiplier) * distance;
            return true;
        }
    }
}
