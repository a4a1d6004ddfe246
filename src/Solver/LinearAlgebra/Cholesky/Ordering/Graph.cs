namespace Halfspace.Solver.Cholesky;

/// <summary>The pattern of a symmetric matrix without its diagonal. Each edge is listed at both of its ends.</summary>
internal sealed class Graph(int[] start, int[] adjacent)
{
    public int[] Start => start;

    public int[] Adjacent => adjacent;

    public int VertexCount => start.Length - 1;

    public int EntryCount => start[^1];

    public int Degree(int vertex) => start[vertex + 1] - start[vertex];

    public ReadOnlySpan<int> Neighbours(int vertex) => adjacent.AsSpan(start[vertex], Degree(vertex));

    /// <summary>
    /// The pattern of A A' over the columns that are not kept, bordered by one more vertex for each kept column. The
    /// columns that are marked as redundant must add no edge.
    /// </summary>
    public static Graph OfNormalEquations(
        SparseMatrix matrix, int[] keptColumns, IWorkContext context, bool[]? isRedundant = null)
    {
        var rows = RowPattern(matrix, isRedundant);
        var vertexOf = new int[matrix.ColumnCount];
        var keptEntries = 0;
        for (var k = 0; k < keptColumns.Length; k++)
        {
            vertexOf[keptColumns[k]] = matrix.RowCount + k;
            keptEntries += matrix.Length(keptColumns[k]);
        }

        var start = new int[matrix.RowCount + keptColumns.Length + 1];
        var seenFrom = new int[matrix.RowCount];
        var poller = new InterruptionPoller(context);

        // The first pass only counts, so that the large array is made once. It writes every neighbour to place 0.
        var adjacent = new int[1];
        ListNeighbours(0);
        adjacent = GC.AllocateUninitializedArray<int>(checked(start[matrix.RowCount] + keptEntries + 1));
        Array.Clear(seenFrom);
        ListNeighbours(-1);
        for (int k = 0, vertex = matrix.RowCount; k < keptColumns.Length; k++, vertex++)
        {
            matrix.Indices(keptColumns[k]).CopyTo(adjacent.AsSpan(start[vertex]));
            start[vertex + 1] = start[vertex] + matrix.Length(keptColumns[k]);
        }

        return new Graph(start, adjacent);

        void ListNeighbours(int mask)
        {
            var list = adjacent;
            var seen = seenFrom;
            for (int i = 0, count = 0; i < matrix.RowCount; start[++i] = count)
            {
                var mark = seen[i] = i + 1;
                foreach (var column in rows.Neighbours(i))
                {
                    if (vertexOf[column] > 0)
                    {
                        list[count++ & mask] = vertexOf[column];
                        continue;
                    }

                    if (keptColumns.Length == 0 && count - start[i] == matrix.RowCount - 1)
                        break;
                    poller.Spend(matrix.Length(column));
                    foreach (var other in matrix.Indices(column))
                    {
                        list.At(count & mask) = other;
                        count += seen.At(other) == mark ? 0 : 1;
                        seen.At(other) = mark;
                    }
                }
            }
        }
    }

    /// <summary>About how many entries A A' has without some columns, from a sample of its rows.</summary>
    public static double EstimateEntryCount(SparseMatrix matrix, bool[] isLeftOut, IWorkContext context)
    {
        // A prime, so that the sample does not fall in step with the periods of a model.
        const int Stride = 37;
        var rows = RowPattern(matrix, isLeftOut);
        var seenFrom = new int[matrix.RowCount];
        var poller = new InterruptionPoller(context);
        var entries = 0L;
        var sampled = 0;
        for (var i = 0; i < matrix.RowCount; i += Stride)
        {
            seenFrom[i] = ++sampled;
            foreach (var column in rows.Neighbours(i))
            {
                poller.Spend(matrix.Length(column));
                foreach (var other in matrix.Indices(column))
                {
                    entries += seenFrom[other] == sampled ? 0 : 1;
                    seenFrom[other] = sampled;
                }
            }
        }

        return (double)entries * matrix.RowCount / Math.Max(sampled, 1);
    }

    /// <summary>The graph on some of the vertices, numbered by their place in the list.</summary>
    public Graph Subgraph(int[] vertices)
    {
        var place = Arrays.Places(vertices, VertexCount);

        var newStart = new int[vertices.Length + 1];
        var mostEntries = 0;
        foreach (var vertex in vertices)
            mostEntries += Degree(vertex);
        var newAdjacent = GC.AllocateUninitializedArray<int>(mostEntries);
        var count = 0;
        for (var k = 0; k < vertices.Length; k++)
        {
            foreach (var neighbour in Neighbours(vertices[k]))
            {
                if (place[neighbour] >= 0)
                    newAdjacent[count++] = place[neighbour];
            }

            newStart[k + 1] = count;
        }

        return new Graph(newStart, newAdjacent);
    }

    // The columns in each row, as its neighbours.
    private static Graph RowPattern(SparseMatrix matrix, bool[]? isLeftOut)
    {
        var rowStart = new int[matrix.RowCount + 1];
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            foreach (var row in RowsOf(j))
                rowStart[row]++;
        }

        for (var i = 0; i < matrix.RowCount; i++)
            rowStart[i + 1] += rowStart[i];
        var columns = GC.AllocateUninitializedArray<int>(rowStart[^1]);
        for (var j = matrix.ColumnCount - 1; j >= 0; j--)
        {
            foreach (var row in RowsOf(j))
                columns[--rowStart[row]] = j;
        }

        return new Graph(rowStart, columns);

        ReadOnlySpan<int> RowsOf(int column) => isLeftOut?[column] == true ? [] : matrix.Indices(column);
    }
}
