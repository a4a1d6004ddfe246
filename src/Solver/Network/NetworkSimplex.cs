namespace Halfspace.Solver.Network;

/// <summary>
/// The primal simplex method on a spanning tree, for a program that is a pure network after row sign changes. An arc's reduced cost is
/// its cost less its tail's potential plus its head's, and is zero in the tree.
/// </summary>
/// <remarks>
/// Violated rows start with artificial arcs. A first descent charges them a penalty beside the true costs, and nearly always ends at the
/// optimum. If it leaves a violation, a second charges them alone, and either removes it or proves the program infeasible. The last has
/// no artificial arcs, so that the penalty's rounding is in no answer. One object makes one solve; bounds must not be crossed.
/// </remarks>
internal sealed class NetworkSimplex
{
    // A reduced cost is trusted down to the first of these fractions of the largest potential, and followed at least down to the second,
    // so that costs in small units are not taken for zero.
    private const double RoundingOfPotentials = 1e-14;
    private const double CoarsestTolerance = 1e-11;

    // Supplies and demands that balance on paper may differ by this fraction of the largest.
    private const double RoundingOfFlows = 1e-14;

    private const int PivotsBetweenReports = 1000;

    private readonly FlowNetwork network;
    private readonly TreeFlow flow;
    private readonly ArcPricing pricing;
    private readonly double[] costs;
    private readonly double[] potentials;
    private double largestPotential;
    private int entering;

    private NetworkSimplex(FlowNetwork network)
    {
        this.network = network;
        flow = new TreeFlow(network);
        pricing = new ArcPricing(network);
        costs = new double[network.ArcCount];
        potentials = new double[network.Root + 1];
    }

    /// <summary>The solver for a program, or null when it is not a network.</summary>
    public static NetworkSimplex? TryRecognize(BoundedLp lp) => TryRecognize(lp, out _);

    /// <summary>The solver for a program, or null and the reason why it is not a network.</summary>
    public static NetworkSimplex? TryRecognize(BoundedLp lp, out NetworkObstacle obstacle) =>
        FlowNetwork.TryCreate(lp, out obstacle) is { } network ? new NetworkSimplex(network) : null;

    public LpResult Solve(SolveContext context)
    {
        var allowedViolation = Math.Max(context.FeasibilityTolerance, RoundingOfFlows * flow.Violation);
        network.Lp.Cost.CopyTo(costs, 0);
        var status = Descend(Penalty(), context);
        if (!IsStop(status) && flow.Violation > allowedViolation)
        {
            Array.Clear(costs);
            status = Descend(1, context);
            network.Lp.Cost.CopyTo(costs, 0);
        }

        if (flow.Violation > allowedViolation)
            return IsStop(status) ? Result(status) : Result(SolveStatus.Infeasible) with { Farkas = network.DualsAt(potentials) };

        flow.DropArtificials();
        if (!IsStop(status))
            status = Descend(0, context);
        Report(context);
        return Result(status) with
        {
            Values = flow.Values(),
            Basis = flow.ToBasis(ReducedCost),
            Duals = status == SolveStatus.Optimal ? network.DualsAt(potentials) : null,
            Ray = status == SolveStatus.Unbounded ? flow.Cycle(entering) : null,
        };
    }

    private static bool IsStop(SolveStatus status) => status is not (SolveStatus.Optimal or SolveStatus.Unbounded);

    private static LpResult Result(SolveStatus status) => new(status, SolveMethod.NetworkSimplex);

    /// <summary>More than any path can cost.</summary>
    private double Penalty()
    {
        var largest = 0.0;
        foreach (var cost in costs)
            largest = double.MaxNative(largest, Math.Abs(cost));
        return largest == 0 ? 1 : largest * potentials.Length;
    }

    /// <summary>Pivots until no arc is worth entering at freshly computed potentials.</summary>
    private SolveStatus Descend(double penalty, SolveContext context)
    {
        for (var pivotsSinceRefresh = int.MaxValue; ; pivotsSinceRefresh++)
        {
            if (pivotsSinceRefresh > potentials.Length + flow.FreeArcs.Count)
            {
                Refresh(penalty);
                pivotsSinceRefresh = 0;
            }

            var tolerance = Math.Clamp(context.OptimalityTolerance / 10, RoundingOfPotentials * largestPotential, CoarsestTolerance * largestPotential);
            entering = pricing.Choose(costs, flow.Directions, potentials, tolerance);
            if (entering >= 0 && context.StopReason is { } stop)
                return stop;
            if (entering >= 0 && TryPivot())
            {
                if (++context.Iterations % PivotsBetweenReports == 0)
                    Report(context);
            }
            else if (pivotsSinceRefresh == 0)
            {
                return entering < 0 ? SolveStatus.Optimal : SolveStatus.Unbounded;
            }
            else
            {
                pivotsSinceRefresh = int.MaxValue - 1;
            }
        }
    }

    private bool TryPivot()
    {
        var reducedCost = ReducedCost(entering);
        if (!flow.TryPivot(entering, out var moved))
            return false;
        if (moved >= 0)
        {
            flow.Tree.Raise(moved, network.Tail[entering] == moved ? reducedCost : -reducedCost, potentials);
            largestPotential = Math.Max(largestPotential, Math.Abs(reducedCost));
        }

        return true;
    }

    /// <summary>Computes the potentials from the root down, and turns each free arc the way that lowers the cost.</summary>
    private void Refresh(double penalty)
    {
        var tree = flow.Tree;
        potentials[network.Root] = largestPotential = 0;
        for (var node = tree.After(network.Root); node != network.Root; node = tree.After(node))
        {
            var branch = tree.Nodes[node].Branch;
            var costUp = branch.Arc == Branch.Artificial ? (double.IsInfinity(branch.RoomUp) ? penalty : -penalty)
                : network.Tail[branch.Arc] == node ? costs[branch.Arc]
                : -costs[branch.Arc];
            potentials[node] = potentials[tree.Nodes[node].Parent] + costUp;
            largestPotential = Math.Max(largestPotential, Math.Abs(potentials[node]));
        }

        foreach (var arc in flow.FreeArcs)
        {
            if (flow.Directions[arc] != 0)
                flow.Directions[arc] = (sbyte)(ReducedCost(arc) > 0 ? -1 : 1);
        }
    }

    private double ReducedCost(int arc) => costs[arc] - potentials[network.Tail[arc]] + potentials[network.Head[arc]];

    private void Report(SolveContext context)
    {
        if (context.IsWatched)
            context.Report(new SolveProgress { Method = SolveMethod.NetworkSimplex, Objective = network.Lp.ObjectiveAt(flow.Values()), PrimalInfeasibility = flow.Violation });
    }
}
