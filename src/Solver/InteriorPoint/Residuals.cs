using System.Runtime.CompilerServices;

namespace Halfspace.Solver.InteriorPoint;

/// <summary>How far a point is from satisfying the optimality conditions of an <see cref="EqualityForm"/>.</summary>
internal sealed class Residuals(EqualityForm form)
{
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

    /// <summary>The distance between the objectives, or the total complementarity if that is more, relative to the objective.</summary>
    public double Gap { get; private set; }

    /// <summary>The worst of the three relative measures.</summary>
    public double Error => Math.Max(Gap, Math.Max(PrimalInfeasibility / PrimalScale, DualInfeasibility / DualScale));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(PrimalDual point)
    {
        var (matrix, x, y, z) = (form.Matrix, point.X, point.Y, point.Z);
        var (start, index, value, rows, columns, cost) = (matrix.Start, matrix.Index, matrix.Value, Rows, Columns, form.Cost);
        form.RightHandSide.CopyTo(rows, 0);
        for (int j = 0, p = 0; j < columns.Length; j++)
        {
            var (residual, primal) = (cost[j] - z[j], x[j]);
            for (var end = start[j + 1]; p < end; p++)
            {
                rows.At(index.At(p)) -= value.At(p) * primal;
                residual -= value.At(p) * y.At(index.At(p));
            }

            columns[j] = residual;
        }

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
        Gap = Math.Max(products, Math.Abs(PrimalObjective - DualObjective)) / (1 + Math.Abs(PrimalObjective + form.Offset));

        var negligible = Math.Min(Knob.Get("HN", 1e-8), Knob.Get("HG", 1e-3) * products / (1 + Math.Abs(PrimalObjective + form.Offset)));
        if (PrimalInfeasibility < negligible * PrimalScale && Vectors.Largest(y) > Knob.Get("HY", 1e5) * DualScale)
            Array.Clear(rows);
        if (DualInfeasibility < negligible * DualScale && Vectors.Largest(x.AsSpan(0, columns.Length)) > Knob.Get("HX", 1e5) * PrimalScale)
            Array.Clear(columns);
    }
}
