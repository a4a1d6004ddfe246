using Halfspace.Solver.Checks;
using Halfspace.Solver.Cholesky;

namespace Halfspace.Solver.InteriorPoint;

/// <summary>
/// The primal-dual interior-point method (Mehrotra, 1992) with crossover, on a scaled program whose bounds are not
/// crossed. Construction analyses the matrix; both it and <see cref="Solve"/> may throw
/// <see cref="SolveInterruptedException"/>.
/// </summary>
internal sealed class InteriorPointSolver
{
    // A stalled point with a larger relative error than this says too little about the optimal basis to cross over
    // from.
    private const double LargestUsefulError = 1e-3;

    // Crossover sets the smaller of each slack and its dual to zero. Iterations go on until that is under the first of
    // these, or the relative error is under the second.
    private const double LargestAmbiguity = 1e-4;
    private const double LeastUsefulError = 1e-12;

    // A tighter test of the point would take rounding error for a violation.
    private const double TightestTolerance = 1e-12;

    // What an iteration's products and vector passes cost, in flops of the dense kernels.
    private const double CostOfEntry = 1700;
    private const double CostOfDenseEntry = 600;
    private const double CostOfVariable = 4000;

    // The augmented system is less accurate, and most of its directions need iterative refinement.
    private const double CostOfRefining = 1.5;

    private readonly BoundedLp lp;
    private readonly SolveContext context;
    private readonly EqualityForm form;
    private readonly NormalPattern? pattern;

    /// <summary>
    /// Analyses the program, but gives up as soon as a factorisation is seen to cost more flops than the limit.
    /// </summary>
    public InteriorPointSolver(BoundedLp lp, SolveContext context, double workLimit = double.PositiveInfinity)
    {
        this.lp = lp;
        this.context = context;
        context.ThrowIfInterrupted();
        form = new EqualityForm(lp);
        context.ThrowIfInterrupted();
        pattern = NormalPattern.ByMinimumDegree(form.Matrix, workLimit, context);
    }

    private InteriorPointSolver(InteriorPointSolver analysed, SolveContext context)
    {
        this.context = context;
        lp = analysed.lp;
        form = analysed.form;
        pattern = analysed.pattern;
    }

    /// <summary>
    /// The predicted cost of an iteration, in flops of the dense kernels; infinite if the analysis gave up.
    /// </summary>
    public double WorkPerIteration => pattern is null
        ? double.PositiveInfinity
        : (pattern.ExpectedWork + VectorWork(lp)) * (pattern.KeptColumns.Length > 0 ? CostOfRefining : 1);

    /// <summary>A low guess at <see cref="WorkPerIteration"/> that needs no analysis.</summary>
    public static double GuessWorkPerIteration(BoundedLp lp) => NormalPattern.GuessWork(lp.Matrix) + VectorWork(lp);

    /// <summary>A solver with the same analysis, which counts, reports and stops by another context.</summary>
    public InteriorPointSolver In(SolveContext other) => new(this, other);

    /// <summary>
    /// A claim for the pipeline to check. <see cref="SolveStatus.NumericalFailure"/> means that the method stalled, or
    /// that the factor would be too large.
    /// </summary>
    public LpResult Solve() => FollowPath().Finish(context);

    /// <summary>All of <see cref="Solve"/> but crossover. What it gives back holds on to none of the factors.</summary>
    public PathEnd FollowPath()
    {
        if (pattern?.Dissected(context) is not { } ordered)
            return new(lp, new LpResult(SolveStatus.NumericalFailure, SolveMethod.InteriorPoint));

        // The dearer a factorisation is beside a solve, the more correctors pay.
        var correctors = ordered.Tree.Flops > VectorWork(lp) ? 3 : 2;
        var path = new PathFollower(lp, form, new NormalEquations(form.Matrix, ordered, context), correctors, context);
        var tolerance = Math.Min(context.FeasibilityTolerance, context.OptimalityTolerance) / 10;
        var result = path.Run(() => path.BestError <= tolerance
            && (context.Options.Crossover ? IsNearlyComplementary(path) : IsAccurate(path.Best, margin: 100)));
        if (result.Status == SolveStatus.Unbounded)
            return new(lp, WithFeasiblePoint(result));
        if (result.Status is not (SolveStatus.Optimal or SolveStatus.NumericalFailure)
            || path.BestError > LargestUsefulError)
        {
            return new(lp, result);
        }

        var isFinal = !context.Options.Crossover
            && (result.Status == SolveStatus.Optimal || IsAccurate(path.Best, margin: 1));
        return new(lp, Claim(path.Best), isFinal ? null : form.RecoverWeights(path.Best));
    }

    private static double VectorWork(BoundedLp lp)
    {
        var work = CostOfVariable * (lp.RowCount + lp.ColumnCount);
        for (var j = 0; j < lp.ColumnCount; j++)
        {
            var length = lp.Matrix.Length(j);
            work += length * (DenseBlock.IsNearlyFull(length, lp.RowCount) ? CostOfDenseEntry : CostOfEntry);
        }

        return work;
    }

    private static bool IsNearlyComplementary(PathFollower path) =>
        path.BestError < LeastUsefulError
        || !Arrays.Any(path.Best.X.Length, k => !(Math.Min(path.Best.X[k], path.Best.Z[k]) <= LargestAmbiguity));

    /// <summary>
    /// Whether the point passes the pipeline's test with a margin, which undoing scaling and presolve may use up.
    /// </summary>
    private bool IsAccurate(PrimalDual point, double margin)
    {
        var options = new SolveOptions
        {
            FeasibilityTolerance = Math.Max(context.FeasibilityTolerance / margin, TightestTolerance),
            OptimalityTolerance = Math.Max(context.OptimalityTolerance / margin, TightestTolerance),
        };
        return new ToleranceCheck(lp, options).Confirm(Claim(point)) is not null;
    }

    private LpResult Claim(PrimalDual point) =>
        new(SolveStatus.Optimal, SolveMethod.InteriorPoint)
        {
            Values = form.RecoverValues(point.X),
            Duals = form.RecoverDuals(point.Y),
        };

    /// <summary>
    /// A ray proves nothing until some point is feasible, and the diverging iterates are too large to show that.
    /// </summary>
    private LpResult WithFeasiblePoint(LpResult unbounded)
    {
        var found = new InteriorPointSolver(lp with { Cost = new double[lp.ColumnCount] }, context.Quiet()).Solve();
        return found.Status == SolveStatus.Optimal
            ? unbounded with { Values = found.Values, Basis = found.Basis }
            : found;
    }
}
