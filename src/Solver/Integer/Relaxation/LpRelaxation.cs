using Halfspace.Solver.Lu;
using Halfspace.Solver.Scaling;
using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Integer;

/// <summary>
/// The linear relaxation at the domain's current bounds, with the cuts as further rows. It scales the program for the
/// simplex, keeps the basis from solve to solve, and answers in the program's own units. A bound or an infeasibility is
/// reported only as far as a <see cref="DualProof"/> verifies it.
/// </summary>
internal sealed class LpRelaxation
{
    // On the work clock, for each entry: a new solver with other cuts.
    private const long RebuildWork = 70;

    private readonly BoundedLp model;
    private readonly Domain domain;
    private readonly MipState mip;
    private readonly Scaler scaler;
    private readonly BoundedLp scaledModel;
    private readonly int[] integers;
    private readonly int[] indicated;
    private readonly DualProof proof;
    private readonly LazyBounds lazyBounds;
    private readonly bool isBadlyScaled;
    private BoundedLp scaled;
    private SimplexSolver solver;
    private RecentWeights recentWeights;
    private SimplexMeter meter;
    private double[] rowScale = [];
    private double[] rowTolerances = [];
    private double[] multipliers = [];

    public LpRelaxation(BoundedLp lp, Domain domain, int[] integers, MipState mip, bool isBadlyScaled)
    {
        model = Program = lp;
        this.domain = domain;
        this.integers = integers;
        indicated = [.. (lp.Indicators ?? []).Select(indicator => indicator.Column).Except(integers)];
        this.mip = mip;
        this.isBadlyScaled = isBadlyScaled;
        lazyBounds = new LazyBounds(lp.ColumnCount);

        // Hide copies the column bounds, so the scaled program can follow the domain without changing the model.
        scaler = Scaler.For(lazyBounds.Hide(lp), mip.Context);
        scaled = scaledModel = scaler.Apply();
        solver = new SimplexSolver(scaled, mip.Context);
        recentWeights = new RecentWeights(solver);
        meter = new SimplexMeter(solver.State, mip);
        Values = new double[lp.ColumnCount];
        proof = new DualProof(domain, scaler.Column, isBadlyScaled);
        SetRowScale(scaler.Row);
    }

    /// <summary>The model's rows, then the cuts.</summary>
    public BoundedLp Program { get; private set; }

    public IReadOnlyList<Inequality> Cuts { get; private set; } = [];

    /// <summary>The last optimum, with integer columns moved inside their bounds.</summary>
    public double[] Values { get; }

    /// <summary>The bound that the last optimum proves; only an estimate when the budget was spent.</summary>
    public double Objective { get; private set; }

    /// <summary>Whether reduced costs and tableau rows belong to <see cref="Values"/>.</summary>
    public bool HasTableau { get; private set; }

    /// <summary>The scale factors: a column's value is its scaled value times this.</summary>
    public double[] ColumnScales => scaler.Column;

    public double ObjectiveUnit => 1 / scaler.Objective;

    /// <summary>The least that a unit of the column, away from its bound, adds to <see cref="Objective"/>.</summary>
    public double ReducedCost(int column) => proof.SafeCoefficient(column) / scaler.Objective;

    public bool IsSlackBasic(int row) => solver.State.PositionOf[model.ColumnCount + row] != SimplexState.Nonbasic;

    public bool IsBinding(int cut) => !IsSlackBasic(model.RowCount + cut);

    public WarmStart GetBasis()
    {
        var basis = solver.GetBasis();
        recentWeights.Store(basis);
        return new WarmStart(basis, Cuts);
    }

    /// <summary>
    /// Returns to a basis. Cuts that it lacks stay, as basic. Further cuts of another thread's basis are taken over if
    /// they only extend the list, and are otherwise left out: with two lists, each jump would need a new solver.
    /// </summary>
    public void SetBasis(WarmStart start)
    {
        var common = 0;
        while (common < Math.Min(Cuts.Count, start.Cuts.Count) && ReferenceEquals(Cuts[common], start.Cuts[common]))
            common++;
        if (common == Cuts.Count && common < start.Cuts.Count)
        {
            Rebuild(start.Cuts);
            common = Cuts.Count;
        }

        solver.SetBasis(start.Basis.WithRowCount(model.RowCount + common).WithRowCount(Program.RowCount));
        recentWeights.Restore(start.Basis);
        meter.ChargeNewBasis();
    }

    /// <summary>
    /// Solves from the current basis. A bound above the cutoff gives <see cref="SimplexOutcome.CutOff"/>, and a claim
    /// without proof <see cref="SimplexOutcome.Failed"/>.
    /// </summary>
    /// <exception cref="SolveInterruptedException">A limit was reached, or the solve was cancelled.</exception>
    public SimplexOutcome Solve(double cutoff, long iterationBudget = long.MaxValue)
    {
        var outcome = RunSimplex(cutoff, iterationBudget, SolveMethod.DualSimplex);
        if (outcome == SimplexOutcome.CutOff && !(ProveBound() && Objective > cutoff))
            outcome = RunSimplex(double.PositiveInfinity, iterationBudget, SolveMethod.DualSimplex);
        if (outcome == SimplexOutcome.Optimal)
            outcome = !ProveBound() ? SimplexOutcome.Failed : Objective > cutoff ? SimplexOutcome.CutOff : outcome;
        else if (outcome == SimplexOutcome.Infeasible && !ProvesInfeasible(solver.Farkas!))
            outcome = SimplexOutcome.Failed;
        HasTableau = outcome == SimplexOutcome.Optimal;
        return Checked(outcome);
    }

    /// <summary>
    /// Before the first solve: finds a starting basis by the simplex, or by the interior point and crossover if
    /// <see cref="EngineChoice"/> expects that to be faster.
    /// </summary>
    public void StartByFasterEngine()
    {
        if (!mip.Context.Options.Crossover)
            return;
        FollowDomain();
        var before = mip.Context.Iterations;
        if (EngineChoice.SolveOrSwitch(scaled, solver, mip.Context, SolveMethod.DualSimplex)?.Basis is { } basis)
            solver.SetBasis(basis);
        meter.ChargeSolve(mip.Context.Iterations - before);
    }

    /// <summary>Like <see cref="Solve"/>, but turns to <see cref="SolveCarefully"/> when the simplex fails.</summary>
    public SimplexOutcome SolveFully(double cutoff, long iterationBudget = long.MaxValue) =>
        Solve(cutoff, iterationBudget) is var outcome and not (SimplexOutcome.Failed or SimplexOutcome.Unbounded)
            ? outcome
            : SolveCarefully(cutoff);

    /// <summary>
    /// Solves by the pipeline, which checks its answer in the program's own units and has slower methods.
    /// </summary>
    public SimplexOutcome SolveCarefully(double cutoff)
    {
        HasTableau = false;
        var node = domain.Restrict(Program);
        var result = AuxiliaryLp.Solve(node, solver.GetBasis(), mip.Context);
        if (result.Farkas is { } farkas && ProvesInfeasible(ScaledMultipliers(farkas, 1)))
            return Checked(SimplexOutcome.Infeasible);

        // A program that is infeasible by less than the tolerance may be feasible as the user wrote it.
        if (result.Status is SolveStatus.Infeasible or SolveStatus.NumericalFailure)
            result = AuxiliaryLp.Solve(AuxiliaryLp.Widen(node, RowTolerance), null, mip.Context);
        if (result.Basis is { } basis)
            solver.SetBasis(basis);
        if (result.Status == SolveStatus.Infeasible)
        {
            ProvesInfeasible(ScaledMultipliers(result.Farkas!, 1));
            var holds = !isBadlyScaled || (proof.IsNearlyComplete && proof.Bound > 0);
            return Checked(holds ? SimplexOutcome.Infeasible : SimplexOutcome.Failed);
        }

        if (result.Status != SolveStatus.Optimal)
            return result.Status == SolveStatus.Unbounded ? SimplexOutcome.Unbounded : SimplexOutcome.Failed;
        result.Values!.CopyTo(Values, 0);
        ClampIntegers();

        // The pipeline's check has found the reduced costs of unbounded columns to be zero, but only to its tolerance.
        proof.BoundObjective(scaled, ScaledMultipliers(result.Duals!, scaler.Objective), Values);
        if (isBadlyScaled && !proof.IsNearlyComplete)
            return SimplexOutcome.Failed;
        Objective = proof.Bound / scaler.Objective;
        return Checked(Objective > cutoff ? SimplexOutcome.CutOff : SimplexOutcome.Optimal);
    }

    /// <summary>Finds <see cref="Values"/> that minimise other costs, and returns whether it did.</summary>
    public bool SolveWithCosts(double[] costs, long iterationBudget)
    {
        for (var j = 0; j < costs.Length; j++)
            solver.SetCost(j, costs[j] * scaler.Column[j]);
        var outcome = RunSimplex(double.PositiveInfinity, iterationBudget, SolveMethod.Automatic);
        for (var j = 0; j < costs.Length; j++)
            solver.SetCost(j, scaled.Cost[j]);
        HasTableau = false;
        return outcome == SimplexOutcome.Optimal;
    }

    /// <summary>
    /// After a solve that was infeasible or cut off: an inequality that holds for every better solution and shows why,
    /// with the possible error of each coefficient.
    /// </summary>
    public (double[] Coefficients, double[] Errors, double RightSide)? Proof(double cutoff) =>
        !proof.IsComplete || (proof.HasCosts && double.IsInfinity(cutoff))
            ? null
            : (proof.Coefficients, proof.Errors, (proof.HasCosts ? cutoff * scaler.Objective : 0) - proof.Constant);

    /// <summary>Keeps the cuts whose numbers pass the test, and adds more. The basis carries over.</summary>
    public void ReplaceCuts(Func<int, bool> keeps, IEnumerable<Inequality> added)
    {
        var basis = solver.GetBasis();
        var kept = Enumerable.Range(0, Cuts.Count).Where(keeps).ToList();
        var weights = solver.EdgeWeights;
        Rebuild([.. kept.Select(k => Cuts[k]), .. added]);

        // Rows with basic slacks come and go without changing the other rows of the basis inverse.
        var firstCut = model.ColumnCount + model.RowCount;
        for (var k = 0; k < kept.Count; k++)
            solver.EdgeWeights[firstCut + k] = weights[firstCut + kept[k]];
        solver.SetBasis(basis with
        {
            Rows =
            [
                .. basis.Rows[..model.RowCount],
                .. kept.Select(k => basis.Rows[model.RowCount + k]),
                .. Enumerable.Repeat(BasisStatus.Basic, Cuts.Count - kept.Count),
            ],
        });
    }

    /// <summary>
    /// The weights of the rows whose sum has 1 for this basic column and 0 for the other basic ones; none if it is
    /// nonbasic.
    /// </summary>
    public void TableauWeights(int column, SparseVector scratch, List<(int Row, double Weight)> weights)
    {
        weights.Clear();
        var state = solver.State;
        if (state.PositionOf[column] == SimplexState.Nonbasic)
            return;
        state.Factor.SolveRow(state.PositionOf[column], scratch);
        foreach (var position in scratch.Nonzeros)
        {
            var row = state.Factor.RowOf[position];
            if (!IsSlackBasic(row))
                weights.Add((row, scratch.Value[position] * rowScale[row] * scaler.Column[column]));
        }
    }

    // The new solver has no basis yet.
    private void Rebuild(IReadOnlyList<Inequality> cuts)
    {
        var weights = solver.EdgeWeights;
        Cuts = cuts;
        Program = Inequality.Append(model, cuts);
        SetRowScale([.. scaler.Row, .. cuts.Select(ScaleOf)]);
        scaled = Inequality.Append(
            scaledModel, [.. cuts.Select((cut, k) => Scaled(cut, rowScale[model.RowCount + k]))]);
        solver = new SimplexSolver(scaled, mip.Context);
        Array.Copy(weights, solver.EdgeWeights, model.ColumnCount + model.RowCount);
        recentWeights = new RecentWeights(solver);
        meter = new SimplexMeter(solver.State, mip);
        mip.Work += RebuildWork * Program.Size;
        HasTableau = false;
    }

    private double RowTolerance(int row) =>
        mip.Context.Options.FeasibilityTolerance
        + (Tolerance.DataError * Bound.LargerFinite(Program.RowLower[row], Program.RowUpper[row]));

    private void SetRowScale(double[] factors)
    {
        rowScale = factors;
        rowTolerances = [.. factors.Select((factor, i) => factor * RowTolerance(i))];
        multipliers = new double[factors.Length];
    }

    private double[] ScaledMultipliers(double[] unscaled, double objectiveScale) =>
        [.. unscaled.Select((multiplier, i) => multiplier * objectiveScale / rowScale[i])];

    private bool ProvesInfeasible(double[] farkas) => proof.ProvesInfeasible(scaled, farkas, Values, rowTolerances);

    private bool ProveBound()
    {
        for (var i = 0; i < multipliers.Length; i++)
            multipliers[i] = solver.RowDual(i);
        var isProved = proof.BoundObjective(scaled, multipliers, Values);
        Objective = proof.Bound / scaler.Objective;
        return isProved && !double.IsNaN(Objective);
    }

    private SimplexOutcome Checked(SimplexOutcome outcome)
    {
        if (outcome == SimplexOutcome.Infeasible)
            domain.DebugSolution?.Fail("the relaxation", $"a Farkas proof of {proof.Bound} pruned its node");
        else if (outcome == SimplexOutcome.CutOff)
            domain.DebugSolution?.Fail("the relaxation", $"a bound of {Objective} pruned its node");
        else if (outcome == SimplexOutcome.Optimal)
            domain.DebugSolution?.CheckObjectiveBound("the relaxation", Objective);
        return outcome;
    }

    private SimplexOutcome RunSimplex(double cutoff, long iterationBudget, SolveMethod method)
    {
        solver.Cutoff = cutoff * scaler.Objective;
        solver.IterationBudget = iterationBudget;
        solver.ShouldSwitchEngine ??= meter.Tick;
        while (true)
        {
            mip.Context.ThrowIfInterrupted();
            FollowDomain();
            mip.Solves++;
            var before = mip.Context.Iterations;
            var outcome = solver.Solve(method);
            meter.ChargeSolve(mip.Context.Iterations - before);
            if (outcome == SimplexOutcome.Stopped)
                throw new SolveInterruptedException(solver.Result().Status);
            if (outcome == SimplexOutcome.BudgetSpent)
                Objective = solver.Objective / scaler.Objective;
            if (outcome == SimplexOutcome.Optimal ? ReadValues() : outcome != SimplexOutcome.Unbounded || IsRayFree())
                return outcome;
        }
    }

    // False when the point crosses a hidden bound, which the simplex then gets to see.
    private bool ReadValues()
    {
        var values = Values;
        var scales = scaler.Column;
        var isInside = true;
        for (var j = 0; j < values.Length; j++)
        {
            values[j] = solver.Value(j) * scales.At(j);
            if (LazyBounds.IsHuge(values[j]))
                isInside &= !ShowIfCrossed(j, values[j]);
        }

        ClampIntegers();
        return isInside;
    }

    private bool IsRayFree()
    {
        var ray = solver.Result().Ray ?? [];
        var isFree = true;
        for (var j = 0; j < ray.Length; j++)
            isFree &= ray[j] == 0 || !ShowIfCrossed(j, ray[j] * double.PositiveInfinity);
        return isFree;
    }

    private bool ShowIfCrossed(int column, double value)
    {
        var lower = domain.IsInteger[column] ? domain.Lower[column] : model.ColumnLower[column];
        var upper = domain.IsInteger[column] ? domain.Upper[column] : model.ColumnUpper[column];
        if (!lazyBounds.ShowIfCrossed(column, value, lower, upper))
            return false;
        SetBounds(column, lower, upper);
        return true;
    }

    // Integer columns follow, and those that an indicator fixes. What propagation finds for the others, the rows imply.
    private void FollowDomain()
    {
        var scales = scaler.Column;
        var lower = scaled.ColumnLower;
        var upper = scaled.ColumnUpper;
        foreach (var j in integers)
        {
            if (lower.At(j) * scales.At(j) != domain.Lower.At(j) || upper.At(j) * scales.At(j) != domain.Upper.At(j))
                SetBounds(j, domain.Lower[j], domain.Upper[j]);
        }

        foreach (var j in indicated)
        {
            if (domain.IsFixed(j))
                SetBounds(j, domain.Lower[j], domain.Upper[j]);
            else if (lower[j] == upper[j])
                SetBounds(j, model.ColumnLower[j], model.ColumnUpper[j]);
        }
    }

    private void SetBounds(int column, double lower, double upper)
    {
        scaled.ColumnLower[column] = lazyBounds.Lower(column, lower) / scaler.Column[column];
        scaled.ColumnUpper[column] = lazyBounds.Upper(column, upper) / scaler.Column[column];
        solver.SetColumnBounds(column, scaled.ColumnLower[column], scaled.ColumnUpper[column]);
    }

    private void ClampIntegers()
    {
        var values = Values;
        foreach (var j in integers)
            values.At(j) = double.MinNative(double.MaxNative(values.At(j), domain.Lower.At(j)), domain.Upper.At(j));
    }

    private double ScaleOf(Inequality cut)
    {
        var largest = 0.0;
        for (var k = 0; k < cut.Length; k++)
            largest = Math.Max(largest, Math.Abs(cut.Values[k]) * scaler.Column[cut.Columns[k]]);
        return largest == 0 ? 1 : Math.ScaleB(1, -Math.ILogB(largest));
    }

    private Inequality Scaled(Inequality cut, double scale)
    {
        var values = new double[cut.Length];
        for (var k = 0; k < values.Length; k++)
            values[k] = cut.Values[k] * scale * scaler.Column[cut.Columns[k]];
        return new Inequality(cut.Columns, values, cut.RightSide * scale);
    }
}
