namespace Halfspace.Solver.Integer;

/// <summary>
/// Node selection by best estimate and best bound: the open nodes in both orders, and an account of the tree's memory.
/// Above the limit new nodes go on a stack and are taken first: a depth-first search, which finishes a subtree before
/// it opens another.
/// </summary>
internal sealed class NodeQueue(long memoryLimit)
{
    // A node with its entries in the queues, which may be half stale and half full.
    private const int NodeBytes = 384;
    private const int DeductionBytes = 16;

    // One in this many choices takes the node with the least bound, so that the bound keeps rising.
    private const int BoundTurn = 3;

    // Among equal bounds the oldest comes first, so that no endless branch can starve the others; among equal
    // estimates, the newest.
    private readonly PriorityQueue<Node, Rank> byBound = new();
    private readonly PriorityQueue<Node, Rank> byEstimate = new();
    private readonly Stack<Node> stack = new();
    private long added;
    private long choices;

    public long MemoryLimit { get; set; } = memoryLimit;

    public int Count { get; private set; }

    public long Bytes { get; private set; }

    public bool IsFull => Bytes > MemoryLimit;

    public double LeastBound => First(byBound)?.Bound ?? double.PositiveInfinity;

    /// <summary>Takes in a solved node's children, the one to be tried first last.</summary>
    public void Branch(Node parent, BoundChange[] deductions, WarmStart? basis, params ReadOnlySpan<Node> children)
    {
        parent.Deductions = deductions;
        parent.Basis = IsFull ? null : basis;
        Bytes += (DeductionBytes * deductions.Length) + BytesOf(parent.Basis) + parent.CutBytes;
        parent.WaitingChildren = parent.LiveChildren = children.Length;
        foreach (var child in children)
            Add(child);
    }

    public void Add(Node node)
    {
        node.IsWaiting = true;
        Count++;
        Bytes += NodeBytes;
        byBound.Enqueue(node, new Rank(node.Bound, ++added));
        if (IsFull)
            stack.Push(node);
        else
            byEstimate.Enqueue(node, new Rank(node.Estimate, -added));
        Compact(byBound);
        Compact(byEstimate);
    }

    /// <summary>The waiting node to go on with, or null when there is none.</summary>
    public Node? Choose()
    {
        for (; stack.TryPeek(out var node); stack.Pop())
        {
            if (node.IsWaiting)
                return node;
        }

        return First(++choices % BoundTurn == 0 ? byBound : byEstimate);
    }

    /// <summary>Closes the waiting nodes whose bounds pass a test.</summary>
    public void CloseAll(Func<double, bool> canPrune)
    {
        foreach (var (node, _) in byBound.UnorderedItems)
        {
            if (!node.IsWaiting || !canPrune(node.Bound))
                continue;
            Take(node);
            Close(node);
        }
    }

    /// <summary>Ends a node's wait, and returns the basis to start it from.</summary>
    public WarmStart? Take(Node node)
    {
        node.IsWaiting = false;
        Count--;
        while (stack.TryPeek(out var top) && !top.IsWaiting)
            stack.Pop();
        var basis = node.Parent?.Basis;
        if (node.Parent is { } parent && --parent.WaitingChildren == 0)
        {
            parent.Basis = null;
            Bytes -= BytesOf(basis);
        }

        return basis;
    }

    /// <summary>Releases a node that has no children, and the ancestors that only it kept alive.</summary>
    public void Close(Node leaf)
    {
        for (var node = leaf;
            node is not null;
            node = node.Parent is { } parent && --parent.LiveChildren == 0 ? parent : null)
        {
            Bytes -= NodeBytes + (DeductionBytes * node.Deductions.Length) + node.CutBytes;
            node.Deductions = [];
        }
    }

    private static int BytesOf(WarmStart? start) =>
        start?.Basis is { } basis ? 128 + basis.Columns.Length + basis.Rows.Length : 0;

    private static Node? First(PriorityQueue<Node, Rank> queue)
    {
        while (queue.TryPeek(out var node, out _))
        {
            if (node.IsWaiting)
                return node;
            queue.Dequeue();
        }

        return null;
    }

    // A node that was taken stays in the queues until it comes first, or until such nodes are the greater part.
    private void Compact(PriorityQueue<Node, Rank> queue)
    {
        if (queue.Count <= (2 * Count) + 64)
            return;
        var waiting = queue.UnorderedItems.Where(item => item.Element.IsWaiting).ToArray();
        queue.Clear();
        queue.EnqueueRange(waiting);
    }

    private readonly record struct Rank(double Value, long Order) : IComparable<Rank>
    {
        public int CompareTo(Rank other) =>
            Value != other.Value ? Value.CompareTo(other.Value) : Order.CompareTo(other.Order);
    }
}
