namespace Halfspace.Solver.Integer;

/// <summary>
/// Dantzig–Wolfe block cuts (Chen, Günlük and Lodi, 2025). For any costs r, each of the <see cref="LinkedKnapsacks"/>
/// has r'x ≥ its least r'x. With the reduced costs of the best Lagrangian multipliers, these cuts together give the
/// bound of column generation.
/// </summary>
internal static class DantzigWolfeCuts
{
    private const long MaxWork = 60_000_000;

    // The cuts are dense, so they must close this share of the gap that the other cuts have left.
    private const double MinGain = 0.1;

    // A cut's coefficients are whole numbers up to this, so that its side is exact.
    private const double Resolution = 1e5;

    /// <summary>The cuts for a solved relaxation; none unless they raise its bound by enough.</summary>
    public static List<Inequality> Separate(SearchState search, LinkedKnapsacks knapsacks)
    {
        knapsacks.RaiseBound(MaxWork);
        var bound = knapsacks.Dual.Bound;
        var known = search.Relaxation.Objective;
        var gain = Math.Max(bound - known, search.ObjectiveStep.RoundUp(bound) - search.ObjectiveStep.RoundUp(known));
        return gain >= MinGain * knapsacks.Gap
            ? [.. knapsacks.Blocks.Select(block => CutOf(block, knapsacks, search.Domain)).OfType<Inequality>()]
            : [];
    }

    private static Inequality? CutOf(KnapsackBlock block, LinkedKnapsacks knapsacks, Domain domain)
    {
        var costs = knapsacks.Dual.BestCosts;
        var open = Array.FindAll(block.Columns, j => !domain.IsFixed(j) && costs[j] != 0);
        if (open.Length == 0)
            return null;
        var scale = Resolution / open.Max(j => Math.Abs(costs[j]));
        var whole = new double[costs.Length];
        foreach (var j in open)
            whole[j] = Math.Round(scale * costs[j]);
        var x = new double[costs.Length];
        knapsacks.Minimize(block, whole, x);
        var columns = Array.FindAll(open, j => whole[j] != 0);
        var cut = new Inequality(columns, Array.ConvertAll(columns, j => -whole[j]), -Vectors.Dot(whole, x));
        domain.CheckRow("a Dantzig–Wolfe cut", cut);
        return cut;
    }
}
