using Halfspace.Solver.Scaling;

namespace Halfspace.Solver.Presolve;

/// <summary>
/// Removes huge bounds, such as 1e15 or long.MaxValue, that were written to mean infinity. A variable left at one would
/// take all the digits of its rows. Postsolve is only a test: an optimum that keeps within them, like a proof of
/// infeasibility, holds with them too.
/// </summary>
internal static class HugeBounds
{
    // A bound is huge when it is this large both before and after scaling.
    private const double Huge = 1e10;

    // Huge bounds set the scale factors where there are no others, so from this size scaling is not consulted.
    private const double AlwaysHuge = 1e15;

    /// <summary>The program without its huge bounds; null if it has none.</summary>
    public static BoundedLp? Remove(BoundedLp lp, SolveContext context, bool ofRowsToo)
    {
        if (!HasHuge(lp.ColumnLower, -1) && !HasHuge(lp.ColumnUpper, 1)
            && !(ofRowsToo && (HasHuge(lp.RowLower, -1) || HasHuge(lp.RowUpper, 1))))
        {
            return null;
        }

        var scaler = Scaler.For(lp, context);
        var row = scaler.Row;
        var column = Array.ConvertAll(scaler.Column, factor => 1 / factor);
        var loose = lp with
        {
            ColumnLower = Loosen(lp.ColumnLower, column, -1),
            ColumnUpper = Loosen(lp.ColumnUpper, column, 1),
            RowLower = ofRowsToo ? Loosen(lp.RowLower, row, -1) : lp.RowLower,
            RowUpper = ofRowsToo ? Loosen(lp.RowUpper, row, 1) : lp.RowUpper,
        };
        var isSame = loose.ColumnLower.SequenceEqual(lp.ColumnLower) && loose.ColumnUpper.SequenceEqual(lp.ColumnUpper)
            && loose.RowLower.SequenceEqual(lp.RowLower) && loose.RowUpper.SequenceEqual(lp.RowUpper);
        return isSame ? null : loose;

        static double[] Loosen(double[] bounds, double[] factors, int side) => Arrays.Generate(bounds.Length, k =>
            IsHuge(bounds[k], side) && (IsHuge(bounds[k] * factors[k], side) || side * bounds[k] >= AlwaysHuge)
                ? side * double.PositiveInfinity
                : bounds[k]);
    }

    /// <summary>
    /// The program without the bounds of the columns that a basis calls free, as it does if they were removed as huge.
    /// </summary>
    public static BoundedLp RemoveWhereFree(BoundedLp lp, Basis basis) =>
        !basis.Columns.Contains(BasisStatus.Free) ? lp : lp with
        {
            ColumnLower = [.. lp.ColumnLower.Select(
                (bound, j) => basis.Columns[j] == BasisStatus.Free ? double.NegativeInfinity : bound)],
            ColumnUpper = [.. lp.ColumnUpper.Select(
                (bound, j) => basis.Columns[j] == BasisStatus.Free ? double.PositiveInfinity : bound)],
        };

    /// <summary>Whether a point keeps within the huge bounds, with no tolerance.</summary>
    public static bool AreKept(BoundedLp lp, double[] x) =>
        AreKept(lp.ColumnLower, x, lp.ColumnUpper) && AreKept(lp.RowLower, lp.Matrix.Multiply(x), lp.RowUpper);

    private static bool AreKept(double[] lower, double[] values, double[] upper) =>
        !Arrays.Any(values.Length, k =>
            (IsHuge(lower[k], -1) && values[k] <= lower[k]) || (IsHuge(upper[k], 1) && values[k] >= upper[k]));

    private static bool IsHuge(double bound, int side) => side * bound is >= Huge and < double.PositiveInfinity;

    private static bool HasHuge(double[] bounds, int side)
    {
        foreach (var bound in bounds)
        {
            if (IsHuge(bound, side))
                return true;
        }

        return false;
    }
}
