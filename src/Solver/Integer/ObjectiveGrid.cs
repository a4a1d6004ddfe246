namespace Halfspace.Solver.Integer;

/// <summary>
/// The values that the objective can take. When only integer columns have costs, it moves in steps of their common divisor, so a
/// bound can be rounded up and a better solution must be a whole step better.
/// </summary>
internal sealed class ObjectiveGrid
{
    // Objectives are told apart from this share of their size, plus this much in the relaxation's units.
    private const double RelativeNoise = 1e-10;
    private const double ScaledNoise = 1e-7;

    // A relaxation's objective may be too high by this share of a step. Steps too fine for that margin are not used.
    private const double MarginShare = 1e-2;

    private readonly double offset;
    private readonly double step;
    private readonly double unit;

    /// <param name="lp">The program.</param>
    /// <param name="unit">How much of the objective is 1 in the scaled relaxation.</param>
    public ObjectiveGrid(BoundedLp lp, double unit)
    {
        var costs = Inequality.FromDense(lp.Cost, 0);
        (offset, step, this.unit) = (lp.Offset, WholeNumbers.Step(costs.Columns, costs.Values, lp.IsInteger!), unit);
    }

    public double RoundUp(double bound) => HasStepsAt(bound) ? offset + (step * Math.Ceiling(((bound - offset) / step) - MarginShare)) : bound;

    /// <summary>A relaxation whose objective is above this holds nothing better than the given objective.</summary>
    public double CutoffFor(double objective) =>
        double.IsInfinity(objective) ? objective
        : HasStepsAt(objective) ? offset + (step * (Math.Ceiling((objective - Noise(objective) - offset) / step) - 1 + MarginShare))
        : objective - Noise(objective);

    public double Noise(double objective) => (ScaledNoise * unit) + (RelativeNoise * Math.Abs(objective - offset)) + (1e-15 * Math.Abs(offset));

    private bool HasStepsAt(double objective) => MarginShare * step > 10 * Noise(objective);
}
