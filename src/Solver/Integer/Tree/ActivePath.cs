namespace Halfspace.Solver.Integer.Tree;

/// <summary>Moves the domain from node to node, undoing only what lies below their common ancestor.</summary>
internal sealed class ActivePath(Domain domain)
{
    // The solved nodes whose bounds are in force, by depth, each with the domain's mark after its deductions.
    private readonly List<(Node Node, int Mark)> path = [];
    private readonly Stack<Node> missing = new();
    private int rootMark = domain.Mark;

    /// <summary>Returns to the bounds that hold everywhere, and lets a step narrow them.</summary>
    public bool AtRoot(Func<bool> narrow)
    {
        path.Clear();
        domain.Backtrack(rootMark);
        var isFeasible = narrow();
        rootMark = domain.Mark;
        return isFeasible;
    }

    /// <summary>Sets the bounds of a solved node, or those of the whole program for null. False when they leave no point.</summary>
    public bool MoveTo(Node? node)
    {
        missing.Clear();
        for (; node is not null && (node.Depth >= path.Count || path[node.Depth].Node != node); node = node.Parent)
            missing.Push(node);
        var kept = node is null ? 0 : node.Depth + 1;
        path.RemoveRange(kept, path.Count - kept);
        domain.Backtrack(kept == 0 ? rootMark : path[^1].Mark);
        foreach (var step in missing)
        {
            if (step.Parent is not null)
                domain.Tighten(step.Branch);
            foreach (var deduction in step.Deductions)
                domain.Tighten(deduction);
            if (!domain.Propagate())
                return false;
            Extend(step);
        }

        return true;
    }

    /// <summary>Notes that the domain now shows this child of the last node. What holds at the root holds everywhere.</summary>
    public void Extend(Node node)
    {
        path.Add((node, domain.Mark));
        if (node.Parent is null)
            rootMark = domain.Mark;
    }
}
