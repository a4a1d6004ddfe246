using Halfspace.Solver.Scaling;

namespace Halfspace.Solver.Checks;

/// <summary>Tests a ray: a direction that lowers the cost, and moves no column or row towards a finite bound.</summary>
internal static class RayCheck
{
    // The cost must fall this many times faster than any row that was let pass as noise drifts, both in natural units.
    private const double Dominance = 1e3;

    /// <summary>The direction without its noise, or null when it is no ray.</summary>
    public static double[]? Confirm(BoundedLp lp, double[] direction, Scaler units)
    {
        var largest = 0.0;
        for (var j = 0; j < direction.Length; j++)
            largest = Math.Max(largest, Math.Abs(direction[j]) / units.Column[j]);
        return Confirm(lp, direction, units, largest, FarkasCheck.Noise * largest) ?? Confirm(lp, direction, units, largest, 0);
    }

    private static double[]? Confirm(BoundedLp lp, double[] direction, Scaler units, double largest, double dropped)
    {
        var (ray, rate, size) = (new double[lp.ColumnCount], new double[lp.RowCount], new double[lp.RowCount]);
        var matrix = lp.Matrix;
        double fall = 0, fallSize = 0, ignored = 0;
        for (var j = 0; j < ray.Length; j++)
        {
            if (double.IsFinite(direction[j] > 0 ? lp.ColumnUpper[j] : lp.ColumnLower[j]) || Math.Abs(direction[j]) / units.Column[j] <= dropped)
                continue;
            ray[j] = direction[j];
            fall -= lp.Cost[j] * ray[j];
            fallSize += Math.Abs(lp.Cost[j] * ray[j]);
            for (int p = matrix.Start[j], end = matrix.Start[j + 1]; p < end; p++)
            {
                rate[matrix.Index[p]] += matrix.Value[p] * ray[j];
                size[matrix.Index[p]] += Math.Abs(matrix.Value[p] * ray[j]);
            }
        }

        for (var i = 0; i < rate.Length; i++)
        {
            if (double.IsInfinity(rate[i] > 0 ? lp.RowUpper[i] : lp.RowLower[i]))
                continue;
            if (!(Math.Abs(rate[i]) <= (ResultCheck.Rounding * size[i]) + (FarkasCheck.Noise * largest / units.Row[i])))
                return null;
            ignored = Math.Max(ignored, Math.Abs(rate[i]) * units.Row[i]);
        }

        return fall > (ResultCheck.Rounding * fallSize) + (Dominance * ignored / units.Objective) ? ray : null;
    }
}
