using Halfspace.Solver.Lu;
using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.InteriorPoint;

/// <summary>
/// Crossover (Megiddo, 1991; Bixby and Saltzman, 1994) moves a nearly optimal interior point to a vertex. The point is
/// first made complementary: each variable goes to a bound or loses its reduced cost. A basis is taken from those
/// between their bounds. Dual pushes then bring each basic reduced cost to zero, and primal pushes each nonbasic value
/// to a bound; whatever blocks a push changes places with the pushed variable. Neither changes the objective, and the
/// simplex method removes what error is left.
/// </summary>
internal sealed class Crossover(
    SimplexState state, BoundedLp lp, double[] x, double[] y, double[] weights, SolveContext context)
{
    // Smaller tableau entries never block a push: the error that this lets in costs less than an ill-conditioned basis.
    private const double SmallestPivot = 1e-6;

    // A push may overshoot a bound by this much, for the sake of a larger pivot (Harris, 1973).
    private const double HarrisTolerance = 1e-8;

    private const int None = -1;

    private readonly double[] lower = state.TrueLower;
    private readonly double[] upper = state.TrueUpper;
    private readonly double[] values = [.. x, .. Array.ConvertAll(lp.Matrix.Multiply(x), activity => -activity)];
    private readonly double[] reducedCosts = [.. lp.ReducedCostsAt(y), .. Array.ConvertAll(y, dual => -dual)];
    private readonly SparseVector column = new(lp.RowCount);
    private readonly SparseVector partial = new(lp.RowCount);
    private readonly SparseVector inverseRow = new(lp.RowCount);

    /// <summary>
    /// A basis near the point (x, y). The weights, for the columns and then the rows, exceed 1 for what lies between
    /// its bounds. The state is used as a workspace.
    /// </summary>
    public Basis FindBasis()
    {
        context.ThrowIfInterrupted();
        var inside = MakeComplementary();
        context.ThrowIfInterrupted();
        state.SetBasic(inside);
        BasisConditioning.Repair(state, context);
        var priced = Array.FindAll(state.Basic, j => reducedCosts[j] != 0);

        // The orders of the pivots and of the variables follow the model's structure, which keeps the solves sparse.
        for (var k = priced.Length - 1; k >= 0; k--)
            PushDual(priced[k]);
        for (var variable = 0; variable < values.Length; variable++)
            PushPrimal(variable);

        // A slack is minus its row's activity, so its bounds are the other way round.
        return new Basis(
            Arrays.Generate(state.ColumnCount, j => StatusOf(j, BasisStatus.AtLower, BasisStatus.AtUpper)),
            Arrays.Generate(
                state.RowCount, i => StatusOf(state.ColumnCount + i, BasisStatus.AtUpper, BasisStatus.AtLower)));
    }

    private BasisStatus StatusOf(int j, BasisStatus atLower, BasisStatus atUpper) =>
        state.PositionOf[j] != SimplexState.Nonbasic ? BasisStatus.Basic
        : NearestBound(j) == upper[j] ? atUpper
        : atLower;

    private double NearestBound(int j) =>
        upper[j] - values[j] < values[j] - lower[j] ? upper[j] : double.IsFinite(lower[j]) ? lower[j] : 0;

    /// <summary>Returns the variables that stay between their bounds, the most clearly so first.</summary>
    private int[] MakeComplementary()
    {
        var inside = new List<int>();
        for (var j = 0; j < values.Length; j++)
        {
            var isInside = weights[j] > 1;
            values[j] = isInside ? Math.Clamp(values[j], lower[j], upper[j]) : NearestBound(j);
            reducedCosts[j] = isInside ? 0 : NearestDualFeasible(j, reducedCosts[j]);
            if (isInside)
                inside.Add(j);
        }

        return Arrays.SortedBy(inside.ToArray(), j => -weights[j]);
    }

    /// <summary>The nearest reduced cost that the variable's value allows.</summary>
    private double NearestDualFeasible(int j, double reducedCost) =>
        values[j] == (reducedCost > 0 ? lower[j] : upper[j]) ? reducedCost : 0;

    private void PushDual(int variable)
    {
        while (state.PositionOf[variable] is var position and not SimplexState.Nonbasic)
        {
            context.ThrowIfInterrupted();
            state.Factor.SolveRow(position, inverseRow);
            state.Row.Compute(inverseRow);
            var (entering, step) = DualRatioTest(reducedCosts[variable]);
            var pivot = entering == None ? 0 : state.Factor.PrepareEntering(entering, partial);
            if (entering != None && RefactorIfInaccurate(state.Row.Value[entering], pivot))
                continue;

            foreach (var j in state.Row.Nonzeros())
            {
                if (state.PositionOf[j] == SimplexState.Nonbasic)
                    reducedCosts[j] = NearestDualFeasible(j, reducedCosts[j] - step * state.Row.Value[j]);
            }

            reducedCosts[variable] -= step;
            if (entering != None)
                Exchange(position, entering, pivot);
            return;
        }
    }

    private (int Blocking, double Step) DualRatioTest(double wanted)
    {
        var row = state.Row.Value;
        var sign = Math.CopySign(1, wanted);
        var longest = Math.Abs(wanted);
        foreach (var j in state.Row.Nonzeros())
        {
            if (Blocks(j) && longest * Math.Abs(row[j]) > Math.Abs(reducedCosts[j]) + HarrisTolerance)
                longest = (Math.Abs(reducedCosts[j]) + HarrisTolerance) / Math.Abs(row[j]);
        }

        if (longest == Math.Abs(wanted))
            return (None, wanted);
        var blocking = None;
        var largest = 0.0;
        foreach (var j in state.Row.Nonzeros())
        {
            if (Math.Abs(row[j]) > largest && Math.Abs(reducedCosts[j]) <= longest * Math.Abs(row[j]) && Blocks(j))
            {
                blocking = j;
                largest = Math.Abs(row[j]);
            }
        }

        return blocking == None ? (None, wanted) : (blocking, sign * Math.Abs(reducedCosts[blocking]) / largest);

        // A reduced cost may fall without limit only at an upper bound, and rise only at a lower one.
        bool Blocks(int j) =>
            Math.Abs(row[j]) > SmallestPivot && values[j] != (sign * row[j] > 0 ? upper[j] : lower[j])
            && state.PositionOf[j] == SimplexState.Nonbasic;
    }

    private void PushPrimal(int variable)
    {
        var goal = NearestBound(variable);
        while (state.PositionOf[variable] == SimplexState.Nonbasic && values[variable] != goal)
        {
            context.ThrowIfInterrupted();
            state.Factor.SolveColumn(variable, column);
            var (leaving, step) = PrimalRatioTest(goal - values[variable]);
            if (leaving != None
                && RefactorIfInaccurate(state.Factor.PrepareLeaving(leaving, partial), column.Value[leaving]))
            {
                continue;
            }

            foreach (var position in column.Nonzeros)
            {
                var j = state.Basic[position];
                values[j] = double.ClampNative(values[j] - step * column.Value[position], lower[j], upper[j]);
            }

            values[variable] = leaving == None ? goal : values[variable] + step;
            if (leaving != None)
                Exchange(leaving, variable, column.Value[leaving]);
            return;
        }
    }

    private (int BlockingPosition, double Step) PrimalRatioTest(double wanted)
    {
        var entries = column.Value;
        var basic = state.Basic;
        var sign = Math.CopySign(1, wanted);
        var longest = Math.Abs(wanted);
        foreach (var position in column.Nonzeros)
        {
            var size = Math.Abs(entries[position]);
            if (size > SmallestPivot && longest * size > BoundDistance(position) + HarrisTolerance)
                longest = (BoundDistance(position) + HarrisTolerance) / size;
        }

        if (longest == Math.Abs(wanted))
            return (None, wanted);
        var blocking = None;
        var largest = SmallestPivot;
        foreach (var position in column.Nonzeros)
        {
            var size = Math.Abs(entries[position]);
            if (size > largest && BoundDistance(position) <= longest * size)
            {
                blocking = position;
                largest = size;
            }
        }

        return blocking == None ? (None, wanted) : (blocking, sign * BoundDistance(blocking) / largest);

        double BoundDistance(int position) =>
            sign * entries[position] > 0
                ? values[basic[position]] - lower[basic[position]]
                : upper[basic[position]] - values[basic[position]];
    }

    private bool RefactorIfInaccurate(double fromRow, double fromColumn)
    {
        if (state.Factor.UpdateCount == 0
            || Math.Abs(fromRow - fromColumn) <= Tolerance.PivotAgreement * Math.Abs(fromColumn))
        {
            return false;
        }

        state.Refactor();
        return true;
    }

    private void Exchange(int position, int entering, double pivot)
    {
        // If even new factors give no usable pivot, the push is left to the simplex method.
        if (!(Math.Abs(pivot) > SmallestPivot / 2))
            return;
        reducedCosts[entering] = 0;
        state.Exchange(position, entering, values[entering], leavesAtUpper: false, pivot);
        if (state.Factor.IsStale)
            state.Refactor();
    }
}
