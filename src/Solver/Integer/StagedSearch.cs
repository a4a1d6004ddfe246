namespace Halfspace.Solver.Integer;

/// <summary>
/// Decides an integer program. The first search nearly always does; what it leaves in doubt goes through the recovery
/// stages, in order, each of which adds solutions and bounds to the same state.
/// </summary>
internal sealed class StagedSearch(BoundedLp lp, MipState mip)
{
    // The effort after which a search is taken to be stepping through the values of wide columns, and that for the
    // lattice reformulation which then takes over.
    private const long EffortBeforeLattice = 5000;
    private const long LatticeEffort = 30_000;

    // The effort after which a search that may never end gives way to the exact one. Beside a huge M, the allowance for
    // rounding leaves it next to no bound.
    private const long EffortBeforeExact = 20_000;
    private const long EffortWithHugeM = 500;

    private static readonly Stage[] Stages =
    [
        new(
            "test for dependent equations",
            search => search.MayHideDependence,
            search => search.SearchLattice(ConfirmedSearch.EffortForOptimum(search.Mip))),
        new("rays of the relaxation", search => search.MayHaveRay, search => search.FollowRays()),
        new("lattice reformulation", search => search.NeedsLattice, search => search.SearchLattice(LatticeEffort)),
        new("exact search", search => search.NeedsExactSearch, search => search.SearchExactly()),
        new(
            "search without an effort limit",
            search => search.IsOpen && search.wasCutShort,
            search => ConfirmedSearch.Run(search.Lp, search.settings)),
        new("safe mode", search => search.IsOpen, search => Search.RunInSafeMode(search.Lp, search.settings)),
    ];

    private readonly SearchSettings settings = new(mip, mip.Offer);
    private bool hasHugeM;
    private bool mayNotEnd;
    private bool wasCutShort;

    // Set by a stage that no later one could add to.
    private LpResult? result;

    private BoundedLp Lp => lp;

    private MipState Mip => mip;

    private bool IsOpen => !mip.IsGapClosed;

    private bool MayHideDependence => !IsOpen && mip.IsBadlyScaled && LatticeReformulation.MayHideDependence(lp);

    // Presolve can bound a relaxation by what indicators imply, but safe mode cannot.
    private bool MayHaveRay => mip.DualBound == double.NegativeInfinity || (lp.Indicators != null && IsOpen);

    private bool NeedsLattice => IsOpen && !hasHugeM && LatticeReformulation.CanApply(lp);

    private bool NeedsExactSearch => IsOpen && (mayNotEnd || !wasCutShort);

    public static LpResult Run(BoundedLp lp, MipState mip)
    {
        try
        {
            return new StagedSearch(lp, mip).Decide();
        }
        catch (SolveInterruptedException interruption)
        {
            if (mip.Incumbent is null && mip.IsGapClosed)
                mip.RetractDualBound();
            return mip.Result(mip.IsGapClosed ? SolveStatus.Optimal : interruption.Status);
        }
    }

    private LpResult Decide()
    {
        mip.Context.ThrowIfInterrupted();
        if (lp.HasCrossedBounds())
        {
            mip.RaiseDualBound(double.PositiveInfinity);
            return WithFarkas();
        }

        SearchFirst();
        foreach (var stage in Stages.Where(stage => result is null && stage.IsNeeded(this)))
        {
            mip.Reporter?.AnnounceStage(stage.Name);
            stage.Run(this);
        }

        return result ?? Conclude();
    }

    private void SearchFirst()
    {
        mip.Credit("start", () => MipStart.Try(lp, settings));
        hasHugeM = ExactProgram.IsSmall(lp) && InexactSides.HasHugeM(lp);
        mayNotEnd = hasHugeM || ExactSearch.IsPromising(lp, mip.IsBadlyScaled);
        var limit = hasHugeM ? mip.Effort + EffortWithHugeM
            : LatticeReformulation.IsPromising(lp) ? mip.Effort + EffortBeforeLattice
            : mayNotEnd ? mip.Effort + EffortBeforeExact
            : long.MaxValue;
        ConfirmedSearch.Run(lp, settings with { EffortLimit = limit });
        wasCutShort = mip.Effort >= limit;
    }

    private void FollowRays()
    {
        if (AuxiliaryLp.Solve(lp, null, mip.Context).Ray is not { } ray)
            return;
        if (RayBranching.Violated(lp, ray) is null)
            result = DecideUnbounded(ray);
        else if (RayBranching.Run(lp, mip, part => Run(part, new(part, mip.Context, false))) is { } unbounded)
            result = unbounded with { Nodes = mip.Nodes };
    }

    private void SearchExactly()
    {
        if (ExactSearch.Run(lp, mip))
            result = Conclude();
    }

    private void SearchLattice(long effort)
    {
        if (LatticeReformulation.TryApply(lp, mip.Context) is not { } lattice)
            return;
        if (lattice.Program is not { } program)
        {
            mip.RaiseDualBound(double.PositiveInfinity);
            return;
        }

        // The columns' bounds have become rows, which only presolve turns back into bounds.
        var inner = new MipState(program, mip.Context, isWatched: false);
        var limit = inner.Effort + effort;
        ConfirmedSearch.Run(program, new SearchSettings(inner, Offer) { MayPresolve = true, EffortLimit = limit });
        if (!inner.IsGapClosed)
            return;
        if (inner.Incumbent is not null)
            PassOn();
        mip.AdoptDualBound(inner);

        OfferResult Offer(double[] point, bool mustComplete)
        {
            var outcome = inner.Offer(point, mustComplete);
            if (outcome == OfferResult.Improved)
                PassOn();
            return outcome;
        }

        void PassOn() => mip.Credit("lattice", () => mip.OfferExact(lattice.Recover(inner.Incumbent!)));
    }

    private LpResult Conclude()
    {
        if (mip.Incumbent is null)
            return WithFarkas();

        // A node whose LP could not be solved keeps the gap open, so optimality is not proved.
        if (IsOpen && !mip.IsGapWithinTolerance)
            return mip.Result(SolveStatus.NumericalFailure);
        mip.Polish();
        return mip.Result(SolveStatus.Optimal);
    }

    // For a program without a solution. An infeasible relaxation has a proof to show, and settles an undecided search.
    private LpResult WithFarkas()
    {
        var relaxed = AuxiliaryLp.Solve(lp, null, mip.Context);
        if (relaxed.Status == SolveStatus.Infeasible)
            mip.RaiseDualBound(double.PositiveInfinity);
        var status = mip.IsGapClosed ? SolveStatus.Infeasible : SolveStatus.NumericalFailure;
        return mip.Result(status) with { Farkas = relaxed.Farkas };
    }

    // With rational data, a program whose relaxation has a ray is unbounded as soon as it has any solution (Meyer,
    // 1974).
    private LpResult DecideUnbounded(double[] ray)
    {
        if (mip.Incumbent is not null)
            return mip.Result(SolveStatus.Unbounded) with { Ray = ray };
        var costless = ConfirmedSearch.WithoutCosts(lp);
        var found = Run(costless, new MipState(costless, mip.Context, isWatched: false));
        return found.Status switch
        {
            SolveStatus.Optimal =>
                found with { Status = SolveStatus.Unbounded, Ray = ray, BestBound = double.NegativeInfinity },
            SolveStatus.Infeasible => found,
            _ => found with { BestBound = double.NegativeInfinity },
        };
    }

    private sealed record Stage(string Name, Func<StagedSearch, bool> IsNeeded, Action<StagedSearch> Run);
}
