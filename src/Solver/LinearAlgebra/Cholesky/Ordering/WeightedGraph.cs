namespace Halfspace.Solver.Cholesky;

/// <summary>A graph whose vertices and edges each stand for several of a finer graph.</summary>
internal sealed record WeightedGraph(Graph Pattern, int[] VertexWeights, int[] EdgeWeights, int TotalWeight)
{
    private const int Unmatched = -1;

    public static WeightedGraph WithUnitWeights(Graph graph) =>
        new(
            graph,
            Arrays.Filled(graph.VertexCount, 1),
            Arrays.Filled(graph.EntryCount, 1),
            graph.VertexCount);

    /// <summary>Coarsens by heavy-edge matching, and says which coarse vertex each went into.</summary>
    public (WeightedGraph Coarse, int[] CoarseOf) Contract(int heaviestVertex, Random random, IWorkContext context)
    {
        var poller = new InterruptionPoller(context);
        var mate = Match(heaviestVertex, random, ref poller);
        var coarseOf = new int[mate.Length];
        var size = 0;
        for (var v = 0; v < mate.Length; v++)
            coarseOf[v] = mate[v] < v ? coarseOf[mate[v]] : size++;

        var start = new int[size + 1];
        var vertexWeights = new int[size];
        var adjacent = GC.AllocateUninitializedArray<int>(Pattern.EntryCount);
        var edgeWeights = GC.AllocateUninitializedArray<int>(Pattern.EntryCount);
        var place = Arrays.Filled(size, -1);
        var count = 0;
        for (var v = 0; v < mate.Length; v++)
        {
            if (mate[v] < v)
                continue;
            var coarse = coarseOf[v];
            var first = count;
            for (var member = v; ; member = mate[v])
            {
                vertexWeights[coarse] += VertexWeights[member];
                var neighbours = Pattern.Neighbours(member);
                var weights = EdgeWeights.AsSpan(Pattern.Start[member], neighbours.Length);
                poller.Spend(neighbours.Length);
                for (var p = 0; p < neighbours.Length; p++)
                {
                    var other = coarseOf[neighbours[p]];
                    if (place[other] >= first)
                    {
                        edgeWeights[place[other]] += weights[p];
                    }
                    else if (other != coarse)
                    {
                        place[other] = count;
                        adjacent[count] = other;
                        edgeWeights[count++] = weights[p];
                    }
                }

                if (member == mate[v])
                    break;
            }

            start[coarse + 1] = count;
        }

        return (new WeightedGraph(new Graph(start, adjacent), vertexWeights, edgeWeights, TotalWeight), coarseOf);
    }

    private int[] Match(int heaviestVertex, Random random, ref InterruptionPoller poller)
    {
        var mate = Arrays.Filled(Pattern.VertexCount, Unmatched);
        var visits = Enumerable.Range(0, mate.Length).ToArray();
        random.Shuffle(visits);
        var isolated = Unmatched;
        foreach (var vertex in visits)
        {
            if (mate[vertex] != Unmatched)
                continue;
            var neighbours = Pattern.Neighbours(vertex);
            var weights = EdgeWeights.AsSpan(Pattern.Start[vertex], neighbours.Length);
            var best = vertex;
            var bestWeight = 0;
            var room = heaviestVertex - VertexWeights[vertex];
            poller.Spend(neighbours.Length);
            for (var p = 0; p < neighbours.Length; p++)
            {
                if (weights[p] > bestWeight && mate[neighbours[p]] == Unmatched && VertexWeights[neighbours[p]] <= room)
                {
                    best = neighbours[p];
                    bestWeight = weights[p];
                }
            }

            // Vertices with no neighbours pair with each other, or they would keep the graph from shrinking.
            if (neighbours.IsEmpty && 2 * VertexWeights[vertex] <= heaviestVertex)
            {
                best = isolated == Unmatched ? vertex : isolated;
                isolated = isolated == Unmatched ? vertex : Unmatched;
            }

            mate[vertex] = best;
            mate[best] = vertex;
        }

        return mate;
    }
}
