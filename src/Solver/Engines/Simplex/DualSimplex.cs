using Halfspace.Solver.Lu;

namespace Halfspace.Solver.Simplex;

/// <summary>
/// The dual simplex method (Koberstein, 2005). It keeps every reduced cost feasible and pivots the primal violations
/// away. It perturbs and shifts costs to stay dual feasible, so its optimum is that of slightly different costs.
/// </summary>
internal sealed class DualSimplex(SimplexState state, SimplexControl control)
{
    // In phase 1 a free variable gets this range, wide enough that it enters the basis and stays.
    private const double FreeRange = 1000;

    // A warm start is perturbed only after this many degenerate pivots in a row.
    private const int StallBeforePerturbing = 20;

    // A correction to the basic values that is larger than this shows that the factors are no longer accurate.
    private const double TrustedCorrection = 1e-9;

    // In optimality tolerances: a dual violation up to the first is removed by a cost shift, without phase 1, and a
    // step that changes the entering reduced cost by less than the second is degenerate.
    private const double ShiftedViolation = 1000;
    private const double DegenerateStep = 1e-3;

    private readonly DualPricing pricing = new(state);
    private readonly DualRatioTest ratioTest = new(state);
    private readonly SparseVector rho = new(state.RowCount);
    private readonly SparseVector tau = new(state.RowCount);
    private readonly SparseVector column = new(state.RowCount);
    private readonly SparseVector flips = new(state.RowCount);
    private double objective;
    private int stalled;
    private int stallLimit;

    private enum Step
    {
        Pivoted,
        NoViolation,
        NoPivot,
        Inaccurate,
    }

    /// <summary>After <see cref="SimplexOutcome.Infeasible"/>: the multipliers that prove it, by row.</summary>
    public double[] Farkas { get; private set; } = [];

    /// <summary>Whether the run changed any cost, so that the reduced costs are not the true ones.</summary>
    public bool HasShiftedCosts { get; private set; }

    public double[] Weights => pricing.Weights;

    public void ComputeWeights() => pricing.ComputeWeights(rho, control);

    /// <summary>Runs both phases from the state's basis, whose reduced costs must be current.</summary>
    public SimplexOutcome Run(bool perturbAtOnce, bool shiftAtOnce, double cutoff)
    {
        HasShiftedCosts = perturbAtOnce;
        if (shiftAtOnce)
            ShiftToDualFeasibility();
        stalled = 0;
        stallLimit = perturbAtOnce ? Math.Max(1000, state.RowCount) : StallBeforePerturbing;
        if (perturbAtOnce)
        {
            FlipToDualFeasibility();
            Perturbation.PerturbCosts(state, control.OptimalityTolerance, keepDuals: false);
            state.ComputeReducedCosts();
        }

        pricing.LoadWeights();
        var outcome = FlipToDualFeasibility() > ShiftedViolation * control.OptimalityTolerance
            ? RunPhaseOne()
            : SimplexOutcome.Optimal;
        if (outcome is SimplexOutcome.Optimal or SimplexOutcome.Infeasible)
            outcome = Iterate(cutoff);
        pricing.SaveWeights();
        return outcome;
    }

    // Phase 1 by artificial bounds. With every variable boxed around zero any basis is dual feasible, and the optimum
    // has the least sum of true dual violations. Any that remain are shifted away, and the primal method finds the ray.
    private SimplexOutcome RunPhaseOne()
    {
        for (var j = 0; j < state.VariableCount; j++)
        {
            var range = state.IsFree(j) ? FreeRange : 1;
            state.Lower[j] = state.Lower[j] == double.NegativeInfinity ? -range : 0;
            state.Upper[j] = state.Upper[j] == double.PositiveInfinity ? range : 0;
        }

        state.HasArtificialBounds = true;
        state.PlaceAll();
        var outcome = Iterate(double.PositiveInfinity);
        state.RestoreBounds();
        state.ComputeValues();
        return outcome;
    }

    private SimplexOutcome Iterate(double cutoff)
    {
        Restart();
        var isFresh = true;
        var skipped = 0;
        var allowsTinyPivot = false;
        while (true)
        {
            if (objective > cutoff && ProvenBound() > cutoff)
                return SimplexOutcome.CutOff;
            var position = pricing.Choose(rho, control);
            if (position >= 0 && control.Halt() is { } halt)
                return halt;
            var step = position < 0
                ? Step.NoViolation
                : Pivot(position, allowsTinyPivot ? Tolerance.LastResortPivot : control.PivotTolerance);
            if (step == Step.Pivoted)
            {
                isFresh = false;
                allowsTinyPivot = false;
                control.CountIteration(SolveMethod.DualSimplex);
                if (stalled > stallLimit)
                    BreakStall();
                if (!state.Factor.IsStale)
                    continue;
            }
            else if (step == Step.NoPivot && ProvesInfeasibility(position, allowsTinyPivot && isFresh))
            {
                return SimplexOutcome.Infeasible;
            }
            else if (step == Step.NoViolation && skipped == 0)
            {
                if (isFresh || IsConfirmed())
                    return SimplexOutcome.Optimal;
            }
            else if (step == Step.NoViolation)
            {
                if (allowsTinyPivot)
                    return SimplexOutcome.Failed;
                allowsTinyPivot = true;
            }
            else if (state.Factor.UpdateCount == 0)
            {
                pricing.Skip(position);
                skipped++;
                continue;
            }

            Refactor();
            isFresh = true;
            skipped = 0;
        }
    }

    private Step Pivot(int position, double pivotTolerance)
    {
        var excess = Excess(position);
        state.Row.Compute(rho);
        var entering = ratioTest.Choose(excess, control.OptimalityTolerance, pivotTolerance);
        if (entering < 0)
            return Step.NoPivot;
        state.Factor.SolveColumn(entering, column);
        var rowPivot = state.Row.Value[entering];
        var pivot = column.Value[position];
        if (!control.PivotsAgree(rowPivot, pivot))
            return Step.Inaccurate;
        tau.CopyFrom(rho);
        state.Factor.Solve(tau);

        // Harris's rule may pick a reduced cost that is already slightly wrong; a shift keeps the step from going
        // backwards.
        var dualStep = state.ReducedCost[entering] / rowPivot;
        if (dualStep * excess > 0)
        {
            state.Row.SubtractFrom(state.ReducedCost, dualStep);
            Flip();
        }
        else
        {
            Shift(entering, 0);
            dualStep = 0;
        }

        var leaving = state.Basic[position];
        var remaining = state.BasicValue[position]
            - (excess > 0 ? state.BasicUpper[position] : state.BasicLower[position]);
        objective += dualStep * remaining;
        stalled = Math.Abs(dualStep * rowPivot) > DegenerateStep * control.OptimalityTolerance ? 0 : stalled + 1;
        pricing.Update(position, column, tau, remaining / pivot);
        state.Exchange(
            position, entering, state.Value[entering] + (remaining / pivot), leavesAtUpper: excess > 0, pivot);
        state.ReducedCost[leaving] = -dualStep;
        pricing.Price(position);
        return Step.Pivoted;
    }

    private double Excess(int position) =>
        state.BasicValue[position]
        - (state.BasicValue[position] < state.BasicLower[position]
            ? state.BasicLower[position]
            : state.BasicUpper[position]);

    private void Flip()
    {
        if (ratioTest.Flips.IsEmpty)
            return;
        flips.Clear();
        foreach (var point in ratioTest.Flips)
        {
            var j = point.Variable;
            var before = state.Value[j];
            state.Place(j, preferUpper: state.Move[j] > 0);
            state.Factor.AddColumn(j, state.Value[j] - before, flips);
            objective += point.Drop * point.Step;
        }

        state.Factor.Solve(flips);
        pricing.MoveValues(flips);
    }

    private void Shift(int j, double reducedCost)
    {
        HasShiftedCosts |= reducedCost != state.ReducedCost[j];
        state.Cost[j] += reducedCost - state.ReducedCost[j];
        state.ReducedCost[j] = reducedCost;
    }

    private void BreakStall()
    {
        Perturbation.PerturbCosts(state, control.OptimalityTolerance, keepDuals: true);
        HasShiftedCosts = true;
        stalled = 0;
        stallLimit = Math.Max(1000, state.RowCount);
    }

    // Puts each boxed variable on the side that its reduced cost asks for, and returns the largest violation among the
    // others.
    private double FlipToDualFeasibility()
    {
        var largest = 0.0;
        var tolerance = control.OptimalityTolerance;
        for (var j = 0; j < state.VariableCount; j++)
        {
            var violation = state.DualViolation(j);
            if (violation <= tolerance)
                continue;
            if (state.IsBoxed(j))
                state.Place(j, preferUpper: state.ReducedCost[j] < 0);
            else
                largest = Math.Max(largest, violation);
        }

        return largest;
    }

    private void ShiftToDualFeasibility()
    {
        var tolerance = control.OptimalityTolerance;
        for (var j = 0; j < state.VariableCount; j++)
        {
            if (state.DualViolation(j) > tolerance)
                Shift(j, state.Move[j] * tolerance * Perturbation.RandomFactor(j));
        }
    }

    private void Refactor()
    {
        pricing.SaveWeights();
        control.Refactor();
        pricing.LoadWeights();
        state.ComputeReducedCosts();
        Restart();
    }

    private void Restart()
    {
        if (FlipToDualFeasibility() > 0)
            ShiftToDualFeasibility();
        state.ComputeValues();
        pricing.PriceAll(control.FeasibilityTolerance);
        objective = state.Objective(state.Cost);
    }

    // Updated values that show no violation are accepted if iterative refinement hardly changes them.
    private bool IsConfirmed() =>
        state.RefineValues() <= TrustedCorrection && state.PrimalInfeasibility(control.FeasibilityTolerance) == 0;

    // The pivot row reads: leaving variable = −Σ α x over the nonbasic ones. It is a Farkas proof when no x within
    // bounds makes that variable feasible.
    private bool ProvesInfeasibility(int position, bool isLastResort)
    {
        var direction = Math.Sign(Excess(position));
        var leaving = state.Basic[position];
        var roundingError = Tolerance.LastResortPivot * Math.Sqrt(rho.SquaredNorm());
        var shortfall = direction > 0 ? -state.Upper[leaving] : state.Lower[leaving];
        foreach (var j in state.Row.Nonzeros())
        {
            var alpha = direction * state.Row.Value[j];
            var bound = alpha > 0 ? state.Upper[j] : state.Lower[j];
            if (state.PositionOf[j] == SimplexState.Nonbasic)
            {
                shortfall -= alpha * (double.IsInfinity(bound) && Math.Abs(alpha) <= roundingError
                    ? state.Value[j]
                    : bound);
            }
        }

        if (!(shortfall > 0.5 * control.FeasibilityTolerance) && !isLastResort)
            return false;
        Farkas = new double[state.RowCount];
        foreach (var k in rho.Nonzeros)
            Farkas[state.Factor.RowOf[k]] = direction * rho.Value[k];
        state.RefineRow(Farkas, position, direction);
        return true;
    }

    // The bound on the true objective that the current duals prove, whatever was shifted.
    private double ProvenBound()
    {
        var bound = 0.0;
        for (var j = 0; j < state.VariableCount; j++)
        {
            var reducedCost = state.ReducedCost[j] + state.TrueCost[j] - state.Cost[j];
            var side = reducedCost > 0 ? state.TrueLower[j] : state.TrueUpper[j];
            bound += reducedCost * (double.IsInfinity(side) && Math.Abs(reducedCost) <= control.OptimalityTolerance
                ? state.ValueOf(j)
                : side);
        }

        return bound;
    }
}
