using Halfspace.Solver.Checks;

namespace Halfspace.Solver.Integer;

/// <summary>
/// Tests points with whole values against the original program. The integer terms of a row are summed apart, so that a big M
/// among them earns the row no allowance for rounding.
/// </summary>
internal sealed class PointCheck(BoundedLp lp, SolveContext context)
{
    // The error of a sum of terms that are not whole numbers, as a share of their sizes. Whole terms add up exactly.
    private const double SumError = 1e-15;

    private readonly ResultCheck check = new(lp, context.Options);
    private readonly int[] continuous = [.. Enumerable.Range(0, lp.ColumnCount).Where(j => !lp.IsInteger![j])];

    public bool HasContinuousColumns => continuous.Length > 0;

    /// <summary>The largest violation at the last point that passed.</summary>
    public double Residual => check.PrimalResidual;

    public double[] Round(double[] x)
    {
        double[] rounded = [.. x];
        for (var j = 0; j < x.Length; j++)
            rounded[j] = (lp.IsInteger![j] ? Math.Round(x[j]) : x[j]) + 0.0;
        return rounded;
    }

    public bool IsFeasible(double[] x)
    {
        var (lower, upper, error) = RoomLeftBy(x);
        var activity = new double[lp.RowCount];
        foreach (var j in continuous)
        {
            for (var p = lp.Matrix.Start[j]; p < lp.Matrix.Start[j + 1]; p++)
            {
                var (i, term) = (lp.Matrix.Index[p], lp.Matrix.Value[p] * x[j]);
                activity[i] += term;
                error[i] += ResultCheck.Rounding * Math.Abs(term);
            }
        }

        for (var i = 0; i < activity.Length; i++)
        {
            if (!(Math.Max(lower[i] - activity[i], activity[i] - upper[i]) <= context.Options.FeasibilityTolerance + error[i]))
                return false;
        }

        return check.IsFeasible(x);
    }

    /// <summary>Finds the best continuous values for the whole values of a point. Only an optimal result has values, and they are feasible.</summary>
    public (SolveStatus Status, double[]? Values) Complete(double[] x)
    {
        var (lower, upper, _) = RoomLeftBy(x);
        var (start, index, value) = (new int[continuous.Length + 1], new List<int>(), new List<double>());
        var isMixed = new bool[lp.RowCount];
        for (var k = 0; k < continuous.Length; k++)
        {
            index.AddRange(lp.Matrix.Indices(continuous[k]));
            value.AddRange(lp.Matrix.Values(continuous[k]));
            start[k + 1] = index.Count;
        }

        index.ForEach(i => isMixed[i] = true);
        var (wholeLower, wholeUpper) = ((double[])lp.RowLower.Clone(), (double[])lp.RowUpper.Clone());
        for (var i = 0; i < isMixed.Length; i++)
        {
            var (below, above) = isMixed[i] ? (wholeLower, wholeUpper) : (lower, upper);
            (below[i], above[i]) = (double.NegativeInfinity, double.PositiveInfinity);
        }

        // Rows of integer columns alone are judged here, in their own units, which the continuous program no longer shows.
        double[] point = [.. x];
        foreach (var j in continuous)
            point[j] = Math.Clamp(0, lp.ColumnLower[j], lp.ColumnUpper[j]);
        if (!new PointCheck(lp with { RowLower = wholeLower, RowUpper = wholeUpper }, context).IsFeasible(point))
            return (SolveStatus.Infeasible, null);

        var matrix = new SparseMatrix(lp.RowCount, continuous.Length, start, [.. index], [.. value]);
        var result = InnerLp.Solve(new BoundedLp(matrix, Gather(lp.Cost), 0, Gather(lp.ColumnLower), Gather(lp.ColumnUpper), lower, upper), null, context);
        if (result.Status != SolveStatus.Optimal)
            return (result.Status, null);
        for (var k = 0; k < continuous.Length; k++)
            point[continuous[k]] = result.Values![k] + 0.0;
        return IsFeasible(point) ? (SolveStatus.Optimal, point) : (SolveStatus.NumericalFailure, null);
    }

    private double[] Gather(double[] numbers) => Array.ConvertAll(continuous, j => numbers[j]);

    // The bounds of each row less its integer terms, and the rounding error in them.
    private (double[] Lower, double[] Upper, double[] Error) RoomLeftBy(double[] x)
    {
        var (sum, error) = (new double[lp.RowCount], new double[lp.RowCount]);
        for (var j = 0; j < x.Length; j++)
        {
            if (x[j] == 0 || !lp.IsInteger![j])
                continue;
            for (var p = lp.Matrix.Start[j]; p < lp.Matrix.Start[j + 1]; p++)
            {
                var (i, term) = (lp.Matrix.Index[p], lp.Matrix.Value[p] * x[j]);
                sum[i] += term;
                error[i] += double.IsInteger(lp.Matrix.Value[p]) && Math.Abs(term) <= WholeNumbers.LargestExact ? 0 : SumError * Math.Abs(term);
            }
        }

        return (Less(lp.RowLower), Less(lp.RowUpper), error);

        double[] Less(double[] bounds) => [.. bounds.Select((bound, i) => Math.Abs(bound - sum[i]) <= error[i] ? 0 : bound - sum[i])];
    }
}
