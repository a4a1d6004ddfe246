using System.Numerics;

namespace Halfspace.Solver.Cholesky;

/// <summary>
/// Approximate minimum degree ordering (Amestoy, Davis and Duff, 1996) on the quotient graph: an eliminated vertex
/// becomes an element, which stands for the clique of its neighbours, and vertices with the same neighbours merge.
/// Pivots are ranked by the fill that their degree implies, less what the newest clique already holds, for each merged
/// vertex (Rothberg and Eisenstat, 1998).
/// </summary>
/// <remarks>
/// A variable with a long list, such as a row that sums over many others, would be scanned for every small clique that
/// it is in. Instead it is deferred: it notes the new element and keeps its degree, until its spare room is used up.
/// </remarks>
internal sealed class MinimumDegree
{
    private const int None = -1;

    // A list may be deferred if it is this long, and this many times the clique. It has spare room for a share more.
    private const int ShortestDeferred = 48;
    private const int DeferredPerClique = 3;
    private const int EntriesForEachSpare = 4;

    private readonly Node[] nodes;
    private readonly int[] stages;
    private readonly ScoreBuckets queue;

    // For each variable, its elements and then its variables. Only deferring makes a list longer.
    private readonly int[] lists;

    // How many vertices a variable stands for: negated while it is in the pivot's clique, and 0 once it is gone.
    private readonly int[] weight;

    // For a live element, the stamp plus its weight outside the pivot's clique; 0 once absorbed.
    private readonly long[] outside;
    private readonly bool[] isDeferred;
    private readonly int[] hashHead;
    private readonly List<int> pivots = [];
    private int[] members;
    private int memberCount;
    private long stamp = 2;
    private int remaining;
    private int stage;
    private double flops;
    private InterruptionPoller poller;

    private MinimumDegree(Graph graph, int[] stages, IWorkContext context)
    {
        var count = remaining = graph.VertexCount;
        this.stages = stages;
        poller = new InterruptionPoller(context);
        isDeferred = new bool[count];
        members = new int[4 * count];
        queue = new ScoreBuckets(count, 2 * count);
        weight = Arrays.Filled(count, 1);
        outside = Arrays.Filled(count, 1L);
        hashHead = Arrays.Filled((int)BitOperations.RoundUpToPowerOf2((uint)count + 1), None);
        nodes = new Node[count];
        var end = 0;
        for (var v = 0; v < count; v++)
        {
            var degree = graph.Degree(v);
            nodes[v] = new Node { Start = end, Length = degree, Degree = degree, NextMerged = None, LastMerged = v };
            nodes[v].Spare = degree < ShortestDeferred ? 0 : degree / EntriesForEachSpare;
            end = checked(end + degree + nodes[v].Spare);
        }

        lists = GC.AllocateUninitializedArray<int>(end);
        for (var v = 0; v < count; v++)
            graph.Neighbours(v).CopyTo(lists.AsSpan(nodes[v].Start));
    }

    /// <summary>
    /// The vertices in order of elimination, lower stages first; null as soon as the factorisation is seen to exceed
    /// the limit.
    /// </summary>
    public static int[]? Order(Graph graph, int[] stages, double flopLimit, IWorkContext context) =>
        new MinimumDegree(graph, stages, context).Run(flopLimit);

    private int[]? Run(double flopLimit)
    {
        for (stage = 0; remaining > 0; stage++)
        {
            for (var v = nodes.Length - 1; v >= 0; v--)
            {
                if (stages[v] == stage && weight[v] > 0)
                    Enqueue(v, 0);
            }

            while (queue.Count > 0)
            {
                var clique = Eliminate(queue.TakeLowest());
                if (flops + Math.Pow(clique, 3) / 3 > flopLimit)
                    return null;
            }
        }

        var order = new int[nodes.Length];
        var count = 0;
        foreach (var pivot in pivots)
        {
            for (var v = pivot; v != None; v = nodes[v].NextMerged)
                order[count++] = v;
        }

        return order;
    }

    private void Enqueue(int variable, double inClique)
    {
        double degree = nodes[variable].Degree;
        queue.Add(variable, (int)(2 * Math.Sqrt((degree * degree - inClique * inClique) / weight[variable])));
    }

    private int Eliminate(int pivot)
    {
        var before = remaining;
        remaining -= weight[pivot];
        weight[pivot] = 0;
        var clique = FormClique(pivot);
        pivots.Add(pivot);
        MeasureElements(clique, Defer(clique, pivot));
        foreach (var variable in clique)
        {
            if (!isDeferred[variable])
                Prune(variable, pivot);
        }

        stamp += nodes.Length + 1;
        foreach (var variable in clique)
        {
            if (weight[variable] != 0 && !isDeferred[variable])
                MergeIndistinguishable(nodes[variable].Hash);
        }

        var size = Rescore(pivot, clique);
        double eliminated = before - remaining;
        flops += eliminated * size * (size + eliminated);
        return size;
    }

    /// <summary>Turns the pivot into an element that absorbs its own elements.</summary>
    private Span<int> FormClique(int pivot)
    {
        if (memberCount + remaining > members.Length)
            CompactMembers();
        ref var node = ref nodes[pivot];
        var first = memberCount;
        foreach (var element in lists.AsSpan(node.Start, node.Elements))
        {
            if (outside[element] != 0)
                AddToClique(members.AsSpan(nodes[element].Start, nodes[element].Length));
            outside[element] = 0;
        }

        AddToClique(lists.AsSpan(node.Start + node.Elements, node.Length - node.Elements));
        node.Start = first;
        return members.AsSpan(first, memberCount - first);
    }

    private void AddToClique(ReadOnlySpan<int> variables)
    {
        foreach (var variable in variables)
        {
            if (weight[variable] <= 0)
                continue;
            weight[variable] = -weight[variable];
            members[memberCount++] = variable;
            queue.Remove(variable);
        }
    }

    private void CompactMembers()
    {
        memberCount = 0;
        foreach (var element in pivots)
        {
            if (outside[element] == 0)
                continue;
            ref var node = ref nodes[element];
            Array.Copy(members, node.Start, members, memberCount, node.Length);
            node.Start = memberCount;
            memberCount += node.Length;
        }

        Array.Resize(ref members, Math.Max(members.Length, 2 * (memberCount + remaining)));
    }

    /// <summary>Returns the total length of the lists that need not be scanned.</summary>
    private long Defer(ReadOnlySpan<int> clique, int pivot)
    {
        var spared = 0L;
        var shortest = Math.Max(ShortestDeferred, DeferredPerClique * clique.Length);
        foreach (var variable in clique)
        {
            ref var node = ref nodes[variable];
            if (node.Length < shortest || node.Spare == 0)
                continue;
            isDeferred[variable] = true;
            spared += node.Length;
            lists[node.Start + node.Length++] = lists[node.Start + node.Elements];
            lists[node.Start + node.Elements++] = pivot;
            node.Spare--;
        }

        return spared;
    }

    // The deferred variables are found from the side of the elements, for as long as that costs less than was spared.
    private void MeasureElements(ReadOnlySpan<int> clique, long spared)
    {
        var marks = outside;
        var now = stamp;
        var work = 0L;
        foreach (var variable in clique)
        {
            if (isDeferred[variable])
                continue;
            ref var node = ref nodes[variable];
            var negatedWeight = weight[variable];
            work += node.Length;
            foreach (var element in lists.AsSpan(node.Start, node.Elements))
            {
                var mark = marks[element];
                if (mark >= now)
                {
                    marks[element] = mark + negatedWeight;
                }
                else if (mark != 0)
                {
                    var isScanned = (spared -= nodes[element].Length) >= 0;
                    marks[element] =
                        now + nodes[element].Degree + negatedWeight - (isScanned ? DeferredWeight(element) : 0);
                }
            }
        }

        poller.Spend(work + (4L * clique.Length));
    }

    private int DeferredWeight(int element)
    {
        var sum = 0;
        foreach (var variable in members.AsSpan(nodes[element].Start, nodes[element].Length))
            sum -= isDeferred[variable] ? weight[variable] : 0;
        return sum;
    }

    /// <summary>
    /// Drops what the new element covers from a variable's list, and bounds its degree outside that element.
    /// </summary>
    private void Prune(int variable, int pivot)
    {
        ref var node = ref nodes[variable];
        var list = lists.AsSpan(node.Start, node.Length);
        var marks = outside;
        var weights = weight;
        var now = stamp;
        var count = 0;
        var degree = 0L;
        var hash = 0;
        foreach (var element in list[..node.Elements])
        {
            var beyond = marks[element] - now;
            if (beyond <= 0)
            {
                marks[element] = 0;
                continue;
            }

            degree += beyond;
            hash += element;
            list[count++] = element;
        }

        var elements = count;
        foreach (var neighbour in list[node.Elements..])
        {
            if (weights[neighbour] <= 0)
                continue;
            degree += weights[neighbour];
            hash += neighbour;
            list[count++] = neighbour;
        }

        if (count == 0)
        {
            // Nothing lies outside the clique, so it goes with the pivot at no cost.
            remaining += weights[variable];
            Merge(variable, pivot);
            return;
        }

        // The pivot or an element that it absorbed has left the list, which makes room.
        list[count] = list[elements];
        list[elements] = pivot;
        node.Elements = elements + 1;
        node.Spare = Math.Min(node.Spare + node.Length - count - 1, count / EntriesForEachSpare);
        node.Length = count + 1;
        node.Degree = (int)Math.Min(node.Degree, degree);
        node.Hash = hash & (hashHead.Length - 1);
        node.NextInHash = hashHead[node.Hash];
        hashHead[node.Hash] = variable;
    }

    private void MergeIndistinguishable(int hash)
    {
        var first = hashHead[hash];
        hashHead[hash] = None;
        for (var kept = first; kept != None && nodes[kept].NextInHash != None; kept = nodes[kept].NextInHash)
        {
            if (weight[kept] == 0)
                continue;
            ref var node = ref nodes[kept];
            foreach (var entry in lists.AsSpan(node.Start, node.Length))
                outside[entry] = stamp;
            for (var other = node.NextInHash; other != None; other = nodes[other].NextInHash)
            {
                poller.Spend(1);
                if (weight[other] == 0 || nodes[other].Length != node.Length || stages[other] != stages[kept]
                    || !IsAllStamped(other))
                {
                    continue;
                }

                weight[kept] += weight[other];
                Merge(other, kept);
            }

            stamp++;
        }
    }

    private bool IsAllStamped(int variable)
    {
        foreach (var entry in lists.AsSpan(nodes[variable].Start, nodes[variable].Length))
        {
            if (outside[entry] != stamp)
                return false;
        }

        return true;
    }

    private void Merge(int variable, int into)
    {
        weight[variable] = 0;
        nodes[nodes[into].LastMerged].NextMerged = variable;
        nodes[into].LastMerged = nodes[variable].LastMerged;
    }

    private int Rescore(int pivot, Span<int> clique)
    {
        var size = 0;
        var count = 0;
        foreach (var variable in clique)
            size -= weight[variable];
        foreach (var variable in clique)
        {
            if (weight[variable] == 0)
                continue;
            var own = weight[variable] = -weight[variable];
            nodes[variable].Degree = isDeferred[variable]
                ? Math.Clamp(nodes[variable].Degree, size - own, remaining - own)
                : Math.Min(nodes[variable].Degree + size, remaining) - own;
            isDeferred[variable] = false;
            if (stages[variable] <= stage)
                Enqueue(variable, size - own);
            clique[count++] = variable;
        }

        nodes[pivot].Length = count;
        nodes[pivot].Degree = size;
        memberCount = nodes[pivot].Start + count;
        return size;
    }

    /// <summary>
    /// A variable, whose list is in <see cref="lists"/>, or an element, whose list is in <see cref="members"/> and
    /// whose degree is its weight.
    /// </summary>
    private struct Node
    {
        public int Start;
        public int Length;
        public int Spare;
        public int Elements;
        public int Degree;
        public int Hash;
        public int NextInHash;
        public int NextMerged;
        public int LastMerged;
    }
}
