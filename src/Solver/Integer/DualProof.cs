namespace Halfspace.Solver.Integer;

/// <summary>
/// For any multipliers y, every feasible point has c'x ≥ Σ y × (the row's bound on y's side) + (c − A'y)'x. Errors in y weaken this but
/// cannot make it false (Neumaier and Shcherbina, 2004). It sums the rows of a scaled program, and gives coefficients for unscaled columns.
/// </summary>
internal sealed class DualProof(double[] columnUnits)
{
    // A coefficient under this share of the largest multiplier is what rounding left of zero.
    private const double Residue = 1e-14;

    // The rounding error of a sum, as a share of its terms.
    private const double SumError = 1e-15;

    // In a bound, a coefficient this small in both the scaled and the column's own units counts as zero.
    private const double Negligible = 1e-9;

    /// <summary>c − A'y.</summary>
    public double[] Coefficients { get; } = new double[columnUnits.Length];

    /// <summary>The rows' part of the bound, with the objective's constant.</summary>
    public double Constant { get; private set; }

    /// <summary>Sums the rows. Without the costs, c is 0: the multipliers then prove infeasibility.</summary>
    public void Sum(BoundedLp scaled, Func<int, double> multiplierOf, bool withCosts)
    {
        var (coefficients, constant, largest, size) = (Coefficients, withCosts ? scaled.Offset : 0, 0.0, 0.0);
        if (withCosts)
            scaled.Cost.CopyTo(coefficients, 0);
        else
            Array.Clear(coefficients);
        for (var i = 0; i < scaled.RowCount; i++)
        {
            var multiplier = multiplierOf(i);
            var term = multiplier * (multiplier > 0 ? scaled.RowLower[i] : scaled.RowUpper[i]);
            if (multiplier == 0 || double.IsInfinity(term))
                continue;
            scaled.Matrix.Transposed.AddColumn(i, -multiplier, coefficients);
            (constant, size, largest) = (constant + term, size + Math.Abs(term), Math.Max(largest, Math.Abs(multiplier)));
        }

        for (var j = 0; j < coefficients.Length; j++)
            coefficients[j] = Math.Abs(coefficients[j]) <= Residue * largest * Math.Min(1, columnUnits[j]) ? 0 : coefficients[j] / columnUnits[j];
        Constant = constant - (SumError * size);
    }

    /// <summary>The least objective that the sum allows in a domain. A column with no bound on the side that matters counts at its value.</summary>
    public double Bound(Domain domain, double[] values)
    {
        var bound = Constant;
        for (var j = 0; j < values.Length; j++)
        {
            var coefficient = Coefficients[j];
            var side = coefficient > 0 ? domain.Lower[j] : domain.Upper[j];
            var term = coefficient * (double.IsInfinity(side) || Math.Abs(coefficient) * Math.Max(1, columnUnits[j]) <= Negligible ? values[j] : side);
            bound += term - (SumError * Math.Abs(term));
        }

        return bound;
    }
}
