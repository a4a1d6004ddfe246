using Halfspace.Solver.Checks;

namespace Halfspace.Solver.Integer;

/// <summary>
/// The feasibility check of a candidate solution, against the original program. Rows are summed in twice the precision,
/// and only terms that a double cannot hold exactly earn an allowance for rounding. So a big M, or a value of 1e18,
/// earns none.
/// </summary>
internal sealed class SolutionCheck(BoundedLp lp, SolveContext context)
{
    /// <summary>A larger value is a huge bound, and earns nothing: its coefficients are taken as written.</summary>
    public const double LargestValue = 1e13;

    // As shares of a term: the error of a coefficient such as 0.1 or 1.19 / 3, and that of a continuous value.
    private const double CoefficientError = 5e-16;
    private const double ValueError = 3e-15;

    // However far out the point is, a row may not be missed by more, unless its own bound is that coarse.
    private const double LargestError = 0.25;

    // Short decimals can miss a side by exactly the tolerance. The rounding of that side must not let them pass.
    private const double UsableShare = 0.999;

    private readonly ToleranceCheck check = new(lp, context.Options);

    private double FeasibilityTolerance => context.Options.FeasibilityTolerance;

    /// <summary>The largest violation at a point that is feasible.</summary>
    public double ResidualAt(double[] x, double[]? tails = null) =>
        check.IsFeasible(x, tails) ? check.PrimalResidual : double.NaN;

    /// <summary>The point with whole integer columns, and with 0 in those that an indicator then fixes.</summary>
    public double[] Round(double[] x)
    {
        double[] rounded = [.. x];
        for (var j = 0; j < x.Length; j++)
            rounded[j] = (lp.IsInteger![j] ? Math.Round(x[j]) : x[j]) + 0.0;
        foreach (var indicator in lp.Indicators ?? [])
        {
            if (rounded[indicator.Binary] == indicator.Trigger)
                rounded[indicator.Column] = 0;
        }

        return rounded;
    }

    /// <summary>Tests a point, to which any <see cref="LpResult.ValueTails"/> are added.</summary>
    public bool IsFeasible(double[] x, double[]? tails = null)
    {
        if (lp.Indicators?.Any(rule => x[rule.Binary] == rule.Trigger && x[rule.Column] != 0) == true)
            return false;
        var rows = SumRows(x, tails);
        for (var i = 0; i < rows.Length; i++)
        {
            // A huge M would make the rounding of the bound as large as the other terms. Elsewhere, the rounding of the
            // coefficients alone can come to more than a row is ever allowed.
            var holds = rows[i].HasHugeM
                ? Holds(SumAsWritten(x, tails, i) with { Error = rows[i].Error }, i)
                : Holds(rows[i], i) || (rows[i].Error > LargestError && Holds(SumAsWritten(x, tails, i), i));
            if (!holds)
                return false;
        }

        for (var j = 0; j < x.Length; j++)
        {
            var rounding = lp.IsInteger![j] ? 0 : ValueError * Math.Abs(x[j]);
            if (!(Math.Max(lp.ColumnLower[j] - x[j], x[j] - lp.ColumnUpper[j]) <= FeasibilityTolerance + rounding))
                return false;
        }

        return check.IsFeasible(x, tails);
    }

    // The bound less the row's sum, or 0 where rounding can explain the difference.
    private static double Room(RowSum row, double bound)
    {
        if (double.IsInfinity(bound))
            return bound;
        row.Sum.AddProduct(-1, row.IsAsWritten ? Decimals.AsWritten(bound) : bound);
        var error = Math.Min(row.Error, Math.Max(LargestError, ValueError * Math.Abs(bound)));
        if (row.Error > 0 && !row.IsAsWritten && !double.IsInteger(bound))
            error += Decimals.HalfUlp * Math.Abs(bound);
        return Math.Abs(row.Sum.Value) <= error ? 0 : -row.Sum.Value;
    }

    private bool Holds(RowSum sum, int row) =>
        Math.Max(Room(sum, lp.RowLower[row]), -Room(sum, lp.RowUpper[row])) <= UsableShare * FeasibilityTolerance;

    private RowSum SumAsWritten(double[] x, double[]? tails, int row)
    {
        var rows = lp.Matrix.Transposed;
        var sum = new RowSum { IsAsWritten = true };
        for (var p = rows.Start[row]; p < rows.Start[row + 1]; p++)
        {
            sum.Sum.AddProduct(x[rows.Index[p]], Decimals.AsWritten(rows.Value[p]));
            if (tails is not null)
                sum.Sum.AddProduct(tails[rows.Index[p]], rows.Value[p]);
        }

        return sum;
    }

    private RowSum[] SumRows(double[] x, double[]? tails)
    {
        var rows = new RowSum[lp.RowCount];
        for (var j = 0; j < x.Length; j++)
        {
            if (x[j] == 0)
                continue;
            var size = Math.Abs(x[j]) <= LargestValue ? Math.Abs(x[j]) : 0;
            for (var p = lp.Matrix.Start[j]; p < lp.Matrix.Start[j + 1]; p++)
            {
                var entry = lp.Matrix.Value[p];
                var share = !lp.IsInteger![j] ? ValueError : double.IsInteger(entry) ? 0 : CoefficientError;
                ref var row = ref rows[lp.Matrix.Index[p]];
                row.Sum.AddProduct(x[j], size == 0 ? Decimals.AsWritten(entry) : entry);
                if (tails is not null)
                    row.Sum.AddProduct(tails[j], entry);
                row.Error += share * Math.Abs(entry) * size;
                row.HasHugeM |= lp.IsInteger[j] && Math.Abs(entry) >= Bound.HugeM;
            }
        }

        return rows;
    }

    private struct RowSum
    {
        public CompensatedSum Sum;
        public double Error;
        public bool IsAsWritten;
        public bool HasHugeM;
    }
}
