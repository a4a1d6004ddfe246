using Halfspace.Solver.Checks;
using Halfspace.Solver.Scaling;
using Halfspace.Solver.Simplex;

namespace Halfspace.Solver;

/// <summary>
/// Iterative refinement of a whole linear program (Gleixner, Steffy and Wolter, 2016). The errors of x and y, computed
/// in double-double and magnified, are the bounds and costs of a program with the same matrix. The simplex method
/// solves that from the basis in hand, and its solution corrects them.
/// </summary>
internal sealed class IterativeRefinement
{
    // A round resolves errors down to the simplex tolerances over its factor. The first stays well above the rounding
    // of the data, which no pivot can remove; most claims need no second. A round that pivots moves the point by more
    // than an error and leaves new errors, so the last factor comes twice.
    private static readonly double[] Magnifications = [1 << 20, 1 << 24, 1 << 28, 1 << 28];

    // A run that takes more iterations than these, and so many for each row and column, is abandoned.
    private const int FewestIterations = 1000;
    private const int ColdIterationsEach = 10;

    private readonly BoundedLp scaled;
    private readonly Scaler scaler;
    private readonly SimplexSolver simplex;
    private readonly double feasibilityTolerance;
    private double magnification;

    public IterativeRefinement(Scaler scaler, SolveContext context)
    {
        this.scaler = scaler;
        scaled = scaler.Apply();
        feasibilityTolerance = context.FeasibilityTolerance;

        // A correction's objective would mean nothing in the log.
        simplex = new SimplexSolver(scaled, context.Quiet());
    }

    /// <summary>Ever more accurate claims, from an earlier claim's basis if it has one.</summary>
    public IEnumerable<LpResult> Improve(LpResult claim)
    {
        var size = (long)scaled.RowCount + scaled.ColumnCount;
        if (claim.Basis is { } start)
        {
            simplex.SetBasis(start);

            // An optimal basis that is singular in doubles is left unrepaired for the stages in higher precision.
            var isRepaired = Arrays.Any(
                start.Columns.Length, j => start.Columns[j] == BasisStatus.Basic && simplex.State.PositionOf[j] < 0);
            if (isRepaired && claim.Status == SolveStatus.Optimal)
                yield break;
        }

        simplex.IterationBudget = FewestIterations + ((claim.Basis is null ? ColdIterationsEach : 1) * size);
        var best = claim is { Status: SolveStatus.Optimal, Basis: not null } ? scaler.Apply(claim) : Solve();
        for (var round = 0; round < Magnifications.Length && best.Status == SolveStatus.Optimal; round++)
        {
            simplex.IterationBudget = FewestIterations + (scaled.RowCount / 10);
            magnification = Magnifications[round];
            best = Correct(best);
            if (best.Status != SolveStatus.Optimal)
                break;
            yield return scaler.Recover(best);
            if (WithoutUnresolved(best) is { } rounded)
                yield return scaler.Recover(rounded);
        }

        if (best.Status != SolveStatus.Optimal)
            yield return scaler.Recover(best);
    }

    // A value that a round cannot tell from zero most likely is zero, and a row of nothing but such values fails any
    // relative test. Null if there is none.
    private LpResult? WithoutUnresolved(LpResult point)
    {
        var resolution = feasibilityTolerance / magnification;
        var unresolved = Arrays.IndicesWhere(
            scaled.ColumnCount, j => point.Values![j] != 0 && Math.Abs(point.Values[j]) <= resolution);
        if (unresolved.Length == 0)
            return null;
        var values = Arrays.Copy(point.Values!);
        var tails = Arrays.Copy(point.ValueTails!);
        foreach (var j in unresolved)
            values[j] = tails[j] = 0;
        return point with { Values = values, ValueTails = tails };
    }

    private (double[] Heads, double[] Tails) Add(double[] heads, double[]? tails, double[] correction)
    {
        var sums = Arrays.Generate(
            heads.Length, k => new DoubleDouble(heads[k], tails?[k] ?? 0) + (correction[k] / magnification));
        return (Array.ConvertAll(sums, sum => sum.Head), Array.ConvertAll(sums, sum => sum.Tail));
    }

    private LpResult Solve()
    {
        simplex.Solve(SolveMethod.Automatic);
        if (simplex.Outcome == SimplexOutcome.Stopped)
            throw new SolveInterruptedException(simplex.Result().Status);
        return simplex.Outcome == SimplexOutcome.BudgetSpent
            ? simplex.Result() with { Status = SolveStatus.NumericalFailure }
            : simplex.Result();
    }

    private LpResult Correct(LpResult point)
    {
        var rows = new RowResiduals(scaled, point.Values!, point.ValueTails);
        for (var i = 0; i < scaled.RowCount; i++)
        {
            simplex.SetRowBounds(i, -magnification * rows.AboveLower(i), magnification * rows.BelowUpper(i));

            // A row's logical variable is minus its activity.
            simplex.SetCost(scaled.ColumnCount + i, -magnification * point.Duals![i]);
        }

        for (var j = 0; j < scaled.ColumnCount; j++)
        {
            var (head, tail) = point.PreciseValue(j);
            simplex.SetColumnBounds(
                j,
                magnification * (scaled.ColumnLower[j] - head - tail),
                magnification * (scaled.ColumnUpper[j] - head - tail));
            simplex.SetCost(
                j,
                magnification * ReducedCost.Of(scaled.Matrix, j, scaled.Cost[j], point.Duals!, point.DualTails).Value);
        }

        var correction = Solve();
        if (correction.Status is not (SolveStatus.Optimal or SolveStatus.Unbounded))
            return correction with { Values = null };
        var (x, xTails) = Add(point.Values!, point.ValueTails, correction.Values!);
        PlaceNonbasic(correction.Basis!, x, xTails);
        if (correction.Status == SolveStatus.Unbounded)
            return correction with { Values = x, ValueTails = xTails };
        var (y, yTails) = CorrectDuals(point, correction.Basis!);
        return correction with { Values = x, ValueTails = xTails, Duals = y, DualTails = yTails };
    }

    // The simplex method reports a row's multiplier less its logical's cost, which would swamp the change. A nonbasic
    // logical's cost has no say in the multipliers, so it can be taken off first.
    private (double[] Heads, double[] Tails) CorrectDuals(LpResult point, Basis basis)
    {
        for (var i = 0; i < scaled.RowCount; i++)
        {
            if (basis.Rows[i] != BasisStatus.Basic)
                simplex.State.Cost[scaled.ColumnCount + i] = 0;
        }

        simplex.State.ComputeReducedCosts();
        var (y, tails) = Add(point.Duals!, point.DualTails, Arrays.Generate(scaled.RowCount, simplex.RowDual));
        for (var i = 0; i < y.Length; i++)
        {
            if (basis.Rows[i] == BasisStatus.Basic)
                y[i] = tails[i] = 0;
        }

        return (y, tails);
    }

    private void PlaceNonbasic(Basis basis, double[] x, double[] tails)
    {
        for (var j = 0; j < x.Length; j++)
        {
            if (basis.Columns[j] is not (BasisStatus.AtLower or BasisStatus.AtUpper))
                continue;
            x[j] = basis.Columns[j] == BasisStatus.AtLower ? scaled.ColumnLower[j] : scaled.ColumnUpper[j];
            tails[j] = 0;
        }
    }
}
