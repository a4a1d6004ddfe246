using System.Runtime.CompilerServices;

namespace Halfspace.Solver;

/// <summary>
/// The form that every step and engine works on: minimise Cost'x + Offset subject to RowLower ≤ Ax ≤ RowUpper and
/// ColumnLower ≤ x ≤ ColumnUpper. Absent bounds are IEEE infinities. Arrays are shared between programs, so nobody
/// writes to them.
/// </summary>
internal sealed record BoundedLp(
    SparseMatrix Matrix,
    double[] Cost,
    double Offset,
    double[] ColumnLower,
    double[] ColumnUpper,
    double[] RowLower,
    double[] RowUpper)
{
    // A copy made by "with" shares this box unless it gets another matrix, so that a solve after a change of bounds or
    // costs need not balance the matrix again.
    private readonly StrongBox<MatrixBalance?> balance = new();

    public SparseMatrix Matrix
    {
        get;
        init
        {
            if (value != field)
                balance = new();
            field = value;
        }
    } = Matrix;

    /// <summary>Which columns must be whole numbers; null when none must.</summary>
    public bool[]? IsInteger { get; init; }

    /// <summary>Columns that a binary forces to 0; null when there are none. A relaxation ignores them.</summary>
    public Indicator[]? Indicators { get; init; }

    /// <summary>Constraints that only a callback knows; null when there are none.</summary>
    public LazyConstraints? Lazy { get; init; }

    /// <summary>
    /// Whether the rows, bounds and integrality say all there is. If not, no step may argue that some optimum survives
    /// it, as dual reductions and symmetry handling do: that optimum may violate an indicator or a lazy constraint.
    /// </summary>
    public bool AllowsDualReductions => Indicators is null && Lazy is null;

    /// <summary>
    /// Huge row bounds by value, with what the sums that gave them have lost to rounding; null when none has.
    /// </summary>
    public IReadOnlyDictionary<double, (double Least, double Most)>? SideErrors { get; init; }

    /// <summary>The user's starting point, NaN where none was given; null when there is none at all.</summary>
    public double[]? StartValues { get; init; }

    /// <summary>A known optimum that no step may discard; null except in tests.</summary>
    public DebugSolution? DebugSolution { get; init; }

    public int RowCount => Matrix.RowCount;

    /// <summary>The nonzeros, rows and columns together, with which the time of a pass grows.</summary>
    public long Size => (long)Matrix.NonzeroCount + RowCount + ColumnCount;

    public int ColumnCount => Matrix.ColumnCount;

    /// <summary>The columns that an indicator or a lazy constraint may involve; null when there are none.</summary>
    public bool[]? ColumnsConstrainedElsewhere()
    {
        if (AllowsDualReductions)
            return null;
        var isConstrained = new bool[ColumnCount];
        Array.Fill(isConstrained, Lazy is not null);
        foreach (var indicator in Indicators ?? [])
            isConstrained[indicator.Binary] = isConstrained[indicator.Column] = true;
        return isConstrained;
    }

    /// <summary>The matrix's scale factors, computed once.</summary>
    public MatrixBalance Balance(IWorkContext? context) => balance.Value ??= new MatrixBalance(Matrix, context);

    /// <summary>Cost'x + Offset in compensated arithmetic, with the tails of x if it has any.</summary>
    public double ObjectiveAt(ReadOnlySpan<double> x, double[]? tails = null)
    {
        var sum = new CompensatedSum(Offset);
        for (var j = 0; j < Cost.Length; j++)
        {
            if (Cost[j] == 0)
                continue;
            var value = new DoubleDouble(x[j], tails?[j] ?? 0);
            sum.AddProduct(Cost[j], value);
        }

        return sum.Value;
    }

    /// <summary>A x, in the same way.</summary>
    public CompensatedSum[] ActivitiesAt(ReadOnlySpan<double> x, double[]? tails = null)
    {
        var activities = new CompensatedSum[RowCount];
        for (var j = 0; j < ColumnCount; j++)
        {
            if (x[j] == 0)
                continue;
            var value = new DoubleDouble(x[j], tails?[j] ?? 0);
            for (var p = Matrix.Start[j]; p < Matrix.Start[j + 1]; p++)
                activities[Matrix.Index[p]].AddProduct(Matrix.Value[p], value);
        }

        return activities;
    }

    public bool HasCrossedBounds() => AnyCrossed(ColumnLower, ColumnUpper) || AnyCrossed(RowLower, RowUpper);

    /// <summary>c − A'y.</summary>
    public double[] ReducedCostsAt(ReadOnlySpan<double> duals)
    {
        var reducedCosts = new double[ColumnCount];
        for (var j = 0; j < reducedCosts.Length; j++)
            reducedCosts[j] = Cost[j] - Matrix.Dot(j, duals);
        return reducedCosts;
    }

    private static bool AnyCrossed(double[] lower, double[] upper)
    {
        for (var k = 0; k < lower.Length; k++)
        {
            if (Bound.AreCrossed(lower[k], upper[k]))
                return true;
        }

        return false;
    }
}
