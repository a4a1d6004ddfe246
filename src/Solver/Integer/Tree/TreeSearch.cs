using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Integer;

/// <summary>
/// Branch and bound. It takes a node by estimate or bound, and plunges from it: on to a child, or the sibling of a
/// closed child, while their bounds stay promising. A node is pruned only on proof; one that is given up still counts
/// in the dual bound.
/// </summary>
internal sealed class TreeSearch(SearchState search, HeuristicSchedule heuristics, Func<bool> shouldRestart)
{
    // A plunge goes on while its bound has used up less than this share of the gap.
    private const double PlungeShare = 0.5;

    // Raising a binary column usually decides more than lowering it, so that child comes first from this fraction on.
    private const double BinaryUpFrom = 0.2;

    // Only unbounded integer columns can lead this much deeper than there are columns.
    private const int SpareDepth = 10_000;

    // From this much deeper, branching is taken to be stepping through wide ranges one value at a time, so columns with
    // small ranges are enumerated first.
    private const int StalledDepth = 20;

    // After this many failed LPs or branches on unbounded integral columns, such nodes are given up.
    private const int MaxFailures = 1000;

    // Strong branching gets twice the iterations of a typical node, within these limits.
    private const int MinStrongIterations = 30;
    private const int MaxStrongIterations = 300;

    // No restart after this many nodes: it would discard the tree.
    private const int MaxNodesForRestart = 2000;

    // What a node takes on the work clock, beyond its relaxation.
    private const long NodeWork = 8000;
    private const long NodeWorkPerColumn = 15;

    private readonly NodeQueue queue = new(search.Settings.MemoryLimit);
    private readonly ActivePath path = new(search.Domain);
    private readonly ReliabilityBranching branching = new(search);
    private readonly NodeCuts cuts = new(search);
    private readonly GcdPropagator gcd = new(search.Program, search.Domain);
    private readonly List<Fractional> candidates = [];
    private readonly List<BoundChange> deductions = [];

    // The least bound of the nodes left unexplored: within the user's gap, or given up after numerical trouble.
    private double unexploredBound = double.PositiveInfinity;

    // The node whose children can start from the relaxation's current basis: its own, or one from just below it.
    private Node? basisOwner;
    private double prunedBy = double.PositiveInfinity;
    private long nodes;
    private long nodeIterations;
    private int cutBytes;
    private int failures;
    private int plungeDepth;
    private (Node? Child, Node? Sibling) next;

    // Set when the global bounds leave no better solution.
    private bool isExhausted;

    /// <summary>The dual bound of this tree's nodes.</summary>
    public double Bound => isExhausted ? double.PositiveInfinity : Prune(Math.Min(queue.LeastBound, unexploredBound));

    /// <summary>A dual bound of the nodes that other threads hold.</summary>
    public double BoundElsewhere { get; set; } = double.PositiveInfinity;

    /// <summary>If set, it gets the nodes that would be given up.</summary>
    public List<Subtree>? Undecided { get; init; }

    public int OpenCount => queue.Count;

    public bool HasWork => queue.Count > 0 && Bound < search.Mip.TargetBound;

    public void AddRoot(double bound) => queue.Add(new Node(null, default) { Bound = bound });

    public void LimitMemory(long bytes) => queue.MemoryLimit = bytes;

    public void Import(Subtree subtree) => subtree.AddTo(queue);

    /// <summary>Closes the nodes that a new solution prunes, so that the open ones show the work left.</summary>
    public void PruneOpenNodes()
    {
        if (search.Mip.PrimalBound < prunedBy)
            queue.CloseAll(CanPrune);
        prunedBy = search.Mip.PrimalBound;
    }

    /// <summary>Gives away the node that would be next. Null if that must stay.</summary>
    public Subtree? Export()
    {
        if (queue.Choose() is not { Parent: not null, IsReturned: false } node)
            return null;
        var subtree = Subtree.Of(node);
        queue.Take(node);
        queue.Close(node);
        return subtree;
    }

    /// <summary>Returns to the global bounds and narrows them. False when no better solution is left.</summary>
    public bool NarrowRoot(Func<bool> narrow)
    {
        isExhausted = isExhausted || !path.AtRoot(narrow);
        if (isExhausted)
            search.Settings.RaiseDualBound(double.PositiveInfinity);
        return !isExhausted;
    }

    /// <summary>
    /// Searches until the tree or a limit is exhausted, it is time to pause, or it is better to restart from the
    /// domain's bounds.
    /// </summary>
    public bool EndsInRestart(Func<bool> shouldPause)
    {
        var settings = search.Settings;
        while (HasWork && nodes < settings.NodeLimit && search.Mip.Effort < settings.EffortLimit && !shouldPause())
        {
            if (search.Context.StopReason is { } reason)
                throw new SolveInterruptedException(reason);
            if (search.ReducedCostFixing.HasNewCutoff || search.Conflicts.IsFull || nodes == 0
                || heuristics.IsGlobalRunDue)
            {
                if (!NarrowRoot(UpdateGlobalDomain))
                    return false;
                if (nodes is > 0 and < MaxNodesForRestart && shouldRestart())
                    return true;
            }

            var node = IsPromising(next.Child) ? next.Child : IsPromising(next.Sibling) ? next.Sibling : null;
            if (node is null || ++plungeDepth > search.Integers.Length + 20)
            {
                node = queue.Choose()!;
                plungeDepth = 0;
                next = default;
            }

            if (Process(node) is { } children)
            {
                next = children;
            }
            else
            {
                queue.Close(node);
                next = (null, next.Sibling);
            }

            search.Charge(NodeWork + (NodeWorkPerColumn * search.Program.ColumnCount));
            settings.RaiseDualBound(Math.Min(Bound, Prune(BoundElsewhere)));
            if (nodes == 1 && node.Parent is null && queue.Count > 0 && shouldRestart())
                return true;
        }

        settings.RaiseDualBound(Math.Min(Bound, Prune(BoundElsewhere)));
        return false;
    }

    private double Prune(double bound) => bound > search.Cutoff ? double.PositiveInfinity : bound;

    private bool UpdateGlobalDomain()
    {
        if (search.Conflicts.IsFull)
            search.Conflicts.Forget();
        if (heuristics.IsGlobalRunDue && search.Domain.Propagate())
        {
            heuristics.RunGlobally();
            basisOwner = null;
        }

        return search.ReducedCostFixing.ApplyCutoff();
    }

    private bool IsPromising(Node? node) =>
        node is { IsWaiting: true }
        && (search.Mip.Incumbent is null || queue.IsFull
            || node.Bound <= queue.LeastBound + (PlungeShare * (search.Cutoff - queue.LeastBound)));

    private bool CanPrune(double bound)
    {
        if (bound > search.Cutoff)
            return true;
        if (bound < search.Mip.TargetBound)
            return false;
        unexploredBound = Math.Min(unexploredBound, bound);
        return true;
    }

    // Returns the node's children, the one to try first in front, or null when it is closed.
    private (Node, Node)? Process(Node node)
    {
        var basis = queue.Take(node);
        if (CanPrune(node.Bound) || (node.Parent is not null && !path.MoveTo(node.Parent)))
            return null;
        nodes++;
        if (search.Settings.IsMain)
            search.Mip.CountNode();
        var mark = search.Domain.Mark;
        var outcome = SimplexOutcome.Infeasible;
        deductions.Clear();
        cutBytes = 0;
        if ((node.Parent is null || Impose(node.Branch)) && gcd.Propagate(deductions))
        {
            if (basis is not null && basisOwner != node.Parent)
                search.Relaxation.SetBasis(basis);
            outcome = Solve();
            basisOwner = node.Parent;
        }

        if (!double.IsNaN(node.BranchValue))
        {
            search.Pseudocosts.RecordOutcome(node.Branch, search.Domain.Mark - mark, outcome != SimplexOutcome.Optimal);
            if (outcome is SimplexOutcome.Optimal or SimplexOutcome.CutOff)
            {
                var gain = search.Relaxation.Objective - node.Parent!.Objective;
                search.Pseudocosts.RecordGain(node.Branch, node.BranchValue, gain);
                cuts.RecordBranch(gain);
            }
        }

        if (outcome == SimplexOutcome.Optimal && node.Parent is not null && cuts.IsDue(search.Relaxation.Objective))
            outcome = SolveWithCuts(node);
        return Resolve(node, outcome);
    }

    // Cuts are derived from the global bounds, so the domain leaves the node for that time.
    private SimplexOutcome SolveWithCuts(Node node)
    {
        search.FindFractional(candidates);
        if (candidates.Count == 0)
            return SimplexOutcome.Optimal;
        if (!NarrowRoot(() => cuts.Separate(candidates)) || !path.MoveTo(node.Parent!))
            return SimplexOutcome.Infeasible;
        deductions.ForEach(search.Domain.Tighten);
        if (!search.Impose(node.Branch))
            return SimplexOutcome.Infeasible;
        cutBytes = cuts.LastBytes;
        var outcome = Solve();
        var isOptimal = outcome == SimplexOutcome.Optimal;
        return cuts.Trim(isOptimal) && isOptimal ? Solve() : outcome;
    }

    private bool Impose(BoundChange branch)
    {
        branching.Orbits.FindBounds(branch, deductions);
        deductions.ForEach(search.Domain.Tighten);
        return search.Impose(branch);
    }

    private SimplexOutcome Solve(bool needsCarefulSolve = false)
    {
        var before = search.Context.Iterations;
        var outcome = needsCarefulSolve ? search.Relaxation.SolveCarefully(search.Cutoff) : search.Solve();
        nodeIterations += search.Context.Iterations - before;
        return search.LazyRows.Enforce(outcome);
    }

    private (Node, Node)? Resolve(Node node, SimplexOutcome outcome)
    {
        var relaxation = search.Relaxation;
        var domain = search.Domain;
        var needsCarefulSolve = false;
        for (var repeats = 0; outcome == SimplexOutcome.Optimal; outcome = Solve(needsCarefulSolve), repeats++)
        {
            node.Objective = relaxation.Objective;
            node.Bound = Math.Max(node.Bound, search.ObjectiveStep.RoundUp(node.Objective));
            domain.DebugSolution?.CheckObjectiveBound("the rounding of a node's bound", node.Bound);
            if (CanPrune(node.Bound))
                return null;
            search.FindFractional(candidates);
            if (candidates.Count == 0)
            {
                search.Offer(relaxation.Values);
                if (CanPrune(node.Bound))
                    return null;
                if (!relaxation.HasTableau || !search.IsBadlyScaled)
                    return BranchWithoutCandidate(node, relaxation.Values);

                // Within its tolerances the simplex may have stopped far from the optimum.
                needsCarefulSolve = true;
                continue;
            }

            heuristics.Round(candidates);
            if (CanPrune(node.Bound) || !FixByReducedCosts())
                return null;
            if (candidates.Exists(candidate =>
                candidate.Value < domain.Lower[candidate.Column] || candidate.Value > domain.Upper[candidate.Column]))
            {
                continue;
            }

            if (node.Depth > search.Integers.Length + StalledDepth && gcd.NarrowColumn() is >= 0 and var narrow)
                return BranchAt(node, narrow, (domain.Lower[narrow] + domain.Upper[narrow]) / 2);

            var basis = relaxation.GetBasis();
            var iterations = Math.Clamp(2 * nodeIterations / nodes, MinStrongIterations, MaxStrongIterations);
            var choice = branching.Choose(candidates, basis, node.Objective, iterations);
            var down = BoundChange.Rounding(choice.Candidate.Column, choice.Candidate.Value, up: false);
            if (!choice.IsDeduction || repeats > search.Integers.Length)
                return Branch(node, choice, basis);

            deductions.Add(double.IsPositiveInfinity(choice.UpBound) ? down : down.Opposite);
            domain.CheckDeduction("strong branching", deductions[^1]);
            if (!search.Impose(deductions[^1]))
                return null;
            if (branching.HasMoved)
                relaxation.SetBasis(basis);
        }

        if (outcome is SimplexOutcome.Infeasible or SimplexOutcome.CutOff)
            return null;
        return ++failures > MaxFailures ? GiveUp(node) : BranchWithoutCandidate(node, relaxation.Values);
    }

    private bool FixByReducedCosts()
    {
        var first = deductions.Count;
        search.ReducedCostFixing.FindBounds(deductions);
        for (var k = first; k < deductions.Count; k++)
            search.Domain.Tighten(deductions[k]);
        return search.Domain.Propagate();
    }

    private (Node, Node)? Branch(Node node, BranchingDecision choice, WarmStart basis)
    {
        var costs = search.Pseudocosts;
        var chosen = choice.Candidate;
        var rest = node.Objective;
        foreach (var candidate in candidates)
        {
            rest += candidate == chosen
                ? 0
                : Math.Min(costs.Gain(candidate, up: false), costs.Gain(candidate, up: true));
        }

        var down = Child(false, choice.DownBound);
        var up = Child(true, choice.UpBound);

        var upFirst = Integrality.Fraction(chosen.Value) > (search.Domain.IsBinary(chosen.Column) ? BinaryUpFrom : 0.5);
        var children = upFirst ? Open(node, basis, up, down) : Open(node, basis, down, up);
        var hasMoved = heuristics.RunAtNode(basis, nodes) || branching.HasMoved;
        basisOwner = hasMoved ? null : node;
        return children;

        Node Child(bool isUp, double bound) => new(node, BoundChange.Rounding(chosen.Column, chosen.Value, isUp))
        {
            Bound = Math.Max(node.Bound, search.ObjectiveStep.RoundUp(bound)),
            Estimate = (Math.Max(node.Objective, bound) + rest + costs.Gain(chosen, isUp)) / 2,
            BranchValue = chosen.Value,
        };
    }

    // For a node whose relaxation failed, or seems whole but gave no solution as good as its bound, as when a big M
    // multiplies a value of 1e-7. It branches on the most fractional value, or else the narrowest range. With every
    // integer column that matters fixed, the original program decides.
    private (Node, Node)? BranchWithoutCandidate(Node node, double[] values)
    {
        var domain = search.Domain;
        var point = (double[])values.Clone();
        var column = -1;
        var best = (Error: -1.0, Narrowness: 0.0);
        foreach (var j in search.Integers)
        {
            point[j] = Math.Clamp(point[j], domain.Lower[j], domain.Upper[j]);
            var merit = (Math.Abs(point[j] - Math.Round(point[j])), domain.Lower[j] - domain.Upper[j]);
            var isUnused = search.Program.Cost[j] == 0 && search.Program.Matrix.Length(j) == 0
                && search.Program.AllowsDualReductions;
            if (!domain.IsFixed(j) && !isUnused && merit.CompareTo(best) > 0)
            {
                column = j;
                best = merit;
            }
        }

        // Doubles no longer hold every whole number, so no branch can be trusted to cover them all.
        if (Array.Exists(search.Integers, j => Math.Abs(point[j]) >= Integrality.FirstInexact))
            return GiveUp(node);
        if (column < 0)
        {
            if (search.Offer(point, mustComplete: true) == OfferResult.Undecided)
                return GiveUp(node);
            domain.CheckPruning("the completion of a point");
            return null;
        }

        // Nothing suggests that this branch will help, and on an unbounded column it could go on for ever.
        var isBlind = best.Error == 0 && double.IsInfinity(best.Narrowness);
        return isBlind && ++failures > MaxFailures ? GiveUp(node) : BranchAt(node, column, point[column]);
    }

    private (Node, Node)? BranchAt(Node node, int column, double value)
    {
        var down = new BoundChange(column, true, Math.Min(Math.Floor(value), search.Domain.Upper[column] - 1));
        return Open(node, null, Child(down), Child(down.Opposite));

        Node Child(BoundChange branch) => new(node, branch) { Bound = node.Bound, Estimate = node.Bound };
    }

    private (Node, Node)? Open(Node node, WarmStart? basis, Node first, Node second)
    {
        if (node.Depth > search.Integers.Length + SpareDepth)
            return GiveUp(node);
        node.CutBytes = cutBytes;
        queue.Branch(node, [.. deductions], basis, second, first);
        path.Extend(node);
        return (first, second);
    }

    private (Node, Node)? GiveUp(Node node)
    {
        if (Undecided is null)
            unexploredBound = Math.Min(unexploredBound, node.Bound);
        Undecided?.Add(Subtree.Of(node) with { IsReturned = true });
        return null;
    }
}
