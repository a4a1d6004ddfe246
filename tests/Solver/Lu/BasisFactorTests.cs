using Halfspace.Solver.Lu;

namespace Halfspace.Solver.Tests.Lu;

public class BasisFactorTests
{
    [Fact]
    public void Pivots_past_a_tiny_leading_entry() => AssertSolvesAccurately(new[,] { { 1e-5, 1 }, { 1, 1 } });

    [Fact]
    public void Pivots_past_a_zero_on_the_diagonal() =>
        AssertSolvesAccurately(new double[,] { { 1, 0, 0 }, { 0, 0, 2 }, { 0, 1, -1 } });

    [Fact]
    public void Replaces_a_dependent_column_by_a_slack()
    {
        var matrix = SparseMatrix.FromDense(new double[,] { { 1, 2, 3 }, { 1, 0, 1 }, { 0, 1, 1 } });
        var factor = NewFactor(matrix);

        Assert.False(factor.Factorize([0, 1, 2]));

        Assert.Single(factor.Basic, variable => variable >= 3);
        AssertInverts(matrix, factor, 1e-14);
    }

    [Fact]
    public void Picks_a_basis_from_too_many_or_too_few_columns()
    {
        var matrix = RandomMatrix(new Random(1), 30, 60, 4);
        var factor = NewFactor(matrix);

        Assert.False(factor.Factorize([.. Enumerable.Range(0, 60)]));
        AssertInverts(matrix, factor, 1e-9);
        Assert.False(factor.Factorize([3, 5]));
        Assert.Equal([3, 5], factor.Basic.Where(variable => variable < 60).Order());
        AssertInverts(matrix, factor, 1e-12);
    }

    // The shapes reach the hypersparse sweeps, the Markowitz nucleus and the dense block.
    [Theory]
    [InlineData(400, 2)]
    [InlineData(120, 4)]
    [InlineData(50, 30)]
    public void Stays_the_inverse_through_updates_and_refactorisations(int rows, int entriesPerColumn)
    {
        var random = new Random(rows);
        var matrix = RandomMatrix(random, rows, 3 * rows, entriesPerColumn);
        var factor = NewFactor(matrix);
        factor.Factorize([]);
        var column = new SparseVector(rows);
        var row = new SparseVector(rows);
        for (var step = 1; step <= 3 * rows; step++)
        {
            var entering = random.Next(4 * rows);
            if (factor.Basic.Contains(entering))
                continue;
            factor.SolveColumn(entering, column);
            var position = column.Nonzeros.ToArray().MaxBy(k => Math.Abs(column.Value[k]));
            var pivot = column.Value[position];

            // An update follows two whole solves, or one and half of the other.
            if (step % 3 == 0)
                Near.Equal(pivot, factor.PrepareLeaving(position, row), 1e-9);
            else
                factor.SolveRow(position, row);
            if (step % 3 == 1)
                Near.Equal(pivot, factor.PrepareEntering(entering, column), 1e-9);
            factor.Update(position, entering, pivot);
            if (factor.UpdateCount < 60)
                continue;
            AssertInverts(matrix, factor, 1e-8);
            Assert.True(factor.Factorize(factor.Basic));
            AssertInverts(matrix, factor, 1e-8);
        }

        Assert.True(factor.Basic.Count(variable => variable < matrix.ColumnCount) > rows / 2);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(1, 1)]
    public void Pivots_past_a_tiny_entry_wherever_the_search_starts(int row, int column)
    {
        var entries = new[,] { { 0.7, 1.3 }, { 0.9, -1.1 } };
        entries[row, column] = 1e-9;
        AssertSolvesAccurately(entries);
    }

    private static BasisFactor NewFactor(SparseMatrix matrix) => new(matrix, new SolveContext(new SolveOptions()));

    private static SparseMatrix RandomMatrix(
        Random random, int rows, int columns, int entriesPerColumn) => SparseMatrix.FromEntries(
            rows,
            columns,
            Enumerable.Range(0, columns * entriesPerColumn).Select(
                k => (random.Next(rows), k / entriesPerColumn, (random.Next(2) - 0.5) * (1 + random.NextDouble()))));

    private static void AssertSolvesAccurately(double[,] entries)
    {
        var matrix = SparseMatrix.FromDense(entries);
        var factor = NewFactor(matrix);
        Assert.True(factor.Factorize([.. Enumerable.Range(0, matrix.ColumnCount)]));
        AssertInverts(matrix, factor, 1e-15);
    }

    // B⁻¹ times a basic column is a unit vector, and a row of B⁻¹ times that column is its entry.
    private static void AssertInverts(SparseMatrix matrix, BasisFactor factor, double tolerance)
    {
        var size = matrix.RowCount;
        var column = new SparseVector(size);
        var row = new SparseVector(size);
        for (var position = 0; position < size; position++)
        {
            factor.SolveColumn(factor.Basic[position], column);
            factor.SolveRow(position, row);
            var byRow = factor.PositionOfRow.Select(k => row.Value[k]).ToArray();
            var worst = factor.Basic.Select((j, k) => Math.Max(
                Math.Abs(column.Value[k] - (k == position ? 1 : 0)),
                Math.Abs((j < matrix.ColumnCount ? matrix.Dot(j, byRow) : byRow[j - matrix.ColumnCount])
                    - (k == position ? 1 : 0))))
                .Max();
            Assert.InRange(worst, 0, tolerance);
            Assert.Equal(column.Value.Count(value => value != 0), column.Count);
        }
    }
}
