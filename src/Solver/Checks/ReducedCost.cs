namespace Halfspace.Solver.Checks;

/// <summary>
/// A cost less y'(a column), summed in compensated arithmetic, with the sum of its terms' magnitudes.
/// </summary>
internal readonly record struct ReducedCost(double Value, double Size)
{
    public static ReducedCost Of(SparseMatrix matrix, int column, double cost, double[] y, double[]? tails = null)
    {
        var sum = new CompensatedSum(cost);
        var size = Math.Abs(cost);
        for (int p = matrix.Start[column], end = matrix.Start[column + 1]; p < end; p++)
        {
            var row = matrix.Index[p];
            if (y[row] == 0)
                continue;
            var dual = new DoubleDouble(y[row], tails?[row] ?? 0);
            sum.AddProduct(-matrix.Value[p], dual);
            size += Math.Abs(matrix.Value[p] * y[row]);
        }

        return new ReducedCost(sum.Value, size);
    }
}
