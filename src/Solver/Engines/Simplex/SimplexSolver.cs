using System.Runtime.InteropServices;

namespace Halfspace.Solver.Simplex;

/// <summary>
/// The revised simplex method with bounds (Dantzig, 1963): runs <see cref="DualSimplex"/> and
/// <see cref="PrimalSimplex"/> in turn until the basis is optimal. The basis, its factors and the edge weights are
/// kept, so a solve after a change of bounds or costs is a warm start. The program must be scaled already, and its
/// bounds not crossed.
/// </summary>
internal sealed class SimplexSolver
{
    // Each method ends on perturbed data, and the other cleans up once the perturbation is removed.
    private const int MostTurns = 12;

    // Smaller programs need so few iterations that perturbing in advance does not pay.
    private const int SmallRowCount = 10;

    // The share of the tolerances to which an optimum is refined.
    private const double RefinedToleranceShare = 0.01;

    private readonly SimplexControl control;
    private readonly double offset;
    private DualSimplex? dual;
    private PrimalSimplex? primal;
    private bool hasBasis;
    private bool isNearOptimum;
    private LpResult? interrupted;
    private SolveMethod method = SolveMethod.DualSimplex;

    public SimplexSolver(BoundedLp lp, SolveContext context)
    {
        State = new SimplexState(lp, context);
        control = new SimplexControl(State, offset = lp.Offset, context);
    }

    /// <summary>The basic solution of the last solve, with its factors and tableau rows.</summary>
    public SimplexState State { get; }

    /// <summary>The dual method stops once it has proved that the objective is above this.</summary>
    public double Cutoff { get; set; } = double.PositiveInfinity;

    /// <summary>The most iterations of one solve.</summary>
    public long IterationBudget { get; set; } = long.MaxValue;

    /// <summary>Asked before each iteration; true ends the solve as if its budget were spent.</summary>
    public Func<bool>? ShouldSwitchEngine
    {
        get => control.ShouldSwitchEngine;
        set => control.ShouldSwitchEngine = value;
    }

    public SimplexOutcome Outcome { get; private set; }

    /// <summary>After <see cref="SimplexOutcome.Infeasible"/>: the multipliers that prove it.</summary>
    public double[]? Farkas { get; private set; }

    /// <summary>
    /// The objective at the current point. When the dual method is stopped early it estimates a lower bound.
    /// </summary>
    public double Objective => offset + State.Objective(State.TrueCost);

    /// <summary>
    /// Between solves: the dual steepest-edge weight of each basic variable. Whoever returns to a basis may put its
    /// weights back.
    /// </summary>
    public double[] EdgeWeights => Dual.Weights;

    private DualSimplex Dual => dual ??= new DualSimplex(State, control);

    private PrimalSimplex Primal => primal ??= new PrimalSimplex(State, control);

    public void SetColumnBounds(int column, double lower, double upper)
    {
        State.TrueLower[column] = lower;
        State.TrueUpper[column] = upper;
    }

    public void SetRowBounds(int row, double lower, double upper) =>
        SetColumnBounds(State.ColumnCount + row, -upper, -lower);

    public void SetCost(int column, double cost) => State.TrueCost[column] = cost;

    public double Value(int column) => State.ValueOf(column);

    public double Activity(int row) => 0 - State.ValueOf(State.ColumnCount + row);

    public double ReducedCost(int column) => State.ReducedCost[column];

    public double RowDual(int row) => 0 - State.ReducedCost[State.ColumnCount + row];

    /// <summary>
    /// Starts the next solve from this basis, repaired if it needs to be. May throw when the solve is interrupted.
    /// </summary>
    public void SetBasis(Basis basis)
    {
        var basic = new List<int>(State.RowCount);
        for (var j = 0; j < State.VariableCount; j++)
        {
            var isRow = j >= State.ColumnCount;
            var status = isRow ? basis.Rows[j - State.ColumnCount] : basis.Columns[j];
            State.Move[j] = status == (isRow ? BasisStatus.AtLower : BasisStatus.AtUpper) ? -1 : 1;
            if (status == BasisStatus.Basic)
                basic.Add(j);
        }

        State.SetBasic(CollectionsMarshal.AsSpan(basic), mayRecur: hasBasis);
        hasBasis = true;
    }

    /// <summary>
    /// Starts afresh from a basis that is known to be nearly optimal, as after crossover. The dual method then shifts
    /// costs where it would flip bounds or run phase 1, which lead far away, and leaves those reduced costs to the
    /// primal method.
    /// </summary>
    public void SetNearlyOptimalBasis(Basis basis)
    {
        hasBasis = false;
        isNearOptimum = true;
        dual = null;
        primal = null;
        SetBasis(basis);
    }

    public Basis GetBasis()
    {
        var basis = new Basis(new BasisStatus[State.ColumnCount], new BasisStatus[State.RowCount]);
        for (var j = 0; j < State.ColumnCount; j++)
            basis.Columns[j] = StatusOf(j, BasisStatus.AtLower, BasisStatus.AtUpper);
        for (var i = 0; i < State.RowCount; i++)
            basis.Rows[i] = StatusOf(State.ColumnCount + i, BasisStatus.AtUpper, BasisStatus.AtLower);
        return basis;
    }

    /// <summary>
    /// Solves from the current basis, or from a crash basis the first time. <see cref="SolveMethod.Automatic"/> takes
    /// the primal method when the basis is primal feasible, and the dual otherwise.
    /// </summary>
    public SimplexOutcome Solve(SolveMethod first = SolveMethod.DualSimplex)
    {
        control.BeginRun(IterationBudget);
        try
        {
            Outcome = Alternate(first);
        }
        catch (SolveInterruptedException interruption)
        {
            // The factors were left half made, so no solve can go on from here, but the point and its basis are whole.
            Outcome = SimplexOutcome.Stopped;
            control.StoppedBy = interruption.Status;
            interrupted = Result();
            hasBasis = false;
        }

        control.Report(method);
        return Outcome;
    }

    /// <summary>What the last solve found.</summary>
    public LpResult Result()
    {
        var result = new LpResult(
            Outcome switch
            {
                SimplexOutcome.Optimal => SolveStatus.Optimal,
                SimplexOutcome.Infeasible => SolveStatus.Infeasible,
                SimplexOutcome.Unbounded => SolveStatus.Unbounded,
                SimplexOutcome.Stopped => control.StoppedBy,
                SimplexOutcome.Failed => SolveStatus.NumericalFailure,
                _ => SolveStatus.IterationLimit,
            },
            method);
        if (!hasBasis)
            return interrupted ?? result;
        var hasValues = Outcome is SimplexOutcome.Optimal or SimplexOutcome.Unbounded || IsPrimalFeasible();
        return result with
        {
            Basis = GetBasis(),
            Values = hasValues ? Arrays.Generate(State.ColumnCount, Value) : null,
            Duals = Outcome == SimplexOutcome.Optimal ? Arrays.Generate(State.RowCount, RowDual) : null,
            Farkas = Outcome == SimplexOutcome.Infeasible ? Farkas : null,
            Ray = Outcome == SimplexOutcome.Unbounded ? Primal.Ray : null,
        };
    }

    /// <summary>
    /// What the last solve found. An optimum that leans on the tolerances is first taken further, so that it still
    /// meets them once scaling and presolve are undone.
    /// </summary>
    public LpResult RefinedResult()
    {
        var result = PolishedResult();
        control.Tightening = RefinedToleranceShare;
        if (Outcome == SimplexOutcome.Optimal && (!IsPrimalFeasible() || !IsDualFeasible()))
        {
            IterationBudget = 100 + (State.RowCount / 2);
            if (Solve(SolveMethod.Automatic) is SimplexOutcome.Optimal or SimplexOutcome.Unbounded)
                result = PolishedResult() with { Method = result.Method };
        }

        control.Tightening = 1;
        return result;
    }

    private LpResult PolishedResult()
    {
        if (Outcome == SimplexOutcome.Optimal)
        {
            State.RefineDuals();
            State.PolishValues();
        }

        return Result();
    }

    private SimplexOutcome Alternate(SolveMethod first)
    {
        var isLargeAndCold = !hasBasis && State.RowCount > SmallRowCount;
        if (!hasBasis)
            StartCold(forDual: first != SolveMethod.PrimalSimplex);
        State.RestoreBounds();
        State.RestoreCosts();
        if (first == SolveMethod.Automatic)
        {
            State.ComputeValues();
            first = !isLargeAndCold && IsPrimalFeasible() ? SolveMethod.PrimalSimplex : SolveMethod.DualSimplex;
        }

        method = first;
        var isDualsTurn = first == SolveMethod.DualSimplex;
        if (isDualsTurn || isNearOptimum)
            State.ComputeReducedCosts();
        if (isNearOptimum && !isDualsTurn && IsDualFeasible() && IsPrimalFeasible())
            return SimplexOutcome.Optimal;
        for (var turn = 0; turn < MostTurns; turn++, isDualsTurn = !isDualsTurn)
        {
            var outcome = isDualsTurn
                ? RunDual(perturbAtOnce: isLargeAndCold && turn == 0, Cutoff - offset)
                : RunPrimal();
            if (outcome == SimplexOutcome.Unbounded && !IsPrimalFeasible())
                return FindPointForRay();
            if (outcome != SimplexOutcome.Optimal || (isDualsTurn ? IsDualFeasible() : IsPrimalFeasible()))
                return outcome;
        }

        return SimplexOutcome.Failed;
    }

    private void StartCold(bool forDual)
    {
        for (var j = 0; j < State.ColumnCount; j++)
            State.Move[j] = Math.Abs(State.TrueUpper[j]) < Math.Abs(State.TrueLower[j]) ? -1 : 1;
        control.ThrowIfInterrupted();
        var basic = Crash.Choose(State, forDual);
        control.ThrowIfInterrupted();
        State.SetBasic(basic);
        hasBasis = true;
        if (forDual && Array.Exists(basic, j => j < State.ColumnCount))
            Dual.ComputeWeights();
    }

    private SimplexOutcome RunDual(bool perturbAtOnce, double cutoff)
    {
        var before = control.Iterations;
        var outcome = Dual.Run(perturbAtOnce, shiftAtOnce: isNearOptimum, cutoff);
        Farkas = Dual.Farkas;
        State.RestoreCosts();
        if (outcome == SimplexOutcome.Optimal && (Dual.HasShiftedCosts || control.Iterations > before))
            State.ComputeReducedCosts();
        return outcome;
    }

    private SimplexOutcome RunPrimal()
    {
        var outcome = Primal.Run();
        Farkas = Primal.Farkas;
        State.RestoreCosts();
        State.RestoreBounds();
        State.ComputeValues();
        State.RefineValues();
        return outcome;
    }

    // The ray was found within widened bounds. It holds for the true ones too, if they leave any point at all.
    private SimplexOutcome FindPointForRay()
    {
        Array.Clear(State.Cost);
        Array.Clear(State.ReducedCost);
        var outcome = RunDual(perturbAtOnce: false, double.PositiveInfinity);
        return outcome == SimplexOutcome.Optimal ? SimplexOutcome.Unbounded : outcome;
    }

    private bool IsPrimalFeasible() => State.PrimalInfeasibility(control.FeasibilityTolerance) == 0;

    private bool IsDualFeasible() => State.DualInfeasibility(control.OptimalityTolerance) == 0;

    // A fixed variable is put at the bound where its reduced cost is dual feasible, in case it is unfixed later.
    private BasisStatus StatusOf(int j, BasisStatus atLower, BasisStatus atUpper) =>
        State.PositionOf[j] != SimplexState.Nonbasic ? BasisStatus.Basic
        : State.Move[j] != 0 ? (State.Move[j] > 0 ? atLower : atUpper)
        : State.IsFree(j) ? BasisStatus.Free
        : State.ReducedCost[j] >= 0 ? atLower : atUpper;
}
