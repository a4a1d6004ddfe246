using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Integer;

/// <summary>
/// The column to branch on, with a proven bound for each child: infinite for one that holds nothing better.
/// </summary>
internal readonly record struct BranchingDecision(Fractional Candidate, double DownBound, double UpBound)
{
    /// <summary>Whether the lower child's bound holds only once its branch has spread to an orbit.</summary>
    public bool IsOrbital { get; init; }

    /// <summary>Whether every better solution of the node lies in one child.</summary>
    public bool IsDeduction =>
        double.IsPositiveInfinity(UpBound) || (double.IsPositiveInfinity(DownBound) && !IsOrbital);
}

/// <summary>
/// Reliability branching (Achterberg, Koch and Martin, 2005): candidates are ranked by their pseudocosts, and those
/// with too short a history get strong branching: a few dual simplex iterations on each child.
/// </summary>
internal sealed class ReliabilityBranching(SearchState search)
{
    private const int ReliabilityThreshold = 4;

    // Strong branching ends after this many candidates in a row without a better one.
    private const int Lookahead = 8;

    // Like cutoffs, conflicts decide where the objective hardly moves.
    private const double ConflictWeight = 1e-2;

    // Small enough that fractionality only breaks ties.
    private const double FractionalityWeight = 1e-12;

    // Strong branching may take this much effort, plus this share of the rest of the search's.
    private const long FreeEffort = 20_000;
    private const double EffortShare = 0.5;

    private readonly List<(double Score, Fractional Candidate)> unreliable = [];
    private readonly List<Fractional> leftFractional = [];
    private readonly List<BoundChange> orbit = [];
    private readonly HashSet<int> covered = [];
    private readonly long started = search.Mip.Effort;
    private long spent;

    public OrbitalBranching Orbits { get; } = new(search);

    /// <summary>Whether the last choice moved the relaxation off the node's basis.</summary>
    public bool HasMoved { get; private set; }

    // The number of trials from which a pseudocost is reliable. It falls as the budget runs out.
    private int Reliability
    {
        get
        {
            var budget = (search.Settings.IsMain ? FreeEffort : FreeEffort / 20)
                + (EffortShare * (search.Mip.Effort - started - spent));
            return spent > budget ? 0 : !search.Settings.IsMain || spent > budget / 2 ? 1 : ReliabilityThreshold;
        }
    }

    public BranchingDecision Choose(
        List<Fractional> candidates, WarmStart basis, double objective, long iterationBudget)
    {
        var best = new BranchingDecision(candidates[0], objective, objective);
        var bestScore = -1.0;
        var reliability = Reliability;
        HasMoved = false;
        unreliable.Clear();
        foreach (var candidate in candidates)
        {
            // Among equals, the most fractional.
            var score = search.Pseudocosts.Score(candidate) + ConflictScore(candidate)
                + (FractionalityWeight * Math.Abs(candidate.Value - Math.Round(candidate.Value)));
            if (candidates.Count > 1 && search.Pseudocosts.Trials(candidate.Column) < reliability)
            {
                unreliable.Add((score, candidate));
            }
            else if (score > bestScore)
            {
                best = best with { Candidate = candidate };
                bestScore = score;
            }
        }

        unreliable.Sort((a, b) =>
            a.Score != b.Score ? b.Score.CompareTo(a.Score) : a.Candidate.Column.CompareTo(b.Candidate.Column));
        var before = search.Mip.Effort;
        var failures = 0;
        covered.Clear();
        foreach (var (_, candidate) in unreliable)
        {
            // The columns of an orbit give the same children, up to symmetry.
            if (covered.Contains(candidate.Column))
                continue;
            orbit.Clear();
            Orbits.FindBounds(BoundChange.Rounding(candidate.Column, candidate.Value, up: false), orbit);
            covered.UnionWith(orbit.Select(change => change.Column));
            var up = StrongBranch(candidate, up: true, basis, objective, iterationBudget);
            var down = double.IsPositiveInfinity(up.Bound)
                ? (Bound: objective, Gain: 0)
                : StrongBranch(candidate, up: false, basis, objective, iterationBudget);
            var isDecisive = double.IsPositiveInfinity(Math.Max(down.Bound, up.Bound));
            var score = isDecisive
                ? double.MaxValue
                : search.Pseudocosts.Score(candidate.Column, down.Gain, up.Gain) + ConflictScore(candidate);
            if (score > bestScore)
            {
                best = new BranchingDecision(candidate, down.Bound, up.Bound) { IsOrbital = orbit.Count > 0 };
                bestScore = score;
                failures = 0;
            }

            if (isDecisive || ++failures > Lookahead)
                break;
        }

        spent += search.Mip.Effort - before;
        return best;
    }

    private double ConflictScore(Fractional candidate) => ConflictWeight * search.Conflicts.Scores.Of(candidate.Column);

    private (double Bound, double Gain) StrongBranch(
        Fractional candidate, bool up, WarmStart basis, double objective, long iterationBudget)
    {
        var branch = BoundChange.Rounding(candidate.Column, candidate.Value, up);
        var mark = search.Domain.Mark;
        var relaxation = search.Relaxation;
        var outcome = SimplexOutcome.Infeasible;
        if (!up)
            orbit.ForEach(search.Domain.Tighten);
        if (search.Impose(branch))
        {
            if (HasMoved)
                relaxation.SetBasis(basis);
            HasMoved = true;
            outcome = search.Solve(iterationBudget);
        }

        var isPruned = outcome is SimplexOutcome.Infeasible or SimplexOutcome.CutOff;
        search.Pseudocosts.RecordOutcome(branch, search.Domain.Mark - mark, isPruned);
        search.Domain.Backtrack(mark);
        if (outcome is not (SimplexOutcome.Optimal or SimplexOutcome.BudgetSpent or SimplexOutcome.CutOff))
            return (isPruned ? double.PositiveInfinity : objective, 0);
        var gain = Math.Max(0, relaxation.Objective - objective);
        search.Pseudocosts.RecordGain(branch, candidate.Value, gain);
        if (outcome != SimplexOutcome.Optimal)
            return (isPruned ? double.PositiveInfinity : objective, gain);
        search.FindFractional(leftFractional);
        if (leftFractional.Count == 0)
            search.Offer(relaxation.Values);
        return (relaxation.Objective > search.Cutoff ? double.PositiveInfinity : relaxation.Objective, gain);
    }
}
