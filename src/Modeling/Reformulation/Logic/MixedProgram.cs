using Halfspace.Algebra;
using Halfspace.Solver;
using Halfspace.Solver.Surface;

namespace Halfspace.Reformulation;

/// <summary>Where a value is known to lie.</summary>
internal readonly record struct Limits(double Lower, double Upper)
{
    public static Limits None => new(double.NegativeInfinity, double.PositiveInfinity);

    public Limits Hull(Limits other) => new(Math.Min(Lower, other.Lower), Math.Max(Upper, other.Upper));

    public Limits Meet(Limits other) => new(Math.Max(Lower, other.Lower), Math.Min(Upper, other.Upper));

    public Limits Times(double factor) =>
        factor > 0 ? new(factor * Lower, factor * Upper) : new(factor * Upper, factor * Lower);
}

/// <summary>
/// The mixed-integer program that logic is rewritten into. Its columns are variables of a table of its own, the user's
/// first, so that rewrites are written with expressions.
/// </summary>
internal sealed class MixedProgram
{
    private readonly VariableTable columns = new();
    private readonly List<Limits> known;
    private readonly List<Row> rows;
    private readonly List<Indicator> indicators = [];
    private readonly int userColumns;
    private WorkPoller poller;

    /// <summary>Starts with the user's variables, and an empty row for each of the user's constraints.</summary>
    public MixedProgram(VariableTable variables, Limits[] limits, int userRows, SolveContext? context)
    {
        for (var j = 0; j < variables.Count; j++)
            columns.AddFamily(1, null, new Domain(variables.Lower[j], variables.Upper[j], variables.IsInteger(j)));
        userColumns = variables.Count;
        known = [.. limits];
        rows = [.. Enumerable.Repeat(new Row([], 0, double.PositiveInfinity), userRows)];
        poller = new WorkPoller(context);
    }

    public int RowCount => rows.Count;

    // A user's row keeps its bounds, so a constant in it is a multiple of this column.
    private Variable? One { get; set; }

    public Variable Column(int index) => new(columns, index);

    public Expr Sum(Term[] terms, double constant) => new FlatExpr(terms, [], constant).ToExpr(columns);

    public Variable Binary() => Add(Domain.Binary, new Limits(0, 1));

    public Variable Bounded(double lower, double upper) => Add(new Domain(lower, upper), new Limits(lower, upper));

    /// <summary>A column for a value that is known to lie within limits, which are not imposed.</summary>
    public Variable Free(Limits limits) => Add(Domain.Free, limits);

    public bool IsUsersInteger(int column) => column < userColumns && columns.IsInteger(column);

    public bool IsBinary(int column) => columns.IsInteger(column) && known[column] is { Lower: >= 0, Upper: <= 1 }
        && columns.Lower[column] >= 0 && columns.Upper[column] <= 1;

    public Limits LimitsOf(in Expr expression) => LimitsOf(FlatExpr.Of(expression));

    public Limits LimitsOf(FlatExpr expression) => new(-Largest(expression, -1), Largest(expression, 1));

    /// <summary>Adds the row: excess ≤ 0.</summary>
    public void RequireAtMostZero(in Expr excess) => AddRow(excess, double.NegativeInfinity, 0);

    public void RequireZero(in Expr expression) => AddRow(expression, 0, 0);

    public void AddRow(in Expr body, double lower, double upper)
    {
        var flat = FlatExpr.Of(body);
        poller.Spend(flat.Terms.Length + 1);
        rows.Add(new Row(flat.Terms, lower - flat.Constant, upper - flat.Constant));
    }

    public void SetUserRow(int row, Expr body, double lower, double upper)
    {
        if (body.Constant != 0)
            body = body.WithoutConstant + (body.Constant * (One ??= Bounded(1, 1)));
        rows[row] = new Row(FlatExpr.Of(body).Terms, lower, upper);
        poller.Spend(rows[row].Terms.Length + 1);
    }

    /// <summary>Moves the latest row to the place of a user's constraint.</summary>
    public void MoveLastRow(int row)
    {
        rows[row] = rows[^1];
        rows.RemoveAt(rows.Count - 1);
    }

    public void AddIndicator(int binary, bool whenOne, int column) =>
        indicators.Add(new Indicator(binary, whenOne, column));

    /// <summary>The cost of each column when an expression is optimised, as in a minimisation.</summary>
    public double[] Costs(in Expr objective, ObjectiveSense sense)
    {
        var costs = new double[columns.Count];
        foreach (var term in FlatExpr.Of(objective).Terms)
            costs[term.Index] = MaximizeRewrite.Apply(sense, term.Coefficient);
        return costs;
    }

    public BoundedLp Build(in Expr objective, ObjectiveSense sense)
    {
        var start = new int[rows.Count + 1];
        for (var i = 0; i < rows.Count; i++)
            start[i + 1] = start[i] + rows[i].Terms.Length;
        int[] index = [.. rows.SelectMany(row => row.Terms, (_, term) => term.Index)];
        double[] value = [.. rows.SelectMany(row => row.Terms, (_, term) => term.Coefficient)];
        return new BoundedLp(
            new SparseMatrix(columns.Count, rows.Count, start, index, value).Transposed,
            Costs(objective, sense),
            MaximizeRewrite.Apply(sense, objective.Constant),
            columns.Lower.ToArray(columns.Count),
            columns.Upper.ToArray(columns.Count),
            [.. rows.Select(row => row.Lower)],
            [.. rows.Select(row => row.Upper)])
        {
            IsInteger = columns.CopyIntegers(columns.Count),
            Indicators = indicators.Count == 0 ? null : [.. indicators],
        };
    }

    private Variable Add(in Domain domain, Limits limits)
    {
        known.Add(limits);
        return Column(columns.AddFamily(1, null, domain));
    }

    /// <summary>The largest value of sign × expression; 0 if only the rounding of fractions parts it from 0.</summary>
    private double Largest(FlatExpr expression, double sign)
    {
        var sum = new CompensatedSum(sign * expression.Constant);
        var error = Rounded.ErrorOf(expression.Constant);
        foreach (var term in expression.Terms)
        {
            var coefficient = sign * term.Coefficient;
            var bound = coefficient > 0 ? known[term.Index].Upper : known[term.Index].Lower;
            if (double.IsInfinity(coefficient * bound))
                return double.PositiveInfinity;
            sum.AddProduct(coefficient, bound);
            error += Rounded.ErrorOf(coefficient * bound);
        }

        return Math.Abs(sum.Value) <= error ? 0 : sum.Value;
    }

    private readonly record struct Row(Term[] Terms, double Lower, double Upper);
}
