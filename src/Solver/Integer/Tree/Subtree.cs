namespace Halfspace.Solver.Integer;

/// <summary>An open node without its ancestors, as it moves from one thread's tree to another's.</summary>
/// <param name="Path">The branches and deductions from the root to its parent.</param>
/// <param name="Node">The node. Only what it and its parent say of their relaxations is read.</param>
/// <param name="Basis">Its parent's optimal basis and cuts, if they were kept.</param>
internal sealed record Subtree(BoundChange[] Path, Node Node, WarmStart? Basis)
{
    private static readonly BoundChange NoChange = new(0, IsUpper: false, double.NegativeInfinity);

    /// <summary>See <see cref="Integer.Node.IsReturned"/>.</summary>
    public bool IsReturned { get; init; }

    /// <summary>For any node but the root, before it is closed.</summary>
    public static Subtree Of(Node node)
    {
        var path = new List<BoundChange>();
        for (var above = node.Parent!; above.Parent is not null; above = above.Parent)
        {
            path.Add(above.Branch);
            path.AddRange(above.Deductions);
        }

        // Only the tightest change of each bound is kept, so a path does not grow as it moves back and forth.
        var tightest = path.GroupBy(change => change.Side)
            .Select(side => side.MinBy(change => change.IsUpper ? change.Value : -change.Value));
        return new Subtree([.. tightest], node, node.Parent!.Basis);
    }

    /// <summary>Adds the node below a root of its own and a parent that stands for the whole path.</summary>
    public void AddTo(NodeQueue queue)
    {
        var root = new Node(null, default) { Bound = Node.Bound };
        var parent = new Node(root, NoChange)
        {
            Bound = Node.Bound,
            Objective = Node.Parent!.Objective,
            Depth = Math.Max(1, Node.Parent.Depth),
        };
        var node = new Node(parent, Node.Branch)
        {
            Bound = Node.Bound,
            Estimate = Node.Estimate,
            BranchValue = Node.BranchValue,
            IsReturned = IsReturned,
        };
        queue.Add(root);
        queue.Take(root);
        queue.Branch(root, [], null, parent);
        queue.Take(parent);
        queue.Branch(parent, Path, Basis, node);
    }
}
