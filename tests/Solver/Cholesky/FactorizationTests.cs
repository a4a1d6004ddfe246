using Halfspace.Solver.Cholesky;
using static Halfspace.Solver.Tests.Cholesky.TestMatrices;

namespace Halfspace.Solver.Tests.Cholesky;

public class FactorizationTests
{
    [Fact]
    public void The_textbook_matrix_has_its_known_factor()
    {
        // A A' = [[25, 15, −5], [15, 18, 0], [−5, 0, 11]], whose Cholesky factor is A, with the diagonal 5, 3, 3.
        var matrix = SparseMatrix.FromDense(new double[,] { { 5, 0, 0 }, { 3, 3, 0 }, { -1, 1, 3 } });
        var graph = GraphOf(matrix);
        var layout = new PanelLayout(graph, new EliminationTree(graph, [0, 1, 2], Context()), Context());
        var normal = new NormalMatrix(matrix, [], layout, Context());
        Array.Fill(normal.Weights, 1);
        var cholesky = new SparseCholesky(layout, PanelKernels.Fastest, Context());
        cholesky.Factorize(normal);
        double[] x = [25 + 30 - 15, 15 + 36, -5 + 33];
        cholesky.Solve(x);

        Near.Equal([25, 9, 9], cholesky.Pivots.ToArray());
        Near.Equal([1, 2, 3], x);
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(7, 9, 3)]
    [InlineData(61, 40, 4)]
    [InlineData(333, 200, 30)]
    [InlineData(23, 205, 40)]
    [InlineData(170, 110, 200)]
    [InlineData(900, 1100, 3)]
    [InlineData(1500, 500, 6)]
    public void Every_vector_width_gives_the_same_solution(int rows, int columns, int length)
    {
        var random = new Random(rows);
        var matrix = WithColumns(rows, Enumerable.Repeat(length, columns), random);
        var graph = GraphOf(matrix);
        var layout = new PanelLayout(
            graph, FillReducingOrder.Find(graph, double.PositiveInfinity, Context()), Context());
        var normal = new NormalMatrix(matrix, [], layout, Context());
        Positive(matrix.ColumnCount, random).CopyTo(normal.Weights, 0);
        var expected = Positive(rows, random);
        double[] firstPivots = null;

        foreach (var kernels in PanelKernels.All)
        {
            var cholesky = new SparseCholesky(layout, kernels, Context());
            cholesky.Factorize(normal);
            var product = NormalProduct(matrix, normal.Weights, Array.ConvertAll(layout.Place, k => expected[k]));
            var x = Array.ConvertAll(layout.Order, row => product[row]);
            cholesky.Solve(x);

            Near.Equal(expected, x, 1e-11);
            Near.Equal(firstPivots ??= cholesky.Pivots.ToArray(), cholesky.Pivots.ToArray(), 1e-12);
        }
    }

    [Fact]
    public void Dense_blocks_along_a_band_give_the_products_of_the_sparse_columns()
    {
        const int Rows = 200;
        var random = new Random(3);
        var windows = Enumerable.Range(0, 600).SelectMany(j => Enumerable.Range(j / 4, 16 + (j % 30))
            .Select(i => (i, Rows + j, random.NextDouble() - 0.5)));
        var matrix = SparseMatrix.FromEntries(
            Rows, Rows + 600, Enumerable.Range(0, Rows).Select(i => (i, i, 1.0)).Concat(windows));
        var pattern = NormalPattern.Analyze(matrix, double.PositiveInfinity, Context());
        var layout = new PanelLayout(pattern.Graph, pattern.Tree, Context());
        var equations = new NormalEquations(matrix, pattern, Context());
        var weights = Positive(matrix.ColumnCount, random);
        var expected = Positive(Rows, random);
        var byRow = new double[Rows];
        var byColumn = new double[matrix.ColumnCount];

        equations.Multiply(weights, byRow);
        equations.MultiplyTransposed(expected, byColumn);
        equations.Update(weights);
        var y = NormalProduct(matrix, weights, expected);
        equations.Solve(y);

        Assert.True(DenseBlock.Find(matrix, Arrays.Range(Rows, 600), layout, Context()).Count > 3);
        Near.Equal(matrix.Multiply(weights), byRow, 1e-12);
        Near.Equal(Arrays.Generate(matrix.ColumnCount, j => matrix.Dot(j, expected)), byColumn, 1e-12);
        Near.Equal(expected, y, 1e-11);
    }

    [Fact]
    public void The_number_of_threads_changes_no_bit()
    {
        var matrix = Grid(16);
        var weights = Positive(matrix.ColumnCount, new Random(2));

        Assert.Equal(SolveWith(1), SolveWith(2));
        Assert.Equal(SolveWith(1), SolveWith(4));

        double[] SolveWith(int threads)
        {
            var equations = new NormalEquations(matrix, Context(threads));
            var y = Positive(matrix.RowCount, new Random(3));
            equations.Update(weights, 0.01);
            equations.Solve(y);
            return y;
        }
    }

    [Fact]
    public void Dense_columns_stay_out_of_the_product_and_the_augmented_system_is_solved()
    {
        var random = new Random(4);
        var matrix = WithColumns(2000, [.. Enumerable.Repeat(2, 800), 3000, 3000, 400], random);
        var pattern = NormalPattern.Analyze(matrix, double.PositiveInfinity, Context());
        var equations = new NormalEquations(matrix, pattern, Context());
        var weights = Positive(matrix.ColumnCount, random);
        var x = Positive(matrix.ColumnCount, random);
        var y = Positive(2000, random);
        double[] f = [.. x.Select((value, j) => matrix.Dot(j, y) - value / weights[j])];
        var g = matrix.Multiply(x);
        var r = NormalProduct(matrix, weights, y);
        equations.Update(weights);
        equations.SolveAugmented(f, g);
        equations.Solve(r);

        Assert.Equal([2800, 2801, 2802], pattern.KeptColumns);
        Assert.InRange(pattern.Tree.Nonzeros, 2000, 12_000);
        Near.Equal(x, f);
        Near.Equal(y, g);
        Near.Equal(y, r);
    }

    [Fact]
    public void Rows_that_only_dense_columns_tell_apart_are_solved()
    {
        var random = new Random(6);
        var full = WithColumns(1000, [4000, 4000, 4000], random);

        // Row 0 loses its unit column, and rows 1 and 2 share one.
        var entries = full.Entries.Where(entry => entry.Column is not (0 or 2)).Append((2, 1, 1.0));
        var matrix = SparseMatrix.FromEntries(1000, full.ColumnCount, entries);
        var weights = Positive(matrix.ColumnCount, random);
        var y = Positive(1000, random);
        var r = NormalProduct(matrix, weights, y);
        var equations = new NormalEquations(matrix, Context());
        equations.Update(weights);
        equations.Solve(r);

        Near.Equal(y, r, 1e-7);
    }

    [Fact]
    public void Dependent_and_empty_rows_leave_a_consistent_system_solvable()
    {
        var matrix = SparseMatrix.FromDense(new double[,] { { 1, 1, 0 }, { 0, 0, 0 }, { 0, 1, 1 }, { 1, 2, 1 } });
        double[] weights = [1, 2, 3];
        var rightHandSide = NormalProduct(matrix, weights, [1, 2, 3, 4]);
        var y = rightHandSide[..];
        var equations = new NormalEquations(matrix, Context());
        equations.Update(weights);
        equations.Solve(y);

        Near.Equal(rightHandSide, NormalProduct(matrix, weights, y));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_factorisation_can_be_cancelled(int threads)
    {
        using var source = new CancellationTokenSource();
        var matrix = Grid(20);
        var equations = new NormalEquations(
            matrix, new SolveContext(new SolveOptions { Threads = threads }, source.Token));
        source.Cancel();

        var interruption = Assert.Throws<SolveInterruptedException>(
            () => equations.Update(Positive(matrix.ColumnCount, new Random(5)), 1));
        Assert.Equal(SolveStatus.Cancelled, interruption.Status);
    }

    [Fact]
    public void Regularisation_is_added_to_the_diagonal()
    {
        // A A' + 3 I = [[5, 1], [1, 4]].
        var equations = new NormalEquations(SparseMatrix.FromDense(new double[,] { { 1, 1 }, { 0, 1 } }), Context());
        double[] y = [7, 9];
        equations.Update([1, 1], regularization: 3);
        equations.Solve(y);

        Near.Equal([1, 2], y);
    }
}
