namespace Halfspace.Solver;

/// <summary>Takes a program through presolve, scaling and an engine, and checks the result against the original data.</summary>
internal static class LpPipeline
{
    public static LpResult Solve(BoundedLp lp, Basis? start, SolveContext context) =>
        throw new NotImplementedException("No engine is connected.");
}
