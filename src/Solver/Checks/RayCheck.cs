using Halfspace.Solver.Scaling;

namespace Halfspace.Solver.Checks;

/// <summary>Tests a ray: a direction that lowers the cost, and moves no column or row towards a finite bound.</summary>
internal static class RayCheck
{
    // The cost must fall this many times faster than any row drifts by rounding, both in natural units, and by more than residue.
    private const double Dominance = 1e3;

    /// <summary>The direction without its noise, or null when it is no ray.</summary>
    public static double[]? Confirm(BoundedLp lp, double[] direction, Scaler units) =>
        CertificateNoise.Remove(direction, units.Column, ray => IsProof(lp, ray, units));

    private static bool IsProof(BoundedLp lp, double[] ray, Scaler units)
    {
        var (rate, size) = (new double[lp.RowCount], new double[lp.RowCount]);
        var matrix = lp.Matrix;
        double fall = 0, fallSize = 0, ignored = 0, largest = 0;
        for (var j = 0; j < ray.Length; j++)
        {
            if (double.IsFinite(ray[j] > 0 ? lp.ColumnUpper[j] : lp.ColumnLower[j]))
                ray[j] = 0;
            largest = Math.Max(largest, Math.Abs(ray[j]) / units.Column[j]);
            fall -= lp.Cost[j] * ray[j];
            fallSize += Math.Abs(lp.Cost[j] * ray[j]);
            for (int p = matrix.Start[j], end = ray[j] == 0 ? p : matrix.Start[j + 1]; p < end; p++)
            {
                rate[matrix.Index[p]] += matrix.Value[p] * ray[j];
                size[matrix.Index[p]] += Math.Abs(matrix.Value[p] * ray[j]);
            }
        }

        for (var i = 0; i < rate.Length; i++)
        {
            if (double.IsInfinity(rate[i] > 0 ? lp.RowUpper[i] : lp.RowLower[i]))
                continue;
            if (!(Math.Abs(rate[i]) <= ResultCheck.Rounding * size[i]))
                return false;
            ignored = Math.Max(ignored, Math.Abs(rate[i]) * units.Row[i]);
        }

        return fall > (ResultCheck.Rounding * fallSize) + (((Dominance * ignored) + (Dust.Residue * largest)) / units.Objective);
    }
}
