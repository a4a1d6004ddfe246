namespace Halfspace.Solver.Integer;

/// <summary>A part of the search space: its parent's, narrowed by one branch and by what was deduced there.</summary>
internal sealed class Node(Node? parent, BoundChange branch)
{
    public Node? Parent => parent;

    /// <summary>Has no meaning at the root.</summary>
    public BoundChange Branch => branch;

    public int Depth { get; init; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>No solution in the node has a lower objective.</summary>
    public required double Bound { get; set; }

    /// <summary>A guess at the objective of its best solution.</summary>
    public double Estimate { get; init; }

    /// <summary>The value that the branch cut off; NaN when the branch tells nothing about pseudocosts.</summary>
    public double BranchValue { get; init; } = double.NaN;

    /// <summary>Once solved: the objective of its relaxation.</summary>
    public double Objective { get; set; }

    /// <summary>
    /// Once solved: the bounds that reduced costs and strong branching proved, which propagation would not find again.
    /// </summary>
    public BoundChange[] Deductions { get; set; } = [];

    /// <summary>Once solved, and while a child still waits: the optimal basis.</summary>
    public WarmStart? Basis { get; set; }

    /// <summary>Once it has children: the memory of the cuts that were made for it, which they keep alive.</summary>
    public int CutBytes { get; set; }

    /// <summary>Whether another thread has returned it undecided, so that it must not move again.</summary>
    public bool IsReturned { get; init; }

    public bool IsWaiting { get; set; }

    public int WaitingChildren { get; set; }

    /// <summary>The children that wait, or have descendants that do.</summary>
    public int LiveChildren { get; set; }
}
