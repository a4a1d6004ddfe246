using Halfspace.Solver.Scaling;

namespace Halfspace.Solver.Checks;

/// <summary>
/// Tests a proof of infeasibility. With d = −A'y, every point has y'(Ax) + d'x = 0; so no point is feasible when the least
/// value that the bounds allow for that sum is positive.
/// </summary>
internal static class FarkasCheck
{
    // The proof must exceed the rounding error of its own sum by a wide margin, and must not rest on residue in the bounds.
    private const double Margin = 1e-13;

    // Rounding against an infinite bound is let pass only if a point would need values of this many units to exploit it.
    private const double FarAway = 1e4;

    /// <summary>The multipliers without their noise, or null when they prove nothing.</summary>
    public static double[]? Confirm(BoundedLp lp, double[] multipliers, Scaler units) =>
        CertificateNoise.Remove(multipliers, units.Row, y => IsProof(lp, y, units));

    private static bool IsProof(BoundedLp lp, double[] y, Scaler units)
    {
        double proof = 0, proofSize = 0, ignored = 0, largest = 0;
        for (var i = 0; i < y.Length; i++)
        {
            var bound = y[i] > 0 ? lp.RowLower[i] : lp.RowUpper[i];
            if (double.IsInfinity(bound))
                (y[i], bound) = (0, 0);
            proof += y[i] * bound;
            proofSize += Math.Abs(y[i] * bound);
            largest = Math.Max(largest, Math.Abs(y[i]) / units.Row[i]);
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
            else if (Math.Abs(d) <= ResultCheck.Rounding * size)
            {
                ignored += Math.Abs(d) * units.Column[j];
            }
            else
            {
                return false;
            }
        }

        return proof > (Margin * proofSize) + (FarAway * ignored) + (Dust.Residue * largest);
    }
}
