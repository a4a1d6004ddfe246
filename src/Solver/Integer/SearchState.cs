using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Integer;

/// <summary>An integer column whose value in the relaxation is not whole, or violates an indicator.</summary>
internal readonly record struct Fractional(int Column, double Value);

/// <summary>
/// What the separators, heuristics and tree of one search share: the presolved program, its domain and its relaxation.
/// </summary>
internal sealed class SearchState
{
    // On the work clock, for each entry: checking a point, and setting up the LP that completes one.
    private const long CheckWork = 20;
    private const long CompletionWork = 1500;

    private readonly IndicatorBranching indicators;
    private long chargedVisits;

    public SearchState(BoundedLp lp, SearchSettings settings)
    {
        Program = lp;
        Settings = settings;
        ReferencePoint = lp.StartValues;
        Integers = [.. Enumerable.Range(0, lp.ColumnCount).Where(j => lp.IsInteger![j])];
        IsBadlyScaled = Mip.IsBadlyScaled || NumericalRange.IsBadlyScaled(lp);
        Domain = new Domain(lp, Context.Options.FeasibilityTolerance);
        Relaxation = new LpRelaxation(lp, Domain, Integers, Mip, IsBadlyScaled);
        ObjectiveStep = new ObjectiveStep(lp, Relaxation.ObjectiveUnit, Mip.ImpliedStep);
        Pseudocosts = settings.Pseudocosts ?? new Pseudocosts(lp.ColumnCount);
        Conflicts = new ConflictAnalysis(this);
        ReducedCostFixing = new ReducedCostFixing(this);
        LazyRows = new LazyRows(this);
        indicators = new IndicatorBranching(lp, Domain);
    }

    public BoundedLp Program { get; }

    public SearchSettings Settings { get; }

    public MipState Mip => Settings.Mip;

    public SolveContext Context => Mip.Context;

    public int[] Integers { get; }

    /// <summary>Whether this program or the original is badly scaled; see <see cref="NumericalRange"/>.</summary>
    public bool IsBadlyScaled { get; }

    public Domain Domain { get; }

    public LpRelaxation Relaxation { get; }

    public ObjectiveStep ObjectiveStep { get; }

    public Pseudocosts Pseudocosts { get; }

    public ConflictAnalysis Conflicts { get; }

    public ReducedCostFixing ReducedCostFixing { get; }

    public LazyRows LazyRows { get; }

    public Separation Separation => field ??= new Separation(this);

    /// <summary>
    /// The incumbent in this program's terms, or the user's start, to steer heuristics. It may be infeasible, or hold
    /// NaN.
    /// </summary>
    public double[]? ReferencePoint { get; private set; }

    public double Cutoff => ObjectiveStep.CutoffFor(Mip.PrimalBound);

    /// <summary>The share of the integer columns that are fixed in the domain.</summary>
    public double FixedShare => Integers.Count(Domain.IsFixed) / (double)Math.Max(1, Integers.Length);

    /// <summary>The iterations for a solve at the root. A sub-MIP has no use for one that ends late.</summary>
    public long RootIterations =>
        Settings.IsMain || Settings.IsSafeMode ? long.MaxValue : Math.Max(1, Settings.EffortLimit - Mip.Effort);

    /// <summary>The domain's work at which a heuristic that starts now should stop fixing columns.</summary>
    public long PropagationDeadline => Domain.Work + 1_000_000 + (20L * Program.Matrix.NonzeroCount);

    public OfferResult Offer(double[] point, bool mustComplete = false)
    {
        var iterations = Context.Iterations;
        var outcome = Settings.Offer(point, mustComplete);
        Mip.Work += (mustComplete ? CompletionWork : CheckWork) * Program.Matrix.NonzeroCount;
        Mip.Work += (Context.Iterations - iterations) * (Program.RowCount + Program.ColumnCount);
        if (outcome == OfferResult.Improved)
            ReferencePoint = [.. point];
        return outcome;
    }

    /// <summary>Takes another thread's incumbent, which is as good as this one's.</summary>
    public void Follow(double[]? reference, double objective)
    {
        ReferencePoint = reference;
        Mip.Follow(objective);
    }

    /// <summary>Puts work on the clock, with the propagation since the last call.</summary>
    public void Charge(long work)
    {
        Mip.Work += work + (Domain.WorkPerVisit * (Domain.Work - chargedVisits));
        chargedVisits = Domain.Work;
    }

    public void FindFractional(List<Fractional> found)
    {
        Charge(Integers.Length);
        found.Clear();
        var values = Relaxation.Values;
        foreach (var j in Integers)
        {
            if (Integrality.IsFractional(values.At(j)))
                found.Add(new Fractional(j, values[j]));
        }

        indicators.AddCandidates(values, found);
    }

    /// <summary>Makes a change and propagates it, and analyses the conflict if that fails.</summary>
    public bool Impose(BoundChange change)
    {
        if (Domain.Impose(change))
            return true;
        Conflicts.LearnFromDomain();
        return false;
    }

    /// <summary>
    /// Solves the relaxation, within a budget or else to the end, and analyses the conflict if the node is pruned.
    /// </summary>
    public SimplexOutcome Solve(long? iterationBudget = null)
    {
        var outcome = iterationBudget is { } budget ? Relaxation.Solve(Cutoff, budget) : Relaxation.SolveFully(Cutoff);
        if (outcome is SimplexOutcome.Infeasible or SimplexOutcome.CutOff)
            Conflicts.LearnFromRelaxation();
        return outcome;
    }
}
