using Halfspace.Solver.Cholesky;

namespace Halfspace.Solver.InteriorPoint;

/// <summary>
/// Iterative refinement of a solution of A'y − D x = f, A x = g, by generalised conjugate residuals (Eisenstat, Elman
/// and Schultz, 1983). The Cholesky factor is the preconditioner, and the residual never grows, however poor it is.
/// </summary>
internal sealed class Refinement(SparseMatrix matrix, NormalEquations equations, SolveContext context)
{
    private const int MostCorrections = 6;

    // A correction that removes a smaller share of the squared residual is mostly rounding error.
    private const double LeastEffect = 0.1;

    // Every vector holds a column part and then a row part. A correction's effect is the system's matrix times it;
    // effects and residuals are divided by the allowed error.
    private readonly double[] residual = new double[matrix.ColumnCount + matrix.RowCount];
    private readonly List<(double[] Correction, double[] Effect)> corrections = [];

    /// <summary>The largest residual, in units of the allowed error.</summary>
    public double Measure(
        double[] diagonal,
        double[] f,
        double[] g,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        (double Rows, double Columns) allowed)
    {
        Apply(diagonal, x, y, residual);
        Vectors.Combine(residual.AsSpan(0, f.Length), 1 / allowed.Columns, -1 / allowed.Columns, f);
        Vectors.Combine(residual.AsSpan(f.Length), 1 / allowed.Rows, -1 / allowed.Rows, g);
        return Vectors.Largest(residual);
    }

    public void Improve(
        double[] diagonal,
        double[] f,
        double[] g,
        Span<double> x,
        Span<double> y,
        (double Rows, double Columns) allowed)
    {
        var error = Measure(diagonal, f, g, x, y, allowed);
        for (var k = 0; k < MostCorrections && error > 1; k++)
        {
            context.ThrowIfInterrupted();
            if (k == corrections.Count)
                corrections.Add((new double[residual.Length], new double[residual.Length]));
            var (correction, effect) = corrections[k];
            var dx = correction.AsSpan(0, f.Length);
            var dy = correction.AsSpan(f.Length);
            Vectors.Scale(dx, allowed.Columns, residual);
            Vectors.Scale(dy, allowed.Rows, residual.AsSpan(f.Length));
            equations.SolveAugmented(dx, dy);
            Apply(diagonal, dx, dy, effect);
            Vectors.Scale(effect.AsSpan(0, f.Length), 1 / allowed.Columns, effect);
            Vectors.Scale(effect.AsSpan(f.Length), 1 / allowed.Rows, effect.AsSpan(f.Length));
            for (var before = 0; before < k; before++)
            {
                var earlier = corrections[before];
                var overlap = Vectors.Dot(effect, earlier.Effect) / Vectors.Dot(earlier.Effect, earlier.Effect);
                Vectors.AddMultiple(effect, -overlap, earlier.Effect);
                Vectors.AddMultiple(correction, -overlap, earlier.Correction);
            }

            var along = Vectors.Dot(residual, effect);
            var size = Vectors.Dot(effect, effect);
            if (!(along * along / size > LeastEffect * Vectors.Dot(residual, residual)))
                break;
            Vectors.AddMultiple(x, -along / size, dx);
            Vectors.AddMultiple(y, -along / size, dy);
            Vectors.AddMultiple(residual, -along / size, effect);
            error = Vectors.Largest(residual);
        }
    }

    private void Apply(double[] diagonal, ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result)
    {
        equations.MultiplyTransposed(y, result);
        Vectors.SubtractProduct(result[..diagonal.Length], diagonal, x);
        equations.Multiply(x, result[diagonal.Length..]);
    }
}
