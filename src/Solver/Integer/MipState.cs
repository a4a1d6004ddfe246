namespace Halfspace.Solver.Integer;

/// <summary>
/// The incumbent, the primal and dual bounds and the work counters of one solve, in terms of the original program. The
/// main search, its restarts and its sub-MIPs all share it.
/// </summary>
internal sealed class MipState(BoundedLp lp, SolveContext context, bool isWatched)
{
    private const int NodesBetweenReports = 1000;

    // Two solves for the same whole values give objectives that differ by this share of their size, or of a cost.
    private const double ObjectiveRounding = 1e-9;

    // These two also know the lazy constraints met so far.
    private SolutionCheck check = new(lp, context);
    private FixedIntegerLp fixedLp = new(lp, context);
    private int lazyCount;
    private int solutionCount;
    private string? finder;
    private double[]? incumbentTails;
    private (double, double)? impliedStep;
    private double provenBound = double.NegativeInfinity;
    private double residual = double.NaN;

    public SolveContext Context => context;

    /// <summary>
    /// See <see cref="ImpliedIntegrality"/>. Presolve and cuts keep the optimum, so it holds throughout.
    /// </summary>
    public (double Step, double Offset) ImpliedStep
    {
        get => impliedStep ??= (FindImpliedStep(), lp.Offset);
        init => impliedStep = value;
    }

    /// <summary>Null for an auxiliary search, whose solutions are not the user's.</summary>
    public int? SolutionLimit { get; init; }

    /// <summary>Null when nobody listens.</summary>
    public SearchReporter? Reporter { get; } = isWatched ? new SearchReporter(lp, context) : null;

    /// <summary>See <see cref="NumericalRange"/>.</summary>
    public bool IsBadlyScaled { get; init; } = NumericalRange.IsBadlyScaled(lp);

    public double[]? Incumbent { get; private set; }

    /// <summary>The name of what found the incumbent.</summary>
    public string? FoundBy { get; private set; }

    public double PrimalBound { get; private set; } = double.PositiveInfinity;

    public double DualBound => Math.Min(provenBound, PrimalBound);

    /// <summary>The dual bound at which the user's gap limit is reached.</summary>
    public double TargetBound => Incumbent is null ? PrimalBound : PrimalBound - AllowedGap(PrimalBound);

    /// <summary>
    /// Whether the dual bound proves the incumbent optimal within the gap limit, or the program infeasible.
    /// </summary>
    public bool IsGapClosed => DualBound >= TargetBound;

    /// <summary>Whether what is left of the gap is no more than an optimal LP would leave.</summary>
    public bool IsGapWithinTolerance =>
        PrimalBound - DualBound <= context.Options.OptimalityTolerance / ObjectiveRounding * Rounding(PrimalBound);

    /// <summary>Whether the incumbent lies below the proven dual bound, by more than rounding.</summary>
    public bool IsBoundRefuted => Incumbent is not null && PrimalBound + Rounding(PrimalBound) < provenBound;

    public long Nodes { get; private set; }

    /// <summary>The relaxations solved so far.</summary>
    public long Solves { get; set; }

    /// <summary>The deterministic work clock, in simplex iterations. Starting a solve costs about three.</summary>
    public long Effort => context.Iterations + (3 * Solves);

    /// <summary>
    /// A finer clock, for sharing out work between unlike methods: an estimate, from counts alone, of the nanoseconds
    /// that they have taken. It never goes back, and other threads may read it.
    /// </summary>
    public long Work
    {
        get => Volatile.Read(ref field);
        set => Volatile.Write(ref field, value);
    }

    /// <summary>Takes a lower bound on the solutions that are better than the incumbent.</summary>
    public void RaiseDualBound(double bound)
    {
        lp.DebugSolution?.CheckObjectiveBound("the global bound", bound);
        provenBound = Math.Max(provenBound, Math.Min(bound, PrimalBound));
    }

    /// <summary>Takes the dual bound of an equivalent program, whose objective may differ by rounding.</summary>
    public void AdoptDualBound(MipState other)
    {
        var excess = PrimalBound - other.PrimalBound;
        var isSame = Incumbent is not null && excess > 0 && excess <= Rounding(PrimalBound);
        RaiseDualBound(isSame ? PrimalBound - (other.PrimalBound - other.DualBound) : other.DualBound);
    }

    /// <summary>Gives up a bound that is in doubt.</summary>
    public void RetractDualBound() => provenBound = double.NegativeInfinity;

    public void CountNode()
    {
        if (context.Nodes >= context.Options.NodeLimit)
            throw new SolveInterruptedException(SolveStatus.NodeLimit);
        context.Nodes++;
        if (Nodes++ % NodesBetweenReports == 0)
            Reporter?.Report(this);
    }

    /// <summary>Counts the nodes of another thread.</summary>
    public void AddNodes(long count)
    {
        var reports = (Nodes + NodesBetweenReports - 1) / NodesBetweenReports;
        context.Nodes += count;
        Nodes += count;
        if (Nodes > reports * NodesBetweenReports)
            Reporter?.Report(this);
    }

    /// <summary>
    /// Takes the objective of another thread's solution as the one to beat. Its values are not known in these columns.
    /// </summary>
    public void Follow(double objective)
    {
        Incumbent = [];
        PrimalBound = objective;
    }

    /// <summary>Runs a heuristic, whose name the log gives to the solutions that it or its own parts find.</summary>
    public void Credit(string name, Action heuristic)
    {
        var outer = finder;
        finder ??= name;
        heuristic();
        finder = outer;
    }

    public OfferResult Offer(double[] point, bool mustComplete)
    {
        // A new lazy constraint rules out only this point: its whole values may have another completion.
        OfferResult? outcome;
        while ((outcome = TryOffer(point, mustComplete)) is null)
        {
            context.ThrowIfInterrupted();
            if (!mustComplete && !fixedLp.HasContinuousColumns)
                return OfferResult.Rejected;
        }

        return outcome.Value;
    }

    /// <summary>
    /// Takes a point from exact arithmetic with its own continuous values, which the fixed LP in doubles could worsen.
    /// A bound that it refutes is given up.
    /// </summary>
    /// <param name="point">The values, rounded to doubles.</param>
    /// <param name="tails">What that rounding took from the continuous values, if the solution needs it.</param>
    public void OfferExact(double[] point, double[]? tails = null)
    {
        FollowLazyPool();
        var x = check.Round(point);
        var objective = lp.ObjectiveAt(x, tails);
        if (!(objective < PrimalBound) || IsCutOff(x))
            return;
        if (!check.IsFeasible(x, tails))
        {
            Offer(x, mustComplete: false);
            return;
        }

        if (objective + Rounding(objective) < provenBound)
            RetractDualBound();
        Accept(x, tails);
    }

    /// <summary>
    /// Replaces the continuous values, which carry the rounding errors of cuts and presolve, by a vertex of the user's
    /// own rows, if the bound that was proved covers that vertex too.
    /// </summary>
    public void Polish()
    {
        if (Incumbent is null || IsBadlyScaled || !fixedLp.HasContinuousColumns)
            return;
        if (fixedLp.Complete(Incumbent).Values is not { } x)
            return;
        var objective = lp.ObjectiveAt(x);
        if (!x.SequenceEqual(Incumbent) && IsCutOff(x))
            return;
        if (DualBound == PrimalBound && objective - PrimalBound <= Rounding(objective))
            provenBound = objective;
        if (objective - AllowedGap(objective) <= provenBound)
            Keep(x);
    }

    /// <summary>
    /// Takes in new lazy constraints. If they make the program badly scaled, the search ends undecided before it uses
    /// them, since it lacks the safeguards for that, and <see cref="LazySolve"/> starts another.
    /// </summary>
    public void FollowLazyPool()
    {
        if (lp.Lazy is not { Pool: var pool } || pool.Count == lazyCount)
            return;
        var known = Inequality.Append(lp, pool);
        if (!IsBadlyScaled && NumericalRange.IsBadlyScaled(known))
            throw new SolveInterruptedException(SolveStatus.NumericalFailure);
        lazyCount = pool.Count;
        check = new SolutionCheck(known, context);
        fixedLp = new FixedIntegerLp(known, context);
    }

    public double AllowedGap(double objective) =>
        Math.Max(context.Options.AbsoluteGap, context.Options.RelativeGap * Math.Abs(objective));

    public LpResult Result(SolveStatus status) =>
        new(status, SolveMethod.DualSimplex)
        {
            Engine = nameof(BranchAndCut),
            Values = Incumbent,
            ValueTails = incumbentTails,
            BestBound = DualBound,
            Nodes = Nodes,
            PrimalResidual = residual,
        };

    private double FindImpliedStep() =>
        IsBadlyScaled || !Enumerable.Range(0, lp.ColumnCount).Any(j => lp.Cost[j] != 0 && !lp.IsInteger![j])
            ? 0
            : ImpliedIntegrality.StepOfObjective(lp);

    private double Rounding(double objective) =>
        (ObjectiveRounding * Math.Min(Math.Abs(objective), Math.Abs(objective - lp.Offset)))
        + (ObjectiveRounding * Math.Min(1, Vectors.Largest(lp.Cost)));

    // Null when the point has brought new lazy constraints to light.
    private OfferResult? TryOffer(double[] point, bool mustComplete)
    {
        FollowLazyPool();
        var x = check.Round(point);
        var passes = !mustComplete && check.IsFeasible(x);
        if (!passes || (fixedLp.HasContinuousColumns && MayGainByViolation(x)))
        {
            var (status, completed) = fixedLp.Complete(x);
            if (status == SolveStatus.Infeasible)
                return OfferResult.Rejected;
            if (completed is null && (mustComplete || !check.IsFeasible(x)))
                return OfferResult.Undecided;
            x = completed ?? x;
        }

        if (!(lp.ObjectiveAt(x) < PrimalBound))
            return OfferResult.Rejected;
        if (IsCutOff(x))
            return null;
        Accept(x);
        return OfferResult.Improved;
    }

    private void Accept(double[] x, double[]? tails = null)
    {
        Keep(x, tails);
        FoundBy = finder ?? (Nodes > 0 ? "branching" : "relaxation");
        Reporter?.Report(this, FoundBy);
        if (++solutionCount >= SolutionLimit && !IsGapClosed)
            throw new SolveInterruptedException(SolveStatus.SolutionLimit);
    }

    // With badly scaled data a tolerated violation can gain much objective. With any data it can gain the little that
    // a cutoff asks for, and so displace an exact optimum.
    private bool MayGainByViolation(double[] x)
    {
        var gain = PrimalBound - lp.ObjectiveAt(x);
        if (!(gain > 0) || IsBadlyScaled)
            return gain > 0;

        // A point that uses up much of the tolerance is suspect whatever it gains: a penalty can magnify that.
        var isSlight = gain <= Tolerance.SameObjective * Vectors.Largest(lp.Cost);
        return check.ResidualAt(x) > (isSlight ? Tolerance.ResidualError : context.Options.FeasibilityTolerance / 100);
    }

    private bool IsCutOff(double[] x) => lp.Lazy?.Separate(x, context.FeasibilityTolerance) == true;

    private void Keep(double[] x, double[]? tails = null)
    {
        Incumbent = x;
        incumbentTails = tails;
        PrimalBound = lp.ObjectiveAt(x, tails);
        residual = check.ResidualAt(x, tails);
        lp.DebugSolution?.NoteIncumbent(PrimalBound);
    }
}
