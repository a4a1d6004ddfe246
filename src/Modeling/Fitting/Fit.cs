using Halfspace.Solver;
using static System.FormattableString;
using static Halfspace.Functions;

namespace Halfspace;

/// <summary>
/// A linear regression with an intercept: y ≈ <see cref="Intercept"/> + <see cref="Coefficients"/> · row. Where several fits are equally
/// good, as with collinear columns, it is one of them. For weights or constraints, write the model itself: it is solved just as fast.
/// </summary>
public sealed class Fit
{
    private Fit(double intercept, double[] coefficients, double[] residuals, double loss) =>
        (Intercept, Coefficients, Residuals, Loss) = (intercept, coefficients.AsReadOnly(), residuals.AsReadOnly(), loss);

    /// <summary>The fitted value for a row of zeros.</summary>
    public double Intercept { get; }

    /// <summary>One coefficient for each column of the rows.</summary>
    public IReadOnlyList<double> Coefficients { get; }

    /// <summary>For each row, y less the fitted value.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>The least value of what the fit minimises.</summary>
    public double Loss { get; }

    /// <summary>Minimises the sum of the absolute residuals, which makes the fit robust to outliers in y.</summary>
    /// <param name="rows">The explanatory values of each observation, without a column of ones.</param>
    /// <param name="y">The response of each observation.</param>
    /// <param name="options">How to solve; the defaults when null.</param>
    /// <param name="cancellationToken">Ends the fit with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">There are no rows, their lengths differ, or a number is NaN or infinite.</exception>
    /// <exception cref="InvalidOperationException">The solve ended without an optimum, for instance at a limit.</exception>
    public static Fit L1(double[][] rows, double[] y, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Minimize(rows, y, Norm1, residuals => residuals.Sum(Math.Abs), options, cancellationToken);

    /// <summary>Minimises the largest absolute residual.</summary>
    /// <inheritdoc cref="L1"/>
    public static Fit LInfinity(double[][] rows, double[] y, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Minimize(rows, y, NormInf, residuals => residuals.Max(Math.Abs), options, cancellationToken);

    /// <summary>Fits a quantile of y: minimises the sum of tau × each positive residual and (1 − tau) × the size of each negative one.</summary>
    /// <param name="rows">The explanatory values of each observation, without a column of ones.</param>
    /// <param name="y">The response of each observation.</param>
    /// <param name="tau">The share of the observations that lie below the fit, strictly between 0 and 1.</param>
    /// <param name="options">How to solve; the defaults when null.</param>
    /// <param name="cancellationToken">Ends the fit with an <see cref="OperationCanceledException"/>.</param>
    /// <inheritdoc cref="L1" path="/exception"/>
    public static Fit Quantile(double[][] rows, double[] y, double tau, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (tau is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(tau), tau, "tau must be strictly between 0 and 1.");
        return Minimize(
            rows,
            y,
            residuals => residuals.Sum(r => (Abs(r) / 2) + ((tau - 0.5) * r)),
            residuals => residuals.Sum(r => Math.Max(tau * r, (tau - 1) * r)),
            options,
            cancellationToken);
    }

    /// <summary>The fitted equation and its loss, such as "y = 1 + 2 x[0] - 0.5 x[1] (loss 3)".</summary>
    public override string ToString() =>
        Invariant($"y = {Intercept:G6}")
        + string.Concat(Coefficients.Select((value, column) => Invariant($" {(value < 0 ? '-' : '+')} {Math.Abs(value):G6} x[{column}]")))
        + Invariant($" (loss {Loss:G6})");

    private static Fit Minimize(
        double[][] rows, double[] y, Func<IEnumerable<Expr>, Expr> objective, Func<double[], double> loss, SolveOptions? options, CancellationToken cancellationToken)
    {
        Check(rows, y);
        var model = new Model();
        var intercept = model.FreeVar("intercept");
        var coefficients = model.FreeVars(rows[0].Length, "coefficient");
        var solution = model.Minimize(objective(rows.Select(Residual))).Solve(options, cancellationToken);
        if (solution.Status == SolveStatus.Cancelled)
            throw new OperationCanceledException(cancellationToken);
        if (solution.Status != SolveStatus.Optimal)
            throw new InvalidOperationException($"The fit was not found: its solve ended with the status {solution.Status}.");

        var (constant, values, residuals) = (solution[intercept], solution[coefficients], new double[rows.Length]);
        for (var i = 0; i < rows.Length; i++)
            residuals[i] = y[i] - constant - Solver.Fitting.ShortVectors.Dot(rows[i], values);
        return new Fit(constant, values, residuals, loss(residuals));

        Expr Residual(double[] row, int i)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return y[i] - intercept - Dot(row, coefficients);
        }
    }

    private static void Check(double[][] rows, double[] y)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(y);
        if (rows.Length == 0)
            throw new ArgumentException("A fit needs at least one row.", nameof(rows));
        if (y.Length != rows.Length)
            throw new ArgumentException($"There are {rows.Length} rows, but y has {y.Length} values.", nameof(y));
        for (var i = 0; i < rows.Length; i++)
        {
            var row = rows[i] ?? throw new ArgumentException($"Row {i} is null (rows count from 0).", nameof(rows));
            if (row.Length != rows[0].Length)
                throw new ArgumentException($"Row {i} has {row.Length} values, but row 0 has {rows[0].Length}.", nameof(rows));
            if (Array.FindIndex(row, value => !double.IsFinite(value)) is >= 0 and var column)
                throw new ArgumentException(Invariant($"Row {i} has {row[column]} in column {column} (both count from 0); every value must be finite."), nameof(rows));
            if (!double.IsFinite(Bound.Normalize(y[i])))
                throw new ArgumentException(Invariant($"Row {i} has y = {y[i]} (rows count from 0); y must be a number of size less than 1e20."), nameof(y));
        }
    }
}
