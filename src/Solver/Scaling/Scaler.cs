namespace Halfspace.Solver.Scaling;

/// <summary>
/// Scaling by powers of two, which loses no digit: A' = R A C, x = C x', row bounds' = R × row bounds and c' = σ C c.
/// The engines' absolute tolerances mean something only where entries, bounds and costs are all of moderate size.
/// </summary>
internal sealed class Scaler(BoundedLp lp, MatrixBalance? balance, double[] row, double[] column, double objective)
{
    // A tiny entry is either badly scaled or negligible. Scaling a negligible one up would ruin the factors of all
    // around it, so with an entry under this size, scalings are also tried that ignore the entries under each cutoff.
    private const double SuspectEntry = 1e-7;

    // Such a scaling must win clearly, since it also wins by chance when every entry matters.
    private const int DigitsForEachLeftOut = 2;

    /// <summary>The diagonal of R.</summary>
    public double[] Row { get; } = row;

    /// <summary>The diagonal of C.</summary>
    public double[] Column { get; } = column;

    /// <summary>σ, the objective's factor.</summary>
    public double Objective { get; } = objective;

    private static ReadOnlySpan<double> Cutoffs => [1e-13, 1e-8, 1e-3];

    /// <summary>
    /// Chooses the scale factors, and can be interrupted if given a context. Integer columns are scaled like any other.
    /// </summary>
    public static Scaler For(BoundedLp lp, SolveContext? context = null)
    {
        var best = ForAllEntries(lp, context);
        if (lp.Matrix.SmallestEntry >= SuspectEntry)
            return best;
        var least = Imbalance.Of(lp, best);
        var matrix = lp.Matrix;
        foreach (var cutoff in Cutoffs)
        {
            if (matrix.SmallestEntry >= cutoff)
                continue;
            context?.ThrowIfInterrupted();
            matrix = matrix.Without(cutoff, (_, _, size) => size < cutoff);
            var coarse = ForAllEntries(lp with { Matrix = matrix }, context);
            var imbalance = Imbalance.Of(lp, coarse)
                + (DigitsForEachLeftOut * (long)(lp.Matrix.NonzeroCount - matrix.NonzeroCount));
            if (imbalance < least)
            {
                best = new Scaler(lp, null, coarse.Row, coarse.Column, coarse.Objective);
                least = imbalance;
            }
        }

        return best;
    }

    /// <summary>Chooses factors that bring every entry, however small, as near to 1 as they can.</summary>
    private static Scaler ForAllEntries(BoundedLp lp, SolveContext? context)
    {
        var balance = lp.Balance(context);
        var row = (double[])balance.Row.Clone();
        var column = (double[])balance.Column.Clone();
        return new Scaler(lp, balance, row, column, BoundAndCostScaling.Choose(lp, row, column));
    }

    /// <summary>Scales nothing.</summary>
    public static Scaler None(BoundedLp lp) =>
        new(lp, null, Vectors.Ones(lp.RowCount), Vectors.Ones(lp.ColumnCount), 1);

    /// <summary>The scaled program, as a continuous one.</summary>
    public BoundedLp Apply()
    {
        if (Objective == 1 && AreOnes(Row) && AreOnes(Column))
            return lp.IsInteger is null ? lp : lp with { IsInteger = null };
        return new BoundedLp(
            balance?.Scaled ?? lp.Matrix.Scaled(Row, Column),
            Times(lp.Cost, Column, Objective),
            lp.Offset * Objective,
            Over(lp.ColumnLower, Column),
            Over(lp.ColumnUpper, Column),
            Times(lp.RowLower, Row, 1),
            Times(lp.RowUpper, Row, 1));
    }

    /// <summary>Scales an optimum of the original program, without its tails.</summary>
    public LpResult Apply(LpResult optimum) => new(optimum.Status, optimum.Method)
    {
        Values = Over(optimum.Values!, Column),
        Duals = Array.ConvertAll(Over(optimum.Duals!, Row), dual => dual * Objective),
    };

    /// <summary>Unscales a result of the scaled program.</summary>
    public LpResult Recover(LpResult scaled) => scaled with
    {
        Values = scaled.Values is null ? null : Times(scaled.Values, Column, 1),
        ValueTails = scaled.ValueTails is null ? null : Times(scaled.ValueTails, Column, 1),
        Duals = scaled.Duals is null ? null : Times(scaled.Duals, Row, 1 / Objective),
        DualTails = scaled.DualTails is null ? null : Times(scaled.DualTails, Row, 1 / Objective),
        Farkas = scaled.Farkas is null ? null : Times(scaled.Farkas, Row, 1),
        Ray = scaled.Ray is null ? null : Times(scaled.Ray, Column, 1),
    };

    private static bool AreOnes(double[] factors) => !factors.AsSpan().ContainsAnyExcept(1.0);

    private static double[] Times(double[] values, double[] factors, double common)
    {
        var products = new double[values.Length];
        for (var i = 0; i < products.Length; i++)
            products[i] = values[i] * factors[i] * common;
        return products;
    }

    private static double[] Over(double[] values, double[] factors)
    {
        var quotients = new double[values.Length];
        for (var i = 0; i < quotients.Length; i++)
            quotients[i] = values[i] / factors[i];
        return quotients;
    }
}
