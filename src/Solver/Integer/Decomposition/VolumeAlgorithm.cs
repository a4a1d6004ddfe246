namespace Halfspace.Solver.Integer;

/// <summary>
/// The volume algorithm (Barahona and Anbil, 2000): a subgradient method for the Lagrangian dual that steps along the
/// violation of a running average of the subproblems' solutions, which damps the zigzag.
/// </summary>
/// <param name="lp">Its rows are priced by multipliers.</param>
/// <param name="rows">Those rows.</param>
/// <param name="minimize">Puts the cheapest point for some costs into its second argument.</param>
internal sealed class VolumeAlgorithm(BoundedLp lp, int[] rows, Action<double[], double[]> minimize)
{
    // The share of the newest solution in the average.
    private const double NewShare = 0.1;

    // The step grows after a gain along the direction, and shrinks after this many steps without a gain.
    private const int Patience = 10;
    private const double Growth = 1.2;
    private const double Shrinkage = 0.6;
    private const double FirstStep = 0.1;
    private const double RestartStep = 0.02;
    private const double LastStep = 1e-4;

    private readonly SparseMatrix byRow = lp.Matrix.Transposed;
    private readonly double[] x = new double[lp.ColumnCount];
    private readonly double[] costs = new double[lp.ColumnCount];
    private readonly double[] activities = new double[rows.Length];
    private readonly double[] centre = new double[rows.Length];
    private double step = FirstStep;

    /// <summary>The best Lagrangian bound so far. It does not allow for rounding.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The reduced costs that gave it.</summary>
    public double[] BestCosts { get; } = new double[lp.ColumnCount];

    /// <summary>Raises the bound until the steps have become tiny.</summary>
    /// <param name="target">For a bound, the objective at which the next step aims; null to stop.</param>
    public void Run(Func<double, double?> target)
    {
        var trial = new double[rows.Length];
        var direction = new double[rows.Length];
        var weights = Array.ConvertAll(rows, i => Math.Pow(Vectors.Largest(byRow.Values(i)), -2));
        Bound = double.NegativeInfinity;
        Improves(centre);
        double[] average = [.. activities];
        for (var failures = 0; step > LastStep && target(Bound) is { } aim;)
        {
            var squares = 0.0;
            for (var k = 0; k < rows.Length; k++)
            {
                var slope = Slope(k, centre[k], average[k]);
                direction[k] = weights[k] * slope;
                squares += direction[k] * slope;
            }

            if (squares == 0)
                return;
            for (var k = 0; k < rows.Length; k++)
                trial[k] = Project(k, centre[k] + (step * (aim - Bound) / squares * direction[k]));
            var hasGained = Improves(trial);
            var agreement = 0.0;
            for (var k = 0; k < rows.Length; k++)
            {
                agreement += direction[k] * Slope(k, trial[k], activities[k]);
                average[k] += NewShare * (activities[k] - average[k]);
            }

            failures = hasGained ? 0 : failures + 1;
            if (hasGained)
                trial.CopyTo(centre, 0);
            if (hasGained && agreement >= 0)
                step = Math.Min(2, step * Growth);
            else if (failures > 0 && failures % Patience == 0)
                step *= Shrinkage;
        }
    }

    /// <summary>For narrower bounds. A row that they settle loses its price.</summary>
    public void Restart(Domain domain)
    {
        step = RestartStep;
        for (var k = 0; k < rows.Length; k++)
        {
            var worst = 0.0;
            for (var p = byRow.Start[rows[k]]; p < byRow.Start[rows[k] + 1]; p++)
            {
                var bounds = centre[k] * byRow.Value[p] > 0 ? domain.Lower : domain.Upper;
                worst += byRow.Value[p] * bounds[byRow.Index[p]];
            }

            if (centre[k] * Slope(k, centre[k], worst) <= 0)
                centre[k] = 0;
        }
    }

    // A positive multiplier prices the lower side, and a negative one the upper.
    private double Slope(int k, double multiplier, double activity) =>
        multiplier > 0 ? lp.RowLower[rows[k]] - activity
        : multiplier < 0 ? lp.RowUpper[rows[k]] - activity
        : Math.Max(lp.RowLower[rows[k]], Math.Min(activity, lp.RowUpper[rows[k]])) - activity;

    private double Project(int k, double multiplier) =>
        double.IsFinite((multiplier > 0 ? lp.RowLower : lp.RowUpper)[rows[k]]) ? multiplier : 0;

    private bool Improves(double[] multipliers)
    {
        lp.Cost.CopyTo(costs, 0);
        for (var k = 0; k < rows.Length; k++)
        {
            for (var p = byRow.Start[rows[k]]; multipliers[k] != 0 && p < byRow.Start[rows[k] + 1]; p++)
                costs[byRow.Index[p]] -= multipliers[k] * byRow.Value[p];
        }

        minimize(costs, x);
        var value = lp.Offset + Vectors.Dot(lp.Cost, x);
        for (var k = 0; k < rows.Length; k++)
        {
            activities[k] = 0;
            for (var p = byRow.Start[rows[k]]; p < byRow.Start[rows[k] + 1]; p++)
                activities[k] += byRow.Value[p] * x[byRow.Index[p]];
            value += multipliers[k] * Slope(k, multipliers[k], activities[k]);
        }

        if (!(value > Bound))
            return false;
        Bound = value;
        costs.CopyTo(BestCosts, 0);
        return true;
    }
}
