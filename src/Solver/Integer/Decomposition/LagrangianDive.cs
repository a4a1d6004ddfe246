namespace Halfspace.Solver.Integer;

/// <summary>
/// A dive through <see cref="LinkedKnapsacks"/>: it fills the knapsack whose best contents have the least reduced cost,
/// improves the multipliers for what is left, and goes on to the next.
/// </summary>
internal sealed class LagrangianDive(SearchState search, LinkedKnapsacks knapsacks)
{
    private const long MaxWork = 40_000_000;
    private const long MaxIterations = 1000;

    private readonly Domain domain = search.Domain;
    private readonly SolutionCheck check = new(search.Program, search.Context);
    private readonly double[] x = new double[search.Program.ColumnCount];

    /// <summary>Needs good multipliers, and leaves the knapsacks fitted to bounds that no longer hold.</summary>
    public void Run()
    {
        var mark = domain.Mark;
        var work = MaxWork / knapsacks.Blocks.Count;
        for (var left = knapsacks.Blocks.Count; left > 0 && !check.IsFeasible(Corner()); left--)
        {
            if (Cheapest() is not { } block)
                break;
            Fill(block);
            knapsacks.FollowBounds();
            knapsacks.RaiseBound(work);
        }

        new FixAndPropagate(search, new Locks(search.Program)).Run(Corner(), MaxIterations);
        domain.Backtrack(mark);
    }

    // Each column at its cheaper bound.
    private double[] Corner() =>
        [.. search.Program.Cost.Select((cost, j) => (cost < 0 ? domain.Upper : domain.Lower)[j])];

    // A bin that is in use saves as much as its switch costs, so it ties with an empty one. Each is tried open.
    private KnapsackBlock? Cheapest()
    {
        var costs = knapsacks.Dual.BestCosts;
        double[] opened = [.. costs];
        KnapsackBlock? best = null;
        var least = double.PositiveInfinity;
        foreach (var block in knapsacks.Blocks)
        {
            foreach (var j in block.Switches)
                opened[j] = 0;
            knapsacks.Minimize(block, opened, x);
            var cost = block.Columns.Sum(j => costs[j] * (x[j] - domain.Lower[j]));
            if (cost < least && block.Columns.Except(block.Switches).Any(j => x[j] > domain.Lower[j]))
            {
                best = block;
                least = cost;
            }
        }

        return best;
    }

    // The contents come first. Other rows may refuse some of them.
    private void Fill(KnapsackBlock block)
    {
        foreach (var j in block.Columns.OrderBy(j => x[j] == domain.Lower[j]).ToArray())
        {
            var mark = domain.Mark;
            if (!domain.Fix(j, Math.Clamp(x[j], domain.Lower[j], domain.Upper[j])))
                domain.Backtrack(mark);
        }
    }
}
