using Halfspace.Solver.Scaling;

namespace Halfspace.Solver.Presolve;

/// <summary>
/// Removes entries that are tiny both before and after scaling, such as cos(π/2) or the far tail of a distribution.
/// Taken literally they would fix variables in presolve, hide a network, and call for values of 1e16. No postsolve is
/// needed, but a point found without them must be checked with them.
/// </summary>
internal static class SmallEntries
{
    /// <summary>
    /// An entry up to this size is data, but so far inside the tolerances that nothing should be deduced from it.
    /// </summary>
    public const double Negligible = 1e-9;

    // An entry stays if a finite bound of its column shows that its term can be larger than this.
    private const double LargestTerm = 1e-8;

    /// <summary>The program without its entries up to a size; the same object if it has none.</summary>
    public static BoundedLp Remove(BoundedLp lp, double limit, SolveContext? context = null) =>
        lp.Matrix.SmallestEntry > limit ? lp : Remove(lp, limit, () => Scaler.For(lp, context));

    /// <summary>The same, with a scaler of the program that others share.</summary>
    public static BoundedLp Remove(BoundedLp lp, double limit, Func<Scaler> getScaler)
    {
        if (lp.Matrix.SmallestEntry > limit)
            return lp;
        var scaler = getScaler();
        var kept = lp.Matrix.Without(limit, (row, column, size) =>
            size * Math.Max(1, scaler.Row[row] * scaler.Column[column]) <= limit
            && size * Bound.LargerFinite(lp.ColumnLower[column], lp.ColumnUpper[column]) <= LargestTerm);
        return kept == lp.Matrix ? lp : lp with { Matrix = kept };
    }

    /// <summary>
    /// The program without rounded zeros in its costs and right-hand sides; the same object if it has none.
    /// </summary>
    public static BoundedLp RemoveFromVectors(BoundedLp lp, Scaler scaler)
    {
        var cleaned = lp with
        {
            Cost = Clean(lp.Cost, j => scaler.Column[j] * scaler.Objective),
            RowLower = Clean(lp.RowLower, i => scaler.Row[i]),
            RowUpper = Clean(lp.RowUpper, i => scaler.Row[i]),
        };
        var isSame = cleaned.Cost.SequenceEqual(lp.Cost) && cleaned.RowLower.SequenceEqual(lp.RowLower)
            && cleaned.RowUpper.SequenceEqual(lp.RowUpper);
        return isSame || cleaned.HasCrossedBounds() ? lp : cleaned;

        static double[] Clean(double[] numbers, Func<int, double> factor) => Arrays.Generate(numbers.Length, k =>
            numbers[k] == 0 || Math.Abs(numbers[k]) * Math.Max(1, factor(k)) > Tolerance.Drop ? numbers[k] : 0);
    }
}
