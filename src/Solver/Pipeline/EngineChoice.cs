using Halfspace.Solver.Simplex;

namespace Halfspace.Solver;

/// <summary>
/// Chooses between the dual simplex and the interior point for <see cref="SolveMethod.Automatic"/>. The interior
/// point's work can be predicted from the matrix, but the simplex's cannot. So the simplex starts, and is stopped once
/// its work so far, plus an estimate for the bounds still violated, passes that prediction. Work is counted in flops
/// and never timed, so the choice is deterministic. With a second thread the interior point runs beside the simplex,
/// and has that much less to do if it is chosen.
/// </summary>
internal sealed class EngineChoice : IDisposable
{
    // What the dense kernels do in a unit of the simplex's work, and those units in an iteration's fixed costs.
    private const double FlopsPerUnit = 70;
    private const int WorkOfIteration = 1100;

    // Some five milliseconds. A solve that ends sooner never pays for the other engine, or for a thread.
    private const double FirstComparison = 4e8;
    private const double ComparisonGrowth = 1.2;

    // Fewer iterations say too little about the cost of one.
    private const int FewestIterations = 20;

    // At each comparison the cost of the earlier iterations loses weight by this factor.
    private const double Memory = 0.6;

    // Removing one violation creates others, so each stands for several iterations. It is this many in a square
    // program if an iteration costs as much as a pass over it, and grows with the square roots of that cost and of the
    // columns for each row. In phase 1 the true violations are yet to come. The rule is a fit to some sixty models.
    private const int IterationsForEachViolation = 8;
    private const int PhaseOneFactor = 4;

    // The simplex always gets this share of the prediction.
    private const double LeastShare = 0.05;

    // The interior point runs ahead unless it is known to cost this many times the simplex's projected work.
    private const double Hopeless = 10;

    private readonly BoundedLp lp;
    private readonly SolveContext context;
    private readonly SimplexState state;
    private readonly long firstIteration;
    private readonly long firstWork;
    private double nextComparison = FirstComparison;
    private (double Work, double Iterations) compared;
    private (double Work, double Iterations) recent;
    private double projected;
    private InteriorPointCandidate? interior;

    private EngineChoice(BoundedLp lp, SimplexState state, SolveContext context)
    {
        this.lp = lp;
        this.state = state;
        this.context = context;
        firstIteration = context.Iterations;
        firstWork = state.Work;
    }

    /// <summary>Solves a scaled program from nothing, or goes on with a simplex method from its basis.</summary>
    public static LpResult Solve(
        BoundedLp lp, SolveContext context, Basis? start = null, SolveMethod method = SolveMethod.DualSimplex)
    {
        var simplex = new SimplexSolver(lp, context);
        if (start is not null)
            simplex.SetBasis(start);
        return SolveOrSwitch(lp, simplex, context, method, isSpare: true) ?? simplex.RefinedResult();
    }

    /// <summary>
    /// The interior point's result, or null when the given simplex solver has finished the program. If that solver is
    /// spare once it has handed over, crossover works in its memory.
    /// </summary>
    public static LpResult? SolveOrSwitch(
        BoundedLp lp, SimplexSolver simplex, SolveContext context, SolveMethod method, bool isSpare = false)
    {
        using var choice = new EngineChoice(lp, simplex.State, context);
        simplex.ShouldSwitchEngine = choice.IsInteriorPointFaster;
        var outcome = simplex.Solve(method);
        simplex.ShouldSwitchEngine = null;
        if (outcome == SimplexOutcome.BudgetSpent)
        {
            var result = choice.interior!.FollowPath().Finish(context, isSpare ? simplex : null);
            if (result.Status != SolveStatus.NumericalFailure)
                return result;
            simplex.Solve(method);
        }

        return null;
    }

    public void Dispose() => interior?.Dispose();

    private bool IsInteriorPointFaster()
    {
        var iterations = context.Iterations - firstIteration;
        var spent = FlopsPerUnit * (state.Work - firstWork + (WorkOfIteration * iterations));
        if (spent >= nextComparison && iterations >= FewestIterations)
        {
            nextComparison = ComparisonGrowth * spent;
            projected = Project(spent, iterations);
            interior ??= new InteriorPointCandidate(lp, context);
            if (interior.CostsAtMost(Math.Min(spent / LeastShare, projected)))
                return true;
        }

        if (interior is not null && context.Threads > 1)
            interior.RunAhead(Hopeless * projected);
        return false;
    }

    // The work of the whole simplex run, if the iterations to come cost what the recent ones did.
    private double Project(double spent, long iterations)
    {
        recent.Work = (Memory * recent.Work) + spent - compared.Work;
        recent.Iterations = (Memory * recent.Iterations) + iterations - compared.Iterations;
        compared = (spent, iterations);
        var violations = 0;
        for (var position = 0; position < state.RowCount; position++)
            violations += state.Violation(position) > context.FeasibilityTolerance ? 1 : 0;

        // A burst of dear iterations often passes, so they count for no more than the mean.
        var each = Math.Min(recent.Work / recent.Iterations, spent / iterations);
        var density = each / (FlopsPerUnit * (state.VariableCount + (lp.Matrix.NonzeroCount / 4)));
        var iterationsForEach = IterationsForEachViolation * Math.Sqrt(density * lp.ColumnCount / lp.RowCount);
        return spent + (each * violations * iterationsForEach * (state.HasArtificialBounds ? PhaseOneFactor : 1));
    }
}
