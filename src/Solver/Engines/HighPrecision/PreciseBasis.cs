namespace Halfspace.Solver.HighPrecision;

/// <summary>
/// A factorised basis in any <see cref="IScalar{T}"/>, with product-form updates. Column singletons, which make up
/// nearly all of a fit's or a network's basis, are solved straight from the matrix; the rest is the nucleus.
/// </summary>
internal sealed class PreciseBasis<T>
    where T : struct, IScalar<T>
{
    private readonly SparseMatrix matrix;
    private readonly WorkBudget budget;
    private readonly int[] factorized;
    private readonly List<(int Position, int Row, double Pivot)> singletons = [];
    private readonly List<int> nucleusPositions = [];
    private readonly NucleusLu<T> nucleus;
    private readonly List<Eta> updates = [];

    /// <summary>Factorises the given columns, which may be too few, too many or dependent.</summary>
    public PreciseBasis(SparseMatrix matrix, int[] columns, WorkBudget budget)
    {
        this.matrix = matrix;
        this.budget = budget;
        factorized = [.. columns];
        nucleus = new NucleusLu<T>(budget);
        var isCovered = FindSingletons();
        foreach (var position in nucleusPositions)
        {
            var column = factorized[position];
            for (var p = matrix.Start[column]; p < matrix.Start[column + 1]; p++)
            {
                if (!isCovered[matrix.Index[p]])
                    nucleus.Add(matrix.Index[p], position, Scalar.Of<T>(matrix.Value[p]));
            }
        }

        nucleus.Factorize();
    }

    public int UpdateCount => updates.Count;

    /// <summary>
    /// The row and position of each pivot. The columns are a basis if all of them and all rows have one.
    /// </summary>
    public IEnumerable<(int Row, int Position)> Pivots =>
        singletons.Select(singleton => (singleton.Row, singleton.Position)).Concat(nucleus.Pivots);

    /// <summary>FTRAN: the solution of B x = b, by position, in a spare array if given. It uses up b.</summary>
    public T[] Solve(T[] b, T[]? spare = null)
    {
        var x = Cleared(spare, b.Length);
        budget.Spend(b.Length);
        nucleus.Solve(b, x);
        foreach (var position in nucleusPositions)
            SubtractColumn(b, factorized[position], x[position]);
        for (var k = singletons.Count - 1; k >= 0; k--)
        {
            var (position, row, pivot) = singletons[k];
            if (b[row].Sign == 0)
                continue;
            x[position] = b[row] / Scalar.Of<T>(pivot);
            SubtractColumn(b, factorized[position], x[position]);
        }

        foreach (var (position, pivot, others) in updates)
        {
            if (x[position].Sign == 0)
                continue;
            x[position] /= pivot;
            budget.Scatter(x, others, x[position]);
        }

        return x;
    }

    /// <summary>BTRAN: the solution of B'y = c, by row, likewise.</summary>
    public T[] SolveTransposed(T[] c, T[]? spare = null)
    {
        var y = Cleared(spare, c.Length);
        budget.Spend(c.Length);
        for (var k = updates.Count - 1; k >= 0; k--)
        {
            var (position, pivot, others) = updates[k];
            c[position] = budget.Gather(c[position], others, c) / pivot;
        }

        foreach (var (position, row, pivot) in singletons)
            y[row] = SubtractDot(c[position], factorized[position], y) / Scalar.Of<T>(pivot);
        foreach (var position in nucleusPositions)
            c[position] = SubtractDot(c[position], factorized[position], y);
        nucleus.SolveTransposed(c, y);
        return y;
    }

    /// <summary>Replaces the column at a position by the one whose <see cref="Solve"/> is given.</summary>
    public void Update(int position, T[] solved)
    {
        var others = Arrays.IndicesWhere(solved.Length, other => other != position && solved[other].Sign != 0);
        updates.Add(new Eta(position, solved[position], Array.ConvertAll(others, other => (other, solved[other]))));
    }

    /// <summary>b −= multiple × a column of the matrix.</summary>
    public void SubtractColumn(T[] b, int column, T multiple)
    {
        if (multiple.Sign == 0)
            return;
        for (var p = matrix.Start[column]; p < matrix.Start[column + 1]; p++)
            budget.SubtractProduct(ref b[matrix.Index[p]], Scalar.Of<T>(matrix.Value[p]), multiple);
    }

    /// <summary>start − y'(a column of the matrix).</summary>
    public T SubtractDot(T start, int column, T[] y)
    {
        for (var p = matrix.Start[column]; p < matrix.Start[column + 1]; p++)
        {
            if (y[matrix.Index[p]].Sign != 0)
                budget.SubtractProduct(ref start, Scalar.Of<T>(matrix.Value[p]), y[matrix.Index[p]]);
        }

        return start;
    }

    private static T[] Cleared(T[]? spare, int length)
    {
        if (spare?.Length != length)
            return new T[length];
        Array.Clear(spare);
        return spare;
    }

    // Takes columns with one entry in the rows not yet covered, as long as there are any. Returns the covered rows.
    private bool[] FindSingletons()
    {
        var isCovered = new bool[matrix.RowCount];
        var entriesLeft = new int[matrix.ColumnCount];
        var queue = new Queue<int>();
        var positionOf = new int[matrix.ColumnCount];
        for (var position = 0; position < factorized.Length; position++)
        {
            var column = factorized[position];
            positionOf[column] = position;
            entriesLeft[column] = matrix.Length(column);
            if (entriesLeft[column] == 1)
                queue.Enqueue(column);
        }

        var rows = matrix.Transposed;
        budget.Context.ThrowIfInterrupted();
        while (queue.TryDequeue(out var column))
        {
            if (entriesLeft[column] != 1)
                continue;
            var p = matrix.Start[column];
            while (isCovered[matrix.Index[p]])
                p++;
            var row = matrix.Index[p];
            singletons.Add((positionOf[column], row, matrix.Value[p]));
            isCovered[row] = true;
            budget.Spend(1 + (rows.Length(row) / 4));
            foreach (var other in rows.Indices(row))
            {
                if (--entriesLeft[other] == 1)
                    queue.Enqueue(other);
            }
        }

        nucleusPositions.AddRange(
            factorized.Where(column => entriesLeft[column] > 0).Select(column => positionOf[column]));
        return isCovered;
    }

    private sealed record Eta(int Position, T Pivot, (int, T)[] Others);
}
