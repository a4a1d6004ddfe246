using System.Diagnostics;
using Halfspace.Solver.Lu;

namespace Halfspace.Solver.Simplex;

/// <summary>
/// A basic solution of Ax + s = 0 with bounds on x and s. Variable j &lt; n is column j; variable n + i is the slack of
/// row i, which is minus the row's activity. The methods may shift <see cref="Cost"/>, <see cref="Lower"/> and
/// <see cref="Upper"/> away from the true ones while they work.
/// </summary>
internal sealed class SimplexState
{
    public const int Nonbasic = -1;

    // A residual is enlarged by this factor, or it would fall under the drop tolerance of a solve.
    private const double Enlargement = 1L << 40;

    public readonly SparseMatrix Matrix;
    public readonly BasisFactor Factor;
    public readonly int ColumnCount;
    public readonly int RowCount;
    public readonly int VariableCount;

    public readonly double[] TrueCost;
    public readonly double[] TrueLower;
    public readonly double[] TrueUpper;
    public readonly double[] Cost;
    public readonly double[] Lower;
    public readonly double[] Upper;
    public readonly double[] ReducedCost;

    /// <summary>
    /// The value of each nonbasic variable; 0 for a basic one, whose value is in <see cref="BasicValue"/>.
    /// </summary>
    public readonly double[] Value;

    /// <summary>
    /// The way a nonbasic variable can move: +1 from its lower bound, −1 from its upper; 0 if basic, fixed or free.
    /// </summary>
    public readonly double[] Move;

    /// <summary>
    /// The basis position of each variable, or <see cref="Nonbasic"/>. The arrays below are by position.
    /// </summary>
    public readonly int[] PositionOf;
    public readonly double[] BasicValue;
    public readonly double[] BasicLower;
    public readonly double[] BasicUpper;

    private readonly SparseVector work;
    private readonly double[] byRow;

    public SimplexState(BoundedLp lp, SolveContext context)
    {
        Matrix = lp.Matrix;
        ColumnCount = lp.ColumnCount;
        RowCount = lp.RowCount;
        VariableCount = lp.ColumnCount + lp.RowCount;
        Factor = new BasisFactor(Matrix, context);
        TrueCost = NewVector();
        TrueLower = NewVector();
        TrueUpper = NewVector();
        lp.Cost.CopyTo(TrueCost, 0);
        lp.ColumnLower.CopyTo(TrueLower, 0);
        lp.ColumnUpper.CopyTo(TrueUpper, 0);
        for (var i = 0; i < RowCount; i++)
        {
            TrueLower[ColumnCount + i] = -lp.RowUpper[i];
            TrueUpper[ColumnCount + i] = -lp.RowLower[i];
        }

        Cost = NewVector();
        Lower = NewVector();
        Upper = NewVector();
        ReducedCost = NewVector();
        Value = NewVector();
        Move = NewVector();
        PositionOf = new int[VariableCount];
        BasicValue = new double[Lanes.Padded(RowCount)];
        BasicLower = new double[Lanes.Padded(RowCount)];
        BasicUpper = new double[Lanes.Padded(RowCount)];
        work = new SparseVector(RowCount);
        byRow = new double[RowCount];
        Row = new PivotRow(this);
    }

    public PivotRow Row { get; }

    public int[] Basic => Factor.Basic;

    /// <summary>A deterministic measure of the time spent so far, in units of about a nanosecond.</summary>
    public long Work => Factor.TotalWork + Factor.SolveWork + Row.Work;

    /// <summary>Whether some nonbasic variable may have no finite bound.</summary>
    public bool HasFreeNonbasic { get; private set; }

    /// <summary>Whether the bounds are those of the dual method's phase 1.</summary>
    public bool HasArtificialBounds { get; set; }

    public double[] NewVector() => new double[Lanes.Padded(VariableCount)];

    public bool IsFree(int j) => Lower[j] == double.NegativeInfinity && Upper[j] == double.PositiveInfinity;

    public bool IsBoxed(int j) => Upper[j] - Lower[j] < double.PositiveInfinity;

    public double ValueOf(int j) => PositionOf[j] == Nonbasic ? Value[j] : BasicValue[PositionOf[j]];

    /// <summary>How far the basic variable in a position is outside its bounds; negative when inside.</summary>
    public double Violation(int position) =>
        double.MaxNative(
            BasicLower.At(position) - BasicValue.At(position), BasicValue.At(position) - BasicUpper.At(position));

    /// <summary>How much a unit move of a variable would lower the cost; not positive when it cannot.</summary>
    public double DualViolation(int j) =>
        HasFreeNonbasic && PositionOf[j] == Nonbasic && IsFree(j)
            ? Math.Abs(ReducedCost[j])
            : -Move.At(j) * ReducedCost.At(j);

    public double PrimalInfeasibility(double tolerance)
    {
        var sum = 0.0;
        for (var position = 0; position < RowCount; position++)
            sum += Violation(position) is var violation && violation <= tolerance ? 0 : violation;
        return sum;
    }

    public double DualInfeasibility(double tolerance)
    {
        var sum = 0.0;
        for (var j = 0; j < VariableCount; j++)
            sum += DualViolation(j) is var violation && violation <= tolerance ? 0 : violation;
        return sum;
    }

    public double Objective(double[] cost)
    {
        var sum = 0.0;
        for (var j = 0; j < VariableCount; j++)
            sum += cost[j] * Value[j];
        for (var position = 0; position < RowCount; position++)
            sum += cost[Basic[position]] * BasicValue[position];
        return sum;
    }

    public void RestoreCosts() => TrueCost.CopyTo(Cost, 0);

    public void RestoreBounds()
    {
        HasArtificialBounds = false;
        TrueLower.CopyTo(Lower, 0);
        TrueUpper.CopyTo(Upper, 0);
        PlaceAll();
    }

    /// <summary>
    /// Puts every nonbasic variable on its bound after the bounds changed, on the same side where it still can.
    /// </summary>
    public void PlaceAll()
    {
        HasFreeNonbasic = false;
        for (var j = 0; j < VariableCount; j++)
        {
            if (PositionOf[j] == Nonbasic)
                Place(j, preferUpper: Move[j] < 0);
        }
    }

    public void Place(int j, bool preferUpper)
    {
        var lower = Lower[j];
        var upper = Upper[j];
        if (lower == upper)
        {
            Value[j] = lower;
            Move[j] = 0;
        }
        else if (upper < double.PositiveInfinity && (preferUpper || lower == double.NegativeInfinity))
        {
            Value[j] = upper;
            Move[j] = -1;
        }
        else if (lower > double.NegativeInfinity)
        {
            Value[j] = lower;
            Move[j] = 1;
        }
        else
        {
            Value[j] = 0;
            Move[j] = 0;
            HasFreeNonbasic = true;
        }
    }

    /// <summary>
    /// Makes these variables basic, as far as they are independent. The others keep the side that <see cref="Move"/>
    /// gives.
    /// </summary>
    public void SetBasic(ReadOnlySpan<int> variables, bool mayRecur = false)
    {
        if (mayRecur)
            Factor.FactorizeOrRecall(variables);
        else
            Factor.Factorize(variables);
        PositionOf.AsSpan().Fill(Nonbasic);
        AssignPositions();
        RestoreBounds();
        Row.Partition();
    }

    /// <summary>Factorises anew. A singular basis is repaired with slacks, and then the result is false.</summary>
    public bool Refactor()
    {
        var isNonsingular = Factor.Factorize(Basic);
        if (!isNonsingular)
            PositionOf.AsSpan().Fill(Nonbasic);
        AssignPositions();
        if (!isNonsingular)
        {
            PlaceAll();
            Row.Partition();
        }

        return isNonsingular;
    }

    /// <summary>x_B = −B⁻¹N x_N.</summary>
    public void ComputeValues()
    {
        Debug.Assert(AreNonbasicAtBounds(), "Each nonbasic variable is at the bound that its Move names.");
        for (var position = 0; position < RowCount; position++)
            SetBasicValue(position, 0);
        RefineValues();
    }

    /// <summary>One step of iterative refinement on the basic values. Returns the largest change.</summary>
    public double RefineValues()
    {
        Array.Clear(byRow);
        for (var j = 0; j < VariableCount; j++)
        {
            if (Value[j] != 0)
                AddColumn(j, -Value[j]);
        }

        for (var position = 0; position < RowCount; position++)
        {
            if (BasicValue[position] != 0)
                AddColumn(Basic[position], -BasicValue[position]);
        }

        var rowOf = Factor.RowOf;
        for (var position = 0; position < RowCount; position++)
            work.Value[position] = byRow[rowOf[position]];
        work.Relist();
        Factor.Solve(work);
        var largest = 0.0;
        foreach (var position in work.Nonzeros)
        {
            BasicValue[position] += work.Value[position];
            largest = double.MaxNative(largest, Math.Abs(work.Value[position]));
        }

        return largest;
    }

    /// <summary>
    /// One step of iterative refinement on a multiple of a position's row of B⁻¹, which makes even its small entries
    /// accurate.
    /// </summary>
    public void RefineRow(double[] row, int position, double multiple)
    {
        for (var k = 0; k < RowCount; k++)
        {
            work.Value[k] = Enlargement * ((k == position ? multiple : 0)
                - (Basic[k] < ColumnCount ? Matrix.Dot(Basic[k], row) : row[Basic[k] - ColumnCount]));
        }

        work.Relist();
        Factor.SolveTransposed(work);
        foreach (var k in work.Nonzeros)
            row[Factor.RowOf[k]] += work.Value[k] / Enlargement;
    }

    /// <summary>d = c − [A I]'y with y = B⁻ᵀc_B.</summary>
    public void ComputeReducedCosts()
    {
        for (var position = 0; position < RowCount; position++)
            work.Value[position] = Cost[Basic[position]];
        work.Relist();
        Factor.SolveTransposed(work);
        Cost.CopyTo(ReducedCost, 0);
        Row.SubtractFrom(ReducedCost, work);
        foreach (var j in Basic)
            ReducedCost[j] = 0;
    }

    /// <summary>Like <see cref="RefineValues"/>, but with residuals in compensated arithmetic, however small.</summary>
    public void PolishValues()
    {
        var sums = new CompensatedSum[RowCount];
        for (var j = 0; j < VariableCount; j++)
        {
            var value = ValueOf(j);
            if (j >= ColumnCount)
            {
                sums[j - ColumnCount].Add(value);
                continue;
            }

            for (int p = Matrix.Start[j], end = value == 0 ? p : Matrix.Start[j + 1]; p < end; p++)
                sums[Matrix.Index[p]].AddProduct(Matrix.Value[p], value);
        }

        for (var position = 0; position < RowCount; position++)
            work.Value[position] = Enlargement * sums[Factor.RowOf[position]].Value;
        work.Relist();
        Factor.Solve(work);
        foreach (var position in work.Nonzeros)
            BasicValue[position] -= work.Value[position] / Enlargement;
    }

    /// <summary>One step of iterative refinement on the duals, and with them the reduced costs.</summary>
    public void RefineDuals()
    {
        for (var i = 0; i < RowCount; i++)
            byRow[i] = Cost[ColumnCount + i] - ReducedCost[ColumnCount + i];
        for (var position = 0; position < RowCount; position++)
        {
            var j = Basic[position];
            work.Value[position] = j < ColumnCount
                ? Enlargement * Checks.ReducedCost.Of(Matrix, j, Cost[j], byRow).Value
                : 0;
        }

        work.Relist();
        Factor.SolveTransposed(work);
        foreach (var position in work.Nonzeros)
            work.Value[position] /= Enlargement;
        Row.SubtractFrom(ReducedCost, work);
        foreach (var j in Basic)
            ReducedCost[j] = 0;
    }

    /// <summary>Swaps a variable into a position. The one that leaves goes to its upper or lower bound.</summary>
    public void Exchange(int position, int entering, double enteringValue, bool leavesAtUpper, double pivot)
    {
        var leaving = Basic[position];
        Debug.Assert(PositionOf[leaving] == position, "The leaving variable is basic.");
        Debug.Assert(PositionOf[entering] == Nonbasic, "The entering variable is nonbasic.");
        Debug.Assert(pivot != 0, "The new basis is nonsingular.");
        Factor.Update(position, entering, pivot);
        PositionOf[entering] = position;
        PositionOf[leaving] = Nonbasic;
        SetBasicValue(position, enteringValue);
        Value[entering] = Move[entering] = ReducedCost[entering] = 0;
        Place(leaving, leavesAtUpper);
        Row.Exchange(entering, leaving);
    }

    private void SetBasicValue(int position, double value)
    {
        BasicValue[position] = value;
        BasicLower[position] = Lower[Basic[position]];
        BasicUpper[position] = Upper[Basic[position]];
    }

    private void AddColumn(int j, double multiple)
    {
        if (j < ColumnCount)
            Matrix.AddColumn(j, multiple, byRow);
        else
            byRow[j - ColumnCount] += multiple;
    }

    private void AssignPositions()
    {
        for (var position = 0; position < RowCount; position++)
        {
            var j = Basic[position];
            PositionOf[j] = position;
            Value[j] = Move[j] = 0;
        }

        Debug.Assert(VariableCount - PositionOf.AsSpan().Count(Nonbasic) == RowCount, "One basic variable a row.");
    }

    private bool AreNonbasicAtBounds()
    {
        for (var j = 0; j < VariableCount; j++)
        {
            var bound = Move[j] < 0 ? Upper[j] : Move[j] > 0 || Lower[j] == Upper[j] ? Lower[j] : 0;
            if (Value[j] != (PositionOf[j] == Nonbasic ? bound : 0))
                return false;
        }

        return true;
    }
}
