namespace Halfspace.Solver.Cholesky;

/// <summary>
/// Solves (A W A' + δI) y = r for one matrix A and a succession of positive diagonal weights W. The pattern is analysed
/// once. Dense columns do no harm, and rows may depend on others if the system is consistent.
/// Construction and <see cref="Update"/> may throw <see cref="InterruptedException"/>.
/// </summary>
internal sealed class NormalEquations
{
    // The quasi-definite factor that keeps dense columns out can lose many digits, which refinement wins back.
    private const int RefinementsBesideKept = 3;

    private readonly SparseMatrix matrix;
    private readonly int rowCount;
    private readonly int[] place;
    private readonly NormalMatrix normal;
    private readonly SparseCholesky cholesky;
    private readonly double[] unknowns;
    private readonly double[] byColumn;

    /// <exception cref="InsufficientMemoryException">
    /// The factor would have more entries than an array can hold.
    /// </exception>
    public NormalEquations(SparseMatrix matrix, IWorkContext context)
        : this(
            matrix,
            NormalPattern.Analyze(matrix, double.PositiveInfinity, context)
                ?? throw new InsufficientMemoryException("The Cholesky factor is too large."),
            context)
    {
    }

    public NormalEquations(SparseMatrix matrix, NormalPattern pattern, IWorkContext context)
    {
        var layout = new PanelLayout(pattern.Graph, pattern.Tree, context);
        this.matrix = matrix;
        rowCount = matrix.RowCount;
        place = layout.Place;
        normal = new NormalMatrix(matrix, pattern.KeptColumns, layout, context);
        cholesky = new SparseCholesky(layout, PanelKernels.Fastest, context);
        unknowns = new double[place.Length];
        byColumn = new double[matrix.ColumnCount];
    }

    /// <summary>Factorises for new weights, one for each column of A, and δ.</summary>
    public void Update(ReadOnlySpan<double> weights, double regularization = 0)
    {
        weights.CopyTo(normal.Weights);
        normal.Regularization = regularization;
        cholesky.Factorize(normal);
    }

    /// <summary>Replaces r by y.</summary>
    public void Solve(Span<double> rightHandSide)
    {
        var wanted = normal.KeptColumns.Length > 0 ? rightHandSide.ToArray() : null;
        SolveOnce(rightHandSide);
        for (var step = 0; wanted is not null && step < RefinementsBesideKept; step++)
        {
            var correction = wanted[..];
            Vectors.AddMultiple(correction, -normal.Regularization, rightHandSide);
            for (var j = 0; j < matrix.ColumnCount; j++)
                matrix.AddColumn(j, -normal.Weights[j] * matrix.Dot(j, rightHandSide), correction);
            SolveOnce(correction);
            Vectors.AddMultiple(rightHandSide, 1, correction);
        }
    }

    /// <summary>
    /// Solves the augmented system A'y − x/W = f, A x + δy = g, without refinement, replacing f by x and g by y.
    /// </summary>
    public void SolveAugmented(Span<double> columnPart, Span<double> rowPart)
    {
        var weights = normal.Weights;
        var placeOfKept = normal.PlaceOfKept;
        Load(rowPart);
        Vectors.Product(byColumn, 1, weights, columnPart);
        normal.Eliminated.AddProduct(byColumn, unknowns);
        foreach (var j in normal.KeptColumns)
            unknowns[placeOfKept[j]] = columnPart[j];
        cholesky.Solve(unknowns);
        Unload(rowPart);
        normal.Eliminated.MultiplyTransposed(unknowns, byColumn);
        Vectors.ScaledDifference(columnPart, weights, byColumn, columnPart);
        foreach (var j in normal.KeptColumns)
            columnPart[j] = unknowns[placeOfKept[j]];
    }

    /// <summary>product = A x.</summary>
    public void Multiply(ReadOnlySpan<double> x, Span<double> product)
    {
        Array.Clear(unknowns);
        normal.Eliminated.AddProduct(x, unknowns);
        normal.Kept.AddProduct(x, unknowns);
        Unload(product);
    }

    /// <summary>product = A'y.</summary>
    public void MultiplyTransposed(ReadOnlySpan<double> y, Span<double> product)
    {
        Load(y);
        normal.Eliminated.MultiplyTransposed(unknowns, product);
        normal.Kept.MultiplyTransposed(unknowns, product);
    }

    private void SolveOnce(Span<double> rightHandSide)
    {
        Load(rightHandSide);
        cholesky.Solve(unknowns);
        Unload(rightHandSide);
    }

    private void Load(ReadOnlySpan<double> rowPart)
    {
        var places = place;
        var target = unknowns;
        rowPart = rowPart[..rowCount];
        for (var i = 0; i < rowPart.Length; i++)
            target.At(places.At(i)) = rowPart[i];
        for (var i = rowCount; i < places.Length; i++)
            target[places[i]] = 0;
    }

    private void Unload(Span<double> rowPart)
    {
        var places = place;
        var source = unknowns;
        rowPart = rowPart[..rowCount];
        for (var i = 0; i < rowPart.Length; i++)
            rowPart[i] = source.At(places.At(i));
    }
}
