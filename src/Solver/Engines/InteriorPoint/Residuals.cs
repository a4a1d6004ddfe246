using Halfspace.Solver.Cholesky;

namespace Halfspace.Solver.InteriorPoint;

/// <summary>How far a point is from satisfying the optimality conditions of an <see cref="EqualityForm"/>.</summary>
internal sealed class Residuals(EqualityForm form, NormalEquations equations)
{
    // A relative residual under the first two is not reduced further while the iterate on the other side, dual or
    // primal, exceeds its data by the third.
    private const double Negligible = 1e-8;
    private const double NegligibleShareOfGap = 1e-3;
    private const double LargeIterate = 1e5;

    /// <summary>b − Ax.</summary>
    public double[] Rows { get; } = new double[form.RowCount];

    /// <summary>u − x − w for each boxed column, where w is its slack.</summary>
    public double[] Boxes { get; } = new double[form.Upper.Length];

    /// <summary>c − A'y − z + v, where z and v are the duals of the lower and upper bounds.</summary>
    public double[] Columns { get; } = new double[form.ColumnCount];

    /// <summary>The size of the data against which primal residuals are judged.</summary>
    public double PrimalScale { get; } = 1 + Vectors.Largest(form.RightHandSide);

    public double DualScale { get; } = 1 + Vectors.Largest(form.Cost);

    public double PrimalInfeasibility { get; private set; }

    public double DualInfeasibility { get; private set; }

    /// <summary>c'x, without the offset.</summary>
    public double PrimalObjective { get; private set; }

    /// <summary>b'y − u'v, without the offset.</summary>
    public double DualObjective { get; private set; }

    /// <summary>μ, the mean product of a slack and its dual.</summary>
    public double Complementarity { get; private set; }

    /// <summary>
    /// The distance between the objectives, or the total complementarity if that is more, relative to the objective.
    /// </summary>
    public double Gap { get; private set; }

    /// <summary>The worst of the three relative measures.</summary>
    public double Error => Math.Max(Gap, Math.Max(PrimalInfeasibility / PrimalScale, DualInfeasibility / DualScale));

    public void Measure(PrimalDual point)
    {
        var x = point.X;
        var y = point.Y;
        var z = point.Z;
        var rows = Rows;
        var columns = Columns;
        var cost = form.Cost;
        equations.Multiply(x, rows);
        Vectors.Combine(rows, -1, 1, form.RightHandSide);
        equations.MultiplyTransposed(y, columns);
        Vectors.Combine(columns, -1, 1, cost);
        Vectors.AddMultiple(columns, -1, z);

        var worstBox = 0.0;
        for (int k = 0, j = form.FirstBoxed, w = form.ColumnCount; k < Boxes.Length; k++, j++, w++)
        {
            Boxes[k] = form.Upper[k] - x[j] - x[w];
            columns[j] += z[w];
            worstBox = double.MaxNative(worstBox, Math.Abs(Boxes[k]) / (1 + form.Upper[k] / PrimalScale));
        }

        PrimalInfeasibility = Math.Max(Vectors.Largest(rows), worstBox);
        DualInfeasibility = Vectors.Largest(columns);
        PrimalObjective = Vectors.Dot(cost, x);
        DualObjective = Vectors.Dot(form.RightHandSide, y) - Vectors.Dot(form.Upper, z.AsSpan(form.ColumnCount));
        var products = Vectors.Dot(point.Slacks, point.BoundDuals);
        Complementarity = products / Math.Max(point.Slacks.Length, 1);
        var objectiveSize = 1 + Math.Abs(PrimalObjective + form.Offset);
        Gap = Math.Max(products, Math.Abs(PrimalObjective - DualObjective)) / objectiveSize;
        IgnoreNegligible(point, products / objectiveSize);
    }

    /// <summary>
    /// Without a strictly feasible point, the duals grow as μ over the primal residual until they lose all accuracy,
    /// and likewise the values. So a residual that is far smaller than the gap is left out of the next Newton step.
    /// </summary>
    private void IgnoreNegligible(PrimalDual point, double gap)
    {
        var negligible = Math.Min(Negligible, NegligibleShareOfGap * gap);
        if (PrimalInfeasibility < negligible * PrimalScale && Vectors.Largest(point.Y) > LargeIterate * DualScale)
            Array.Clear(Rows);
        if (DualInfeasibility < negligible * DualScale
            && Vectors.Largest(point.X.AsSpan(0, form.ColumnCount)) > LargeIterate * PrimalScale)
        {
            Array.Clear(Columns);
        }
    }
}
