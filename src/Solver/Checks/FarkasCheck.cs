using Halfspace.Solver.Scaling;

namespace Halfspace.Solver.Checks;

/// <summary>
/// Tests a proof of infeasibility. With d = −A'y, every point has y'(Ax) + d'x = 0; so no point is feasible when the least
/// value that the bounds allow for that sum is positive.
/// </summary>
internal static class FarkasCheck
{
    /// <summary>In natural units, an entry under this share of a certificate's largest is noise.</summary>
    public const double Noise = 1e-11;

    // The proof must exceed the rounding error of its own sum by a wide margin.
    private const double Margin = 1e-13;

    // Noise against an infinite bound is let pass only if a point would need values of this many units to exploit it.
    private const double FarAway = 1e4;

    /// <summary>The multipliers without their noise, or null when they prove nothing.</summary>
    public static double[]? Confirm(BoundedLp lp, double[] multipliers, Scaler units)
    {
        var largest = 0.0;
        for (var i = 0; i < multipliers.Length; i++)
            largest = Math.Max(largest, Math.Abs(multipliers[i]) / units.Row[i]);
        return Confirm(lp, multipliers, units, largest, Noise * largest) ?? Confirm(lp, multipliers, units, largest, 0);
    }

    private static double[]? Confirm(BoundedLp lp, double[] multipliers, Scaler units, double largest, double dropped)
    {
        var y = new double[lp.RowCount];
        double proof = 0, proofSize = 0, ignored = 0;
        for (var i = 0; i < y.Length; i++)
        {
            var bound = multipliers[i] > 0 ? lp.RowLower[i] : lp.RowUpper[i];
            if (double.IsInfinity(bound) || Math.Abs(multipliers[i]) / units.Row[i] <= dropped)
                continue;
            y[i] = multipliers[i];
            proof += y[i] * bound;
            proofSize += Math.Abs(y[i] * bound);
        }

        var matrix = lp.Matrix;
        for (var j = 0; j < lp.ColumnCount; j++)
        {
            double d = 0, size = 0;
            for (int p = matrix.Start[j], end = matrix.Start[j + 1]; p < end; p++)
            {
                var term = matrix.Value[p] * y[matrix.Index[p]];
                d -= term;
                size += Math.Abs(term);
            }

            var bound = d > 0 ? lp.ColumnLower[j] : lp.ColumnUpper[j];
            if (Math.Abs(d) <= Margin * size)
            {
                // Zero, as far as arithmetic can tell. The bound nearest to zero says how large its effect could be.
                proofSize += size * Math.Abs(Math.Clamp(0, lp.ColumnLower[j], lp.ColumnUpper[j]));
            }
            else if (double.IsFinite(bound))
            {
                proof += d * bound;
                proofSize += size * Math.Abs(bound);
            }
            else if (Math.Abs(d) <= (ResultCheck.Rounding * size) + (Noise * largest / units.Column[j]))
            {
                ignored += Math.Abs(d) * units.Column[j];
            }
            else
            {
                return null;
            }
        }

        return proof > (Margin * proofSize) + (FarAway * ignored) ? y : null;
    }
}
