namespace Halfspace.Solver.Cholesky;

/// <summary>Chooses between minimum degree and nested dissection by the work of the factorisation.</summary>
internal sealed class FillReducingOrder
{
    /// <summary>Dissection seldom divides the work of minimum degree by more than this.</summary>
    public const double GreatestGain = 8;

    // Dissection is tried when a few dozen factorisations would take longer than it does: this many flops for each
    // entry of the graph.
    private const double FlopsThatRepayDissection = 2500;

    private readonly Graph graph;
    private readonly IWorkContext context;
    private readonly int[] dense;
    private readonly int[] sparse;
    private readonly Graph core;

    public FillReducingOrder(Graph graph, IWorkContext context)
    {
        this.graph = graph;
        this.context = context;

        // Vertices joined to much of the graph would slow every step of either method, and belong at the end anyway.
        var denseFrom = Math.Max(10 * Math.Sqrt(graph.VertexCount), 16);
        dense = Arrays.SortedBy(
            Arrays.IndicesWhere(graph.VertexCount, v => graph.Degree(v) > denseFrom), v => graph.Degree(v));
        sparse = Arrays.IndicesWhere(graph.VertexCount, v => graph.Degree(v) <= denseFrom);
        core = dense.Length == 0 ? graph : graph.Subgraph(sparse);
        context.ThrowIfInterrupted();
    }

    /// <summary>The better order, or null when the factorisation is seen to be far above the limit.</summary>
    public static EliminationTree? Find(Graph graph, double flopLimit, IWorkContext context)
    {
        var order = new FillReducingOrder(graph, context);
        return order.ByMinimumDegree(GreatestGain * flopLimit) is { } tree ? order.Improve(tree) : null;
    }

    public static bool IsWorthDissecting(Graph graph, EliminationTree tree) =>
        tree.Flops > FlopsThatRepayDissection * (graph.EntryCount + 10.0 * graph.VertexCount);

    /// <summary>Null as soon as the factorisation is seen to exceed the limit.</summary>
    public EliminationTree? ByMinimumDegree(double flopLimit) => InStages(new int[sparse.Length], flopLimit);

    /// <summary>The order by nested dissection, if that is worth trying and proves better than the given one.</summary>
    public EliminationTree Improve(EliminationTree tree) =>
        IsWorthDissecting(graph, tree)
        && InStages(NestedDissection.Stages(core, context), tree.Flops) is { } dissected
        && dissected.Flops < tree.Flops
            ? dissected
            : tree;

    private EliminationTree? InStages(int[] stages, double limit) =>
        MinimumDegree.Order(core, stages, limit, context) is { } order
            ? new EliminationTree(graph, [.. Array.ConvertAll(order, v => sparse[v]), .. dense], context)
            : null;
}
