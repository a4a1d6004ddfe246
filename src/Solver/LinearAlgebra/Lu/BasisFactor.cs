using System.Diagnostics;

namespace Halfspace.Solver.Lu;

/// <summary>
/// Solves with a basis B, made of columns of [A I]: variable j &lt; n is column j of A, and n + i is the unit column of
/// row i.
/// </summary>
/// <remarks>
/// Every vector is indexed by position, the order of the pivots. On the variables' side position k is
/// <see cref="Basic"/>[k]; on the rows' side it is row <see cref="RowOf"/>[k]. Factorising assigns the basis positions
/// anew; an update keeps them.
/// </remarks>
internal sealed class BasisFactor
{
    // Above this share of nonzeros, looking at every entry costs less than keeping marks.
    private const double HypersparseDensity = 0.08;

    private const int MostUpdates = 2000;
    private const int LeastFactorizationWork = 500;

    private readonly SparseMatrix matrix;
    private readonly LuFactors factors;
    private readonly LuFactorizer factorizer;
    private readonly ForrestTomlin updates;
    private readonly ulong[] marks;
    private long factorizationWork;
    private long updateWork;
    private Saved? saved;

    public BasisFactor(SparseMatrix matrix, IWorkContext context)
    {
        this.matrix = matrix;
        var size = matrix.RowCount;
        factors = new LuFactors(size);
        factorizer = new LuFactorizer(matrix, factors, context);
        updates = new ForrestTomlin(size);
        marks = new ulong[Marks.WordsFor(size)];
        Basic = new int[size];
    }

    /// <summary>The variable in each position.</summary>
    public int[] Basic { get; }

    public int[] RowOf => factors.RowOf;

    public int[] PositionOfRow => factors.PositionOfRow;

    public int UpdateCount => updates.Count;

    /// <summary>
    /// The work of every factorisation so far. By the rule of <see cref="IsStale"/>, that of the solves is in
    /// proportion.
    /// </summary>
    public long TotalWork { get; private set; }

    /// <summary>The work of every solve so far, with the passes that the simplex makes over the results.</summary>
    public long SolveWork { get; private set; }

    /// <summary>
    /// A pivot must be this share of the largest entry of its column. Larger is more stable, smaller is sparser.
    /// </summary>
    public double PivotThreshold { get; set; } = 0.1;

    /// <summary>
    /// Whether the updates have by now cost the solves as much as a new factorisation would, which is the cheapest time
    /// for one.
    /// </summary>
    public bool IsStale => updateWork > factorizationWork || updates.Count >= MostUpdates;

    /// <summary>
    /// Factorises the given variables, however many, and fills <see cref="Basic"/>. Those that depend on others are
    /// left out, and rows without a pivot get their unit columns. Returns whether the basis is exactly the given set.
    /// </summary>
    public bool Factorize(ReadOnlySpan<int> variables)
    {
        var given = variables.Length;
        var rank = factorizer.Factorize(variables, PivotThreshold, Basic);
        updates.Clear();
        updateWork = 0;

        // A factorisation is followed by new values and reduced costs, which take a pass over the matrix.
        factorizationWork = factorizer.Work + matrix.NonzeroCount + (2L * matrix.ColumnCount) + LeastFactorizationWork;
        TotalWork += factorizationWork;
        return rank == given && rank == Basic.Length;
    }

    /// <summary>
    /// Like <see cref="Factorize"/>, for a basis that may be wanted again, as in strong branching: the factors are
    /// kept, and copied back if the next call has the same variables.
    /// </summary>
    public void FactorizeOrRecall(ReadOnlySpan<int> variables)
    {
        if (saved is { } last && last.PivotThreshold == PivotThreshold && variables.SequenceEqual(last.Variables))
        {
            factors.CopyFrom(last.Factors);
            last.Basic.CopyTo(Basic, 0);
            updates.Clear();
            updateWork = 0;
            factorizationWork = last.Work;
            return;
        }

        Factorize(variables);
        var copy = saved?.Factors ?? new LuFactors(Basic.Length);
        copy.CopyFrom(factors);
        saved = new Saved([.. variables], PivotThreshold, copy, [.. Basic], factorizationWork);
    }

    /// <summary>Adds a multiple of a variable's column to a right-hand side.</summary>
    public void AddColumn(int variable, double multiple, SparseVector vector)
    {
        var positionOfRow = factors.PositionOfRow;
        if (variable >= matrix.ColumnCount)
        {
            vector.Add(positionOfRow[variable - matrix.ColumnCount], multiple);
            return;
        }

        for (int p = matrix.Start[variable], end = matrix.Start[variable + 1]; p < end; p++)
            vector.Add(positionOfRow[matrix.Index[p]], multiple * matrix.Value[p]);
    }

    /// <summary>column ← B⁻¹a for a variable that may enter.</summary>
    public void SolveColumn(int variable, SparseVector column)
    {
        column.Clear();
        AddColumn(variable, 1, column);
        Solve(column, keepSpike: true);
    }

    /// <summary>row ← B⁻ᵀe for a position that may leave.</summary>
    public void SolveRow(int position, SparseVector row)
    {
        row.Clear();
        row.Add(position, 1);
        SolveTransposed(row, keepRow: true);
    }

    /// <summary>
    /// In place of <see cref="SolveColumn"/> after <see cref="SolveRow"/>, where the column itself is not wanted: does
    /// only the half of the solve that an update needs. Returns the pivot.
    /// </summary>
    public double PrepareEntering(int variable, SparseVector scratch)
    {
        scratch.Clear();
        AddColumn(variable, 1, scratch);
        var pattern = MarkIfSparse(scratch);
        factors.LowerColumns.Sweep(scratch.Value, pattern);
        updates.ApplyRowOperations(scratch.Value, pattern);
        List(scratch, pattern, clear: true);
        updates.KeepSpike(scratch);
        Record(scratch, isHypersparse: pattern is not null);
        return updates.DotKeptRow(scratch.Value);
    }

    /// <summary>Likewise in place of <see cref="SolveRow"/> after <see cref="SolveColumn"/>.</summary>
    public double PrepareLeaving(int position, SparseVector scratch)
    {
        scratch.Clear();
        scratch.Add(position, factors.InversePivot[position]);
        var pattern = MarkIfSparse(scratch);
        factors.UpperRows.Sweep(scratch.Value, pattern);
        updates.SolveSpikesTransposed(scratch.Value, pattern);
        List(scratch, pattern, clear: true);
        updates.KeepRow(scratch);
        Record(scratch, isHypersparse: pattern is not null);
        return updates.DotKeptSpike(scratch.Value);
    }

    /// <summary>vector ← B⁻¹ vector (FTRAN).</summary>
    public void Solve(SparseVector vector) => Solve(vector, keepSpike: false);

    /// <summary>vector ← B⁻ᵀ vector (BTRAN).</summary>
    public void SolveTransposed(SparseVector vector) => SolveTransposed(vector, keepRow: false);

    /// <summary>
    /// Replaces the variable in a position. The latest <see cref="SolveRow"/> must have been for that position, and the
    /// latest <see cref="SolveColumn"/> for that variable, with <paramref name="pivot"/> as its entry in the position.
    /// </summary>
    public void Update(int position, int variable, double pivot)
    {
        updates.Replace(position, pivot, factors);
        Basic[position] = variable;
        updateWork += updates.WorkPerSolve;
    }

    private void Solve(SparseVector vector, bool keepSpike)
    {
        var x = vector.Value;
        var pattern = MarkIfSparse(vector);
        factors.LowerColumns.Sweep(x, pattern);
        updates.ApplyRowOperations(x, pattern);
        if (keepSpike)
        {
            List(vector, pattern, clear: false);
            updates.KeepSpike(vector);
        }

        updates.SolveSpikes(x, pattern);
        factors.UpperColumns.Sweep(x, pattern);
        List(vector, pattern, clear: true);
        vector.Scale(factors.InversePivot);
        Record(vector, isHypersparse: pattern is not null);
    }

    private void SolveTransposed(SparseVector vector, bool keepRow)
    {
        var x = vector.Value;
        var pattern = MarkIfSparse(vector);
        vector.Scale(factors.InversePivot);
        factors.UpperRows.Sweep(x, pattern);
        updates.SolveSpikesTransposed(x, pattern);
        if (keepRow)
        {
            List(vector, pattern, clear: false);
            updates.KeepRow(vector);
        }

        updates.ApplyRowOperationsTransposed(x, pattern);
        factors.LowerRows.Sweep(x, pattern);
        List(vector, pattern, clear: true);
        Record(vector, isHypersparse: pattern is not null);
    }

    // The weights are a least-squares fit to the times of some fifty models.
    private void Record(SparseVector result, bool isHypersparse)
    {
        result.RecordDensity();
        SolveWork += (isHypersparse ? 14L * result.Count : (8L * result.Count) + (Basic.Length / 3))
            + (3L * updates.WorkPerSolve / 2);
    }

    private ulong[]? MarkIfSparse(SparseVector vector)
    {
        Debug.Assert(!marks.AsSpan().ContainsAnyExcept(0UL), "Every solve leaves the marks clear.");
        if (vector.Density > HypersparseDensity || vector.Count > HypersparseDensity * Basic.Length)
            return null;
        foreach (var i in vector.Nonzeros)
            Marks.Set(marks, i);
        return marks;
    }

    private static void List(SparseVector vector, ulong[]? pattern, bool clear)
    {
        if (pattern is null)
            vector.Relist();
        else
            Marks.List(pattern, vector, clear);
    }

    private sealed record Saved(int[] Variables, double PivotThreshold, LuFactors Factors, int[] Basic, long Work);
}
