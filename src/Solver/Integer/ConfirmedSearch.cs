namespace Halfspace.Solver.Integer;

/// <summary>
/// A <see cref="Search"/> whose conclusion, if the data are badly scaled, is tested by a second search in safe mode.
/// </summary>
internal static class ConfirmedSearch
{
    // A confirming search gets this much effort, plus all (infeasible) or this share (optimal) of what the first took.
    private const long MinEffortForInfeasible = 20_000;
    private const long MinEffortForOptimum = 500;
    private const double EffortShareForOptimum = 0.03;

    public static void Run(BoundedLp lp, SearchSettings settings)
    {
        Search.Run(lp, settings);
        if (settings.Mip is { IsGapClosed: true, IsBadlyScaled: true, Incumbent: null })
            ConfirmInfeasible(lp, settings.Mip);
        else if (settings.Mip is { IsGapClosed: true, IsBadlyScaled: true })
            ConfirmOptimum(lp, settings.Mip);
    }

    /// <summary>The effort that it is worth to test an optimum.</summary>
    public static long EffortForOptimum(MipState mip) =>
        MinEffortForOptimum + (long)(EffortShareForOptimum * mip.Effort);

    public static BoundedLp WithoutCosts(BoundedLp lp) =>
        lp with { Cost = new double[lp.ColumnCount], Offset = 0, StartValues = null, DebugSolution = null };

    // Looks for a solution that the first search has ruled out, and retracts the bound if there is one. Without
    // presolve and cuts a search may never end, so its effort is limited.
    private static void ConfirmOptimum(BoundedLp lp, MipState mip)
    {
        var limit = mip.Effort + EffortForOptimum(mip);
        Search.RunInSafeMode(lp, new SearchSettings(mip, Offer) { IsMain = false, EffortLimit = limit });

        OfferResult Offer(double[] point, bool mustComplete)
        {
            var outcome = mip.Offer(point, mustComplete);
            if (mip.IsBoundRefuted)
                mip.RetractDualBound();
            return outcome;
        }
    }

    // Any solution will do, and without the costs the search is not drawn to far-out points.
    private static void ConfirmInfeasible(BoundedLp lp, MipState mip)
    {
        var costless = WithoutCosts(lp);
        var second = new MipState(costless, mip.Context, isWatched: false);
        var limit = second.Effort + MinEffortForInfeasible + mip.Effort;
        Search.RunInSafeMode(costless, new SearchSettings(second, second.Offer) { EffortLimit = limit });
        if (second.Incumbent is null)
            return;
        mip.RetractDualBound();
        mip.Offer(second.Incumbent, mustComplete: false);
    }
}
