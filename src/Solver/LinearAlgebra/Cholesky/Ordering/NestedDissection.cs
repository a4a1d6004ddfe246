namespace Halfspace.Solver.Cholesky;

/// <summary>
/// Nested dissection (George, 1973): cuts a graph in two by a small separator, and each half again. Eliminating a
/// separator after both halves keeps fill from crossing it. Minimum degree orders the vertices within each stage.
/// </summary>
internal static class NestedDissection
{
    // Nearly all of the gain comes from the first few cuts; minimum degree does as well on what they leave.
    private const int Depth = 5;
    private const int SmallestPart = 200;

    /// <summary>
    /// For each vertex, 0 inside an uncut part, and otherwise higher the earlier its separator was found.
    /// </summary>
    public static int[] Stages(Graph graph, IWorkContext context)
    {
        var stages = new int[graph.VertexCount];
        Part[] parts = [new(graph, [.. Enumerable.Range(0, graph.VertexCount)])];
        for (var stage = Depth; stage > 0; stage--)
        {
            var halves = new Part?[2 * parts.Length];
            Workers.Run(parts.Length, context.Threads, k =>
            {
                var (part, vertices) = parts[k];
                if (vertices.Length < SmallestPart)
                    return;
                var sides = Bisection.Find(part, context);
                foreach (var v in On(Side.Separator))
                    stages[vertices[v]] = stage;
                halves[2 * k] = Half(On(Side.Left));
                halves[2 * k + 1] = Half(On(Side.Right));

                int[] On(Side side) => Arrays.IndicesWhere(sides.Length, v => sides[v] == side);

                Part Half(int[] half) => new(part.Subgraph(half), Array.ConvertAll(half, v => vertices[v]));
            });
            parts = [.. halves.OfType<Part>()];
        }

        return stages;
    }

    private sealed record Part(Graph Graph, int[] Vertices);
}
