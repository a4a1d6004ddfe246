namespace Halfspace.Solver.HighPrecision;

/// <summary>
/// A basic solution of A x − r = 0 in any <see cref="IScalar{T}"/>. The variables are the program's columns x, then
/// the logicals r, which carry the bounds of the rows.
/// </summary>
/// <remarks>The standard form would not do here: shifting a variable by its bound rounds the data.</remarks>
internal sealed class PreciseVertex<T>
    where T : struct, IScalar<T>
{
    private const int UpdatesBetweenFactorizations = 30;

    private readonly int columnCount;
    private readonly WorkBudget budget;
    private readonly T[] rightSide;
    private T[]? lastColumn;

    public PreciseVertex(BoundedLp lp, Basis? start, WorkBudget budget)
    {
        this.budget = budget;
        columnCount = lp.ColumnCount;
        rightSide = new T[lp.RowCount];
        Matrix = WithLogicals(lp.Matrix);
        budget.Context.ThrowIfInterrupted();
        Cost = [.. lp.Cost, .. new double[lp.RowCount]];
        Lower = [.. lp.ColumnLower, .. lp.RowLower];
        Upper = [.. lp.ColumnUpper, .. lp.RowUpper];
        Status = start is null ? new BasisStatus[Cost.Length] : [.. start.Columns, .. start.Rows];
        Basic = [.. Enumerable.Range(0, Status.Length).Where(j => Status[j] == BasisStatus.Basic)];
        Refactor();
    }

    /// <summary>[A −I].</summary>
    public SparseMatrix Matrix { get; }

    public double[] Cost { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public BasisStatus[] Status { get; }

    /// <summary>The variable at each basis position.</summary>
    public int[] Basic { get; private set; }

    /// <summary>The value at each basis position.</summary>
    public T[] BasicValue { get; private set; } = [];

    public PreciseBasis<T> Factors { get; private set; } = null!;

    public double NonbasicValue(int j) => Status[j] switch
    {
        BasisStatus.AtLower => Lower[j],
        BasisStatus.AtUpper => Upper[j],
        _ => 0,
    };

    /// <summary>−1 if the value at a position is below its lower bound, 1 if above its upper, else 0.</summary>
    public int Violation(int position)
    {
        var j = Basic[position];
        return double.IsFinite(Lower[j]) && (BasicValue[position] - Scalar.Of<T>(Lower[j])).Sign < 0 ? -1
            : double.IsFinite(Upper[j]) && (BasicValue[position] - Scalar.Of<T>(Upper[j])).Sign > 0 ? 1
            : 0;
    }

    /// <summary>
    /// B⁻¹ times a variable's column: how fast each basic variable falls as that one rises. It lasts until the next
    /// call.
    /// </summary>
    public T[] TableauColumn(int j)
    {
        Array.Clear(rightSide);
        Factors.SubtractColumn(rightSide, j, Scalar.Of<T>(-1));
        return lastColumn = Factors.Solve(rightSide, lastColumn);
    }

    /// <summary>Moves a nonbasic variable by a signed step, and the basic ones with it.</summary>
    public void Move(T[] tableauColumn, T step)
    {
        for (var position = 0; position < Basic.Length && step.Sign != 0; position++)
        {
            if (tableauColumn[position].Sign != 0)
                budget.SubtractProduct(ref BasicValue[position], tableauColumn[position], step);
        }
    }

    /// <summary>
    /// After <see cref="Move"/>: swaps the variable that moved with the basic one that reached a bound.
    /// </summary>
    public void Exchange(int entering, T[] tableauColumn, T step, int position, BasisStatus leavesAs)
    {
        BasicValue[position] = Scalar.Of<T>(NonbasicValue(entering)) + step;
        Status[Basic[position]] = leavesAs;
        Status[entering] = BasisStatus.Basic;
        Basic[position] = entering;
        Factors.Update(position, tableauColumn);
        if (Factors.UpdateCount >= UpdatesBetweenFactorizations)
            Refactor();
    }

    /// <summary>The point and the basis, under the given status.</summary>
    public LpResult ToResult(SolveStatus status)
    {
        var values = Arrays.Generate(columnCount, j => Scalar.Of<T>(NonbasicValue(j)));
        for (var position = 0; position < Basic.Length; position++)
        {
            if (Basic[position] < columnCount)
                values[Basic[position]] = BasicValue[position];
        }

        return new LpResult(status, SolveMethod.PrimalSimplex)
        {
            Values = Heads(values),
            ValueTails = Tails(values),
            Basis = new Basis(Status[..columnCount], Status[columnCount..]),
        };
    }

    public double[] Heads(T[] numbers) => Array.ConvertAll(numbers, Round);

    public double[] Tails(T[] numbers) => Array.ConvertAll(numbers, number =>
        double.IsFinite(number.Approximation) ? Round(number - Scalar.Of<T>(number.Approximation)) : 0);

    private static SparseMatrix WithLogicals(SparseMatrix a) => new(
        a.RowCount,
        a.ColumnCount + a.RowCount,
        [.. a.Start.AsSpan(0, a.ColumnCount), .. Enumerable.Range(a.NonzeroCount, a.RowCount + 1)],
        [.. a.Index.AsSpan(0, a.NonzeroCount), .. Enumerable.Range(0, a.RowCount)],
        [.. a.Value.AsSpan(0, a.NonzeroCount), .. Enumerable.Repeat(-1.0, a.RowCount)]);

    private double Round(T number)
    {
        budget.Spend(number.Cost);
        return number.Approximation;
    }

    private void Refactor()
    {
        Factors = new PreciseBasis<T>(Matrix, Basic, budget);
        while (Basic.Length != Matrix.RowCount || Factors.Pivots.Count() != Matrix.RowCount)
            Repair();
        var sides = new T[Matrix.RowCount];
        for (var j = 0; j < Status.Length; j++)
        {
            if (Status[j] == BasisStatus.Basic)
                continue;
            Status[j] = FiniteSide(j);
            Factors.SubtractColumn(sides, j, Scalar.Of<T>(NonbasicValue(j)));
        }

        BasicValue = Factors.Solve(sides);
    }

    // Drops the dependent columns, and gives each row without a pivot its logical.
    private void Repair()
    {
        var repaired = Enumerable.Range(columnCount, Matrix.RowCount).ToArray();
        foreach (var (row, position) in Factors.Pivots)
            repaired[row] = Basic[position];
        foreach (var j in Basic)
            Status[j] = BasisStatus.AtLower;
        foreach (var j in repaired)
            Status[j] = BasisStatus.Basic;
        Basic = [.. repaired.Distinct()];
        Factors = new PreciseBasis<T>(Matrix, Basic, budget);
    }

    private BasisStatus FiniteSide(int j) =>
        double.IsFinite(Upper[j]) && (Status[j] == BasisStatus.AtUpper || double.IsInfinity(Lower[j]))
            ? BasisStatus.AtUpper
        : double.IsFinite(Lower[j]) ? BasisStatus.AtLower
        : BasisStatus.Free;
}
