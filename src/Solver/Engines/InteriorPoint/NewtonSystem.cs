using Halfspace.Solver.Cholesky;

namespace Halfspace.Solver.InteriorPoint;

/// <summary>
/// The Newton equations at a point. A direction removes all the residuals and changes each product of a slack s and its
/// dual z by a given t: z Δs + s Δz = t. Eliminating Δz leaves the augmented system A'Δy − Δx/W = f, A Δx = b − Ax,
/// where 1/W sums z/s over a column's bounds. A proximal term keeps W finite, for free columns above all.
/// </summary>
internal sealed class NewtonSystem(
    EqualityForm form, NormalEquations equations, PrimalDual point, Residuals residuals, SolveContext context)
{
    // Primal regularisation: the least 1/W, as a share of the size of the duals over that of the values.
    private const double ProximalShare = 1e-14;

    // A free column is weighted as if it were on the central path, with a bound this many times its own size away.
    private const double FreeColumnDistance = 10;

    // A direction may miss its equations by this share of the residual that it removes, or by this much of the data's
    // size.
    private const double AllowedShare = 0.01;
    private const double AllowedRelativeError = 1e-11;

    private readonly double[] slackReciprocals = new double[point.Slacks.Length];
    private readonly double[] dualReciprocals = new double[point.Slacks.Length];
    private readonly double[] diagonal = new double[form.ColumnCount];
    private readonly double[] columnSide = new double[form.ColumnCount];
    private readonly Refinement refinement = new(form.Matrix, equations, context);

    /// <summary>Whether every solve is refined. It starts to be once one direction has been found inaccurate.</summary>
    public bool IsRefining { get; set; }

    public void Factorize()
    {
        Vectors.Reciprocal(slackReciprocals, point.Slacks);
        Vectors.Reciprocal(dualReciprocals, point.BoundDuals);
        var free = form.FreeCount;
        var boxes = form.Upper.Length;
        var x = point.X.AsSpan(0, form.ColumnCount);
        var proximal = ProximalShare * (1 + Vectors.Largest(point.Y)) / (1 + Vectors.Largest(x));
        Vectors.Product(diagonal.AsSpan(free), 1, point.BoundDuals, slackReciprocals, proximal);
        for (var j = form.FirstBoxed; j < diagonal.Length; j++)
            diagonal[j] += point.Z[j + boxes] * slackReciprocals[j + boxes - free];

        var typical = free == 0 ? 0 : 1 + Math.Sqrt(Vectors.Dot(x, x) / x.Length);
        for (var j = 0; j < free; j++)
        {
            diagonal[j] = proximal
                + residuals.Complementarity / Math.Pow(FreeColumnDistance * Math.Max(Math.Abs(x[j]), typical), 2);
        }

        // The weights pass through a vector that every solve overwrites.
        Vectors.Reciprocal(columnSide, diagonal);
        equations.Update(columnSide);
    }

    public void Solve(ReadOnlySpan<double> productChanges, PrimalDual direction)
    {
        context.ThrowIfInterrupted();
        var free = form.FreeCount;
        var boxes = form.Upper.Length;
        var columns = form.ColumnCount;
        var dx = direction.X;
        residuals.Columns.CopyTo(columnSide, 0);
        Vectors.SubtractProduct(columnSide.AsSpan(free), productChanges, slackReciprocals);
        for (int k = 0, w = columns; k < boxes; k++, w++)
        {
            var change = productChanges[w - free] - point.Z[w] * residuals.Boxes[k];
            columnSide[w - boxes] += change * slackReciprocals[w - free];
        }

        columnSide.CopyTo(dx, 0);
        residuals.Rows.CopyTo(direction.Y, 0);
        equations.SolveAugmented(dx.AsSpan(0, columns), direction.Y);
        if (IsRefining)
            refinement.Improve(diagonal, columnSide, residuals.Rows, dx.AsSpan(0, columns), direction.Y, AllowedError);

        for (int k = 0, w = columns; k < boxes; k++, w++)
            dx[w] = residuals.Boxes[k] - dx[w - boxes];
        productChanges.CopyTo(direction.BoundDuals);
        Vectors.SubtractProduct(direction.BoundDuals, point.BoundDuals, direction.Slacks);
        Vectors.Product(direction.BoundDuals, 1, direction.BoundDuals, slackReciprocals);
    }

    /// <summary>Whether the direction last solved for needs no refinement.</summary>
    public bool IsAccurate(PrimalDual direction) =>
        refinement.Measure(diagonal, columnSide, residuals.Rows, direction.X, direction.Y, AllowedError) <= 1;

    /// <summary>The steps at which a slack or a dual would reach zero.</summary>
    public Step LongestStep(PrimalDual direction) =>
        new(
            Vectors.LongestStep(slackReciprocals, direction.Slacks),
            Vectors.LongestStep(dualReciprocals, direction.BoundDuals));

    private (double Rows, double Columns) AllowedError => (
        Math.Max(AllowedShare * residuals.PrimalInfeasibility, AllowedRelativeError * residuals.PrimalScale),
        Math.Max(AllowedShare * residuals.DualInfeasibility, AllowedRelativeError * residuals.DualScale));
}
