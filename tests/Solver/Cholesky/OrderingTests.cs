using Halfspace.Solver.Cholesky;
using static Halfspace.Solver.Tests.Cholesky.TestMatrices;

namespace Halfspace.Solver.Tests.Cholesky;

public class OrderingTests
{
    [Theory]
    [InlineData(6)]
    [InlineData(500)]
    public void An_arrow_matrix_is_ordered_to_no_fill(int size)
    {
        var spokes = Enumerable.Range(1, size - 1).SelectMany(i => new[] { (0, i, 1.0), (i, i, 1.0) });
        var graph = GraphOf(SparseMatrix.FromEntries(size, size, spokes));

        Assert.Equal(
            size * (size + 1) / 2, new EliminationTree(graph, [.. Enumerable.Range(0, size)], Context()).Nonzeros);
        Assert.Equal(2 * size - 1, FillReducingOrder.Find(graph, double.PositiveInfinity, Context()).Nonzeros);
    }

    // The hubs have long lists, which are deferred, but are not dense enough to be set aside.
    [Fact]
    public void A_tree_with_hubs_is_ordered_to_almost_no_fill()
    {
        const int Hubs = 20, Size = 3000;
        var edges = Enumerable.Range(1, Size - 1)
            .SelectMany(v => new[] { (v, v, 1.0), (v < Hubs ? v - 1 : v % Hubs, v, 1.0) });
        var graph = GraphOf(SparseMatrix.FromEntries(Size, Size, edges));

        var tree = FillReducingOrder.Find(graph, double.PositiveInfinity, Context());

        Assert.Equal(Enumerable.Range(0, Size), tree.Order.Order());
        Assert.InRange(tree.Nonzeros, (2 * Size) - 1, (2 * Size) - 1 + Hubs);
    }

    [Fact]
    public void Covered_columns_add_nothing_to_the_graph()
    {
        var matrix = WithColumns(40, [300, 30, 300, 35, 3, 300, 14], new Random(4));
        var isCovered = CoveredColumns.Find(matrix, int.MaxValue);
        var all = GraphOf(matrix);

        var uncovered = Graph.OfNormalEquations(matrix, [], Context(), isCovered);

        Assert.Contains(true, isCovered);
        Assert.All(Enumerable.Range(0, 40), v =>
            Assert.Equal(all.Neighbours(v).ToArray().Order(), uncovered.Neighbours(v).ToArray().Order()));
    }

    [Fact]
    public void The_heap_gives_vertices_in_the_order_of_their_last_keys()
    {
        var random = new Random(2);
        var keys = Arrays.Generate(100, v => 1_000_000L + v);
        var heap = new VertexHeap(keys.Length);
        for (var k = 0; k < 5 * keys.Length; k++)
            heap.Offer(k % keys.Length, keys[k % keys.Length] -= keys.Length * random.Next(1000));

        Assert.Equal(
            Enumerable.Range(0, keys.Length).OrderBy(v => keys[v]), Arrays.Generate(heap.Count, _ => heap.TakeLeast()));
    }

    [Fact]
    public void Column_counts_are_those_of_eliminating_by_hand()
    {
        var random = new Random(1);
        for (var size = 1; size < 80; size++)
        {
            var graph = GraphOf(WithColumns(size, Enumerable.Repeat(3, random.Next(size)), random));
            var tree = FillReducingOrder.Find(graph, double.PositiveInfinity, Context());
            var neighbours = Enumerable.Range(0, size).Select(v => graph.Neighbours(v).ToArray().ToHashSet()).ToArray();

            Assert.Equal(Enumerable.Range(0, size), tree.Order.Order());
            foreach (var (pivot, count) in tree.Order.Zip(tree.Counts))
            {
                Assert.Equal(neighbours[pivot].Count + 1, count);
                foreach (var other in neighbours[pivot])
                {
                    neighbours[other].UnionWith(neighbours[pivot]);
                    neighbours[other].ExceptWith([other, pivot]);
                }
            }
        }
    }

    [Fact]
    public void A_separator_of_a_grid_separates_and_is_no_larger_than_a_plane()
    {
        var graph = GraphOf(Grid(14));
        var sides = Bisection.Find(graph, Context());

        Assert.InRange(sides.Count(side => side == Side.Separator), 1, 14 * 14);
        Assert.InRange(sides.Count(side => side == Side.Left), sides.Length / 4, 3 * sides.Length / 4);
        for (var v = 0; v < sides.Length; v++)
        {
            Assert.False(sides[v] == Side.Left
                && graph.Neighbours(v).ToArray().Any(other => sides[other] == Side.Right));
        }
    }

    [Fact]
    public void Dissection_is_chosen_where_it_lowers_the_work()
    {
        var graph = GraphOf(Grid(28));
        var byDegree = new EliminationTree(
            graph,
            MinimumDegree.Order(graph, new int[graph.VertexCount], double.PositiveInfinity, Context()),
            Context());
        var chosen = FillReducingOrder.Find(graph, double.PositiveInfinity, Context());

        Assert.True(chosen.Flops < 0.9 * byDegree.Flops, $"{chosen.Flops} against {byDegree.Flops}");
        Assert.Equal(chosen.Order, FillReducingOrder.Find(graph, double.PositiveInfinity, Context(threads: 3)).Order);
    }

    [Fact]
    public void Ordering_gives_up_above_its_limit() =>
        Assert.Null(FillReducingOrder.Find(GraphOf(Grid(12)), 1e4, Context()));

    [Fact]
    public void Ordering_can_be_cancelled()
    {
        var graph = GraphOf(Grid(25));
        var context = new SolveContext(new SolveOptions { Threads = 2 }, new CancellationToken(canceled: true));

        Assert.Throws<SolveInterruptedException>(
            () => MinimumDegree.Order(graph, new int[graph.VertexCount], double.PositiveInfinity, context));
        Assert.Throws<SolveInterruptedException>(() => NestedDissection.Stages(graph, context));
    }
}
