using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.InteriorPoint;

/// <summary>
/// Where the interior point stopped: a claim, which is yet to be taken to a vertex if it comes with the weights that
/// <see cref="Crossover"/> needs.
/// </summary>
internal sealed class PathEnd(BoundedLp lp, LpResult claim, double[]? weights = null)
{
    /// <summary>The final claim. A spare simplex solver of the same program saves making one.</summary>
    public LpResult Finish(SolveContext context, SimplexSolver? spare = null)
    {
        if (weights is null)
            return claim;
        context.ThrowIfInterrupted();
        var simplex = spare ?? new SimplexSolver(lp, context);
        var basis = new Crossover(simplex.State, lp, claim.Values!, claim.Duals!, weights, context).FindBasis();
        context.ThrowIfInterrupted();
        simplex.SetNearlyOptimalBasis(basis);
        context.ThrowIfInterrupted();
        simplex.Solve(SolveMethod.Automatic);
        return simplex.RefinedResult() with { Method = SolveMethod.InteriorPoint };
    }
}
