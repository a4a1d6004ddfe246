namespace Halfspace.Solver.Cholesky;

/// <summary>
/// Relaxed supernodes (Ashcraft and Grimes, 1989): runs of the factor's columns that are stored with one pattern, so
/// that dense kernels apply. A child joins its parent whenever computing with the extra zeros is predicted to cost less
/// than scattering the child's own update.
/// </summary>
internal static class Supernodes
{
    // Rough costs in processor cycles. A stored zero is read again by every solve.
    private const double CostOfZero = 6;
    private const double CostOfDenseProduct = 0.1;
    private const double CostOfScatteredEntry = 0.7;
    private const double CostOfSupernode = 40;

    /// <summary>
    /// The vertex of each column in the final order, the first column of each supernode followed by the number of
    /// columns, and the sum of the supernodes' heights.
    /// </summary>
    public static (int[] Order, int[] First, int Rows) Find(EliminationTree tree)
    {
        var size = tree.Order.Length;
        var (width, isJoined) = Amalgamate(tree);

        // A supernode is numbered by its last column, which keeps parents after their children.
        var count = isJoined.AsSpan().Count(false);
        var supernodeOf = new int[size];
        var parent = new int[count];
        var widths = new int[count];
        var rows = 0;
        for (int k = size - 1, next = count; k >= 0; k--)
        {
            var above = tree.Parent[k] == EliminationTree.NoParent
                ? EliminationTree.NoParent
                : supernodeOf[tree.Parent[k]];
            supernodeOf[k] = isJoined[k] ? above : --next;
            if (isJoined[k])
                continue;
            parent[next] = above;
            widths[next] = width[k];
            rows += width[k] + tree.Counts[k] - 1;
        }

        var first = new int[count + 1];
        var free = new int[count];
        var postorder = EliminationTree.Postorder(parent);
        for (var s = 0; s < count; s++)
        {
            free[postorder[s]] = first[s];
            first[s + 1] = first[s] + widths[postorder[s]];
        }

        var order = new int[size];
        for (var k = 0; k < size; k++)
            order[free[supernodeOf[k]]++] = tree.Order[k];
        return (order, first, rows);
    }

    private static (int[] Width, bool[] IsJoined) Amalgamate(EliminationTree tree)
    {
        var size = tree.Order.Length;
        var width = new int[size];
        var isJoined = new bool[size];
        var children = new List<int>();
        var waiting = new Stack<int>();
        Comparison<int> longestFirst = (a, b) => (tree.Counts[b], b).CompareTo((tree.Counts[a], a));
        for (var k = 0; k < size; k++)
        {
            children.Clear();
            while (waiting.TryPeek(out var child) && tree.Parent[child] == k)
                children.Add(waiting.Pop());
            children.Sort(longestFirst);
            width[k] = 1;
            foreach (var child in children)
            {
                isJoined[child] = IsWorthJoining(width[child], tree.Counts[child] - 1, width[k] + tree.Counts[k] - 1);
                if (isJoined[child])
                    width[k] += width[child];
            }

            waiting.Push(k);
        }

        return (width, isJoined);
    }

    private static bool IsWorthJoining(double width, double rowsBelow, double parentHeight)
    {
        var zeros = width * (parentHeight - rowsBelow);
        var products = zeros * (parentHeight + rowsBelow + width) / 2;
        return CostOfZero * zeros + CostOfDenseProduct * products
            <= CostOfScatteredEntry * rowsBelow * rowsBelow / 2 + CostOfSupernode;
    }
}
