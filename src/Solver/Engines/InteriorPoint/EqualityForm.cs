using Halfspace.Solver.Cholesky;

namespace Halfspace.Solver.InteriorPoint;

/// <summary>
/// A program as the interior point sees it: minimise c'x subject to Ax = b, with the free columns first, then those
/// with x ≥ 0, then those with 0 ≤ x ≤ u. Each inequality gets a slack, each variable is measured from its bound nearer
/// to zero, and fixed columns and free rows are left out.
/// </summary>
/// <remarks>
/// This is not the standard form, which splits each free column and spends a row on each upper bound: the first makes
/// the normal equations ill-conditioned, and the second makes them larger.
/// </remarks>
internal sealed class EqualityForm
{
    // The lengths that the order tells apart. Long columns keep their order, in which like ones are neighbours.
    private const int Lengths = DenseBlock.ShortestColumn + 1;

    private readonly BoundedLp lp;

    // For each column here, its variable: a column of the program, or the column count plus a row.
    private readonly int[] variables;
    private readonly int[] rows;

    public EqualityForm(BoundedLp lp)
    {
        this.lp = lp;
        rows = Arrays.IndicesWhere(
            lp.RowCount, i => double.IsFinite(lp.RowLower[i]) || double.IsFinite(lp.RowUpper[i]));
        var newRow = Arrays.Places(rows, lp.RowCount);

        var origin = Arrays.Generate(lp.ColumnCount + lp.RowCount, v => ShiftOf(v).Origin);

        // A counting sort by kind, and within it by length: products run faster through columns of equal length.
        var start = new int[(3 * Lengths) + 1];
        for (var v = 0; v < origin.Length; v++)
        {
            if (RankOf(v, newRow) is >= 0 and var rank)
                start[rank + 1]++;
        }

        for (var k = 1; k < start.Length; k++)
            start[k] += start[k - 1];
        FreeCount = start[Lengths];
        FirstBoxed = start[2 * Lengths];
        variables = new int[start[^1]];
        for (var v = 0; v < origin.Length; v++)
        {
            if (RankOf(v, newRow) is >= 0 and var rank)
                variables[start[rank]++] = v;
        }

        Upper = Array.ConvertAll(variables[FirstBoxed..], v => BoundsOf(v).Upper - BoundsOf(v).Lower);
        Cost = Array.ConvertAll(variables, v => v < lp.ColumnCount ? ShiftOf(v).Sign * lp.Cost[v] : 0);
        Offset = lp.ObjectiveAt(origin);
        var activity = lp.Matrix.Multiply(origin);
        RightHandSide = Array.ConvertAll(rows, i => origin[lp.ColumnCount + i] - activity[i]);
        Matrix = BuildMatrix(newRow);
    }

    public SparseMatrix Matrix { get; }

    public double[] Cost { get; }

    public double Offset { get; }

    public double[] RightHandSide { get; }

    /// <summary>u, for the columns from <see cref="FirstBoxed"/> on.</summary>
    public double[] Upper { get; }

    public int FreeCount { get; }

    public int FirstBoxed { get; }

    public int RowCount => rows.Length;

    public int ColumnCount => variables.Length;

    /// <summary>The program's columns at a point of this form, within their bounds.</summary>
    public double[] RecoverValues(ReadOnlySpan<double> x)
    {
        var values = RecoverDirection(x);
        for (var j = 0; j < values.Length; j++)
            values[j] = Math.Clamp(ShiftOf(j).Origin + values[j], lp.ColumnLower[j], lp.ColumnUpper[j]);
        return values;
    }

    public double[] RecoverDirection(ReadOnlySpan<double> x)
    {
        var direction = new double[lp.ColumnCount];
        for (var k = 0; k < variables.Length; k++)
        {
            if (variables[k] < lp.ColumnCount)
                direction[variables[k]] = ShiftOf(variables[k]).Sign * x[k];
        }

        return direction;
    }

    public double[] RecoverDuals(ReadOnlySpan<double> y)
    {
        var duals = new double[lp.RowCount];
        for (var i = 0; i < rows.Length; i++)
            duals[rows[i]] = y[i];
        return duals;
    }

    /// <summary>
    /// For each column and then each row of the program, its distance from a bound over that bound's dual: large for
    /// what belongs in a basis and small for what belongs at a bound. It is infinite without bounds and zero between
    /// equal ones.
    /// </summary>
    public double[] RecoverWeights(PrimalDual point)
    {
        var weights = Arrays.Generate(
            lp.ColumnCount + lp.RowCount,
            v => BoundsOf(v) is var (lower, upper) && lower == upper ? 0 : double.PositiveInfinity);
        for (int k = FreeCount, w = k + Upper.Length; k < variables.Length; k++, w++)
            weights[variables[k]] = 1 / (point.Z[k] / point.X[k] + (k < FirstBoxed ? 0 : point.Z[w] / point.X[w]));
        return weights;
    }

    private (double Lower, double Upper) BoundsOf(int variable) => variable < lp.ColumnCount
        ? (lp.ColumnLower[variable], lp.ColumnUpper[variable])
        : (lp.RowLower[variable - lp.ColumnCount], lp.RowUpper[variable - lp.ColumnCount]);

    /// <summary>The variable equals Origin + Sign × its column here.</summary>
    private (double Origin, double Sign) ShiftOf(int variable)
    {
        var (lower, upper) = BoundsOf(variable);
        return Math.Abs(upper) < Math.Abs(lower) ? (upper, -1) : (double.IsFinite(lower) ? lower : 0, 1);
    }

    // Where a variable's column sorts, or −1 if it has none.
    private int RankOf(int variable, int[] newRow)
    {
        var (lower, upper) = BoundsOf(variable);
        var isSlack = variable >= lp.ColumnCount;
        if (lower == upper || (isSlack && newRow[variable - lp.ColumnCount] < 0))
            return -1;
        var kind = double.IsFinite(upper - lower) ? 2 : double.IsFinite(lower) || double.IsFinite(upper) ? 1 : 0;
        return (kind * Lengths) + (isSlack ? 1 : Math.Min(lp.Matrix.Length(variable), Lengths - 1));
    }

    private SparseMatrix BuildMatrix(int[] newRow)
    {
        var source = lp.Matrix;
        var start = new int[variables.Length + 1];
        var index = GC.AllocateUninitializedArray<int>(source.NonzeroCount + rows.Length);
        var value = GC.AllocateUninitializedArray<double>(index.Length);
        for (int k = 0, count = 0; k < variables.Length; start[++k] = count)
        {
            var variable = variables[k];
            var sign = ShiftOf(variables[k]).Sign;
            if (variable >= lp.ColumnCount)
            {
                index[count] = newRow[variable - lp.ColumnCount];
                value[count++] = -sign;
                continue;
            }

            for (var p = source.Start[variable]; p < source.Start[variable + 1]; p++)
            {
                if (newRow[source.Index[p]] >= 0)
                {
                    index[count] = newRow[source.Index[p]];
                    value[count++] = sign * source.Value[p];
                }
            }
        }

        return new SparseMatrix(rows.Length, variables.Length, start, index, value);
    }
}
