namespace Halfspace.Solver.Integer;

/// <summary>
/// Branch and cut: the entry point for a program with integer columns. It runs a <see cref="StagedSearch"/>, or two
/// where a side has lost digits.
/// </summary>
internal static class BranchAndCut
{
    public static LpResult Solve(BoundedLp lp, SolveContext context) =>
        InexactSides.Bracket(lp, context.Options.FeasibilityTolerance) is var (inner, outer)
            ? SolveBetween(inner, outer, context)
            : SolveAsGiven(lp, context);

    // A status holds for every program between the two, or it is not given.
    private static LpResult SolveBetween(BoundedLp inner, BoundedLp outer, SolveContext context)
    {
        var found = SolveAsGiven(inner, context);
        if (found.Status == SolveStatus.Unbounded)
            return found;
        outer = outer with { StartValues = found.Values };
        var mip = new MipState(outer, context.Quiet(), isWatched: false);
        var relaxed = StagedSearch.Run(outer, mip);
        if (relaxed.Status == SolveStatus.Infeasible && found.Values is null)
            return relaxed;
        var objective =
            found.Values is { } point ? inner.ObjectiveAt(point, found.ValueTails) : double.PositiveInfinity;
        var bound = Math.Min(relaxed.BestBound!.Value, objective);
        var status = found.Values is not null && objective - bound <= mip.AllowedGap(objective) ? SolveStatus.Optimal
            : IsLimit(found.Status) ? found.Status
            : IsLimit(relaxed.Status) ? relaxed.Status
            : SolveStatus.NumericalFailure;
        return found with { Status = status, BestBound = bound, Farkas = null, Nodes = found.Nodes + relaxed.Nodes };

        static bool IsLimit(SolveStatus status) => status is not
            (SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded or SolveStatus.NumericalFailure);
    }

    private static LpResult SolveAsGiven(BoundedLp lp, SolveContext context)
    {
        var mip =
            new MipState(lp, context.Quiet(), context.IsWatched) { SolutionLimit = context.Options.SolutionLimit };
        var result = StagedSearch.Run(lp, mip);
        mip.Reporter?.Introduce(presolved: null);
        mip.Reporter?.Report(mip);
        return result;
    }
}
