using System.Runtime.CompilerServices;
using Halfspace.Solver.Cholesky;

namespace Halfspace.Solver.InteriorPoint;

/// <summary>
/// The Newton equations at a point. A direction removes all the residuals and changes each product of a slack s and its dual z by
/// a given t: z Δs + s Δz = t. Eliminating Δz leaves the augmented system A'Δy − Δx/W = f, A Δx = b − Ax, where 1/W sums z/s over a
/// column's bounds. A proximal term keeps W finite, for free columns above all.
/// </summary>
internal sealed class NewtonSystem(EqualityForm form, NormalEquations equations, PrimalDual point, Residuals residuals, SolveContext context)
{
    private readonly double[] slackReciprocals = new double[point.Slacks.Length];
    private readonly double[] dualReciprocals = new double[point.Slacks.Length];
    private readonly double[] weights = new double[form.ColumnCount];
    private readonly double[] columnSide = new double[form.ColumnCount];
    private readonly Refinement refinement = new(form.Matrix, equations, context);

    /// <summary>Whether every solve is refined. It starts to be once one direction has been found inaccurate.</summary>
    public bool IsRefining { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factorize()
    {
        Vectors.Reciprocal(slackReciprocals, point.Slacks);
        Vectors.Reciprocal(dualReciprocals, point.BoundDuals);
        var (free, boxes) = (form.FreeCount, form.Upper.Length);
        var ratio = (1 + Vectors.Largest(point.Y)) / (1 + Vectors.Largest(point.X.AsSpan(0, form.ColumnCount)));
        var proximal = Knob.Get("RP", 1e-16) * (Knob.Get("RR", 0) > 0 ? ratio : residuals.DualScale / (1 + Vectors.Largest(point.X.AsSpan(0, form.ColumnCount)))) + residuals.Complementarity / Math.Pow(Knob.Get("KP", 1e30) * residuals.PrimalScale, 2);
        Vectors.Product(weights.AsSpan(free), 1, point.BoundDuals, slackReciprocals, proximal);
        for (var j = form.FirstBoxed; j < weights.Length; j++)
            weights[j] += point.Z[j + boxes] * slackReciprocals[j + boxes - free];

        // A free column is weighted like one on the central path with a bound some way off.
        var (ff, fm, rf) = (Knob.Get("FF", 10), Knob.Get("FM", 1), Knob.Get("RF", 1));
        var typical = fm * Math.Sqrt(Vectors.Dot(weights.Length == 0 ? [] : point.X.AsSpan(0, weights.Length), point.X) / Math.Max(weights.Length, 1));
        for (var j = 0; j < free; j++)
            weights[j] = rf * proximal + residuals.Complementarity / Math.Pow(ff * Math.Max(Math.Abs(point.X[j]), typical + 1), 2);
        Vectors.Reciprocal(weights, weights);
        equations.Update(weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<double> productChanges, PrimalDual direction)
    {
        context.ThrowIfInterrupted();
        var (free, boxes, columns, dx) = (form.FreeCount, form.Upper.Length, form.ColumnCount, direction.X);
        residuals.Columns.CopyTo(columnSide, 0);
        Vectors.SubtractProduct(columnSide.AsSpan(free), productChanges, slackReciprocals);
        for (int k = 0, w = columns; k < boxes; k++, w++)
            columnSide[w - boxes] += (productChanges[w - free] - point.Z[w] * residuals.Boxes[k]) * slackReciprocals[w - free];

        columnSide.CopyTo(dx, 0);
        residuals.Rows.CopyTo(direction.Y, 0);
        equations.SolveAugmented(dx.AsSpan(0, columns), direction.Y);
        if (IsRefining)
            refinement.Improve(weights, columnSide, residuals.Rows, dx.AsSpan(0, columns), direction.Y, AllowedError);

        for (int k = 0, w = columns; k < boxes; k++, w++)
            dx[w] = residuals.Boxes[k] - dx[w - boxes];
        productChanges.CopyTo(direction.BoundDuals);
        Vectors.SubtractProduct(direction.BoundDuals, point.BoundDuals, direction.Slacks);
        Vectors.Product(direction.BoundDuals, 1, direction.BoundDuals, slackReciprocals);
    }

    /// <summary>Whether the direction last solved for needs no refinement.</summary>
    public bool IsAccurate(PrimalDual direction) =>
        refinement.Measure(weights, columnSide, residuals.Rows, direction.X, direction.Y, AllowedError) <= 1;

    /// <summary>The steps at which a slack or a dual would reach zero.</summary>
    public Step LongestStep(PrimalDual direction) =>
        new(Vectors.LongestStep(slackReciprocals, direction.Slacks), Vectors.LongestStep(dualReciprocals, direction.BoundDuals));

    private (double Rows, double Columns) AllowedError =>
        (Math.Max(Knob.Get("AE", 0.01) * residuals.PrimalInfeasibility, Knob.Get("AF", 1e-11) * residuals.PrimalScale), Math.Max(Knob.Get("AE", 0.01) * residuals.DualInfeasibility, Knob.Get("AF", 1e-11) * residuals.DualScale));
}
