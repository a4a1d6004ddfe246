using Halfspace.Expressions;
using Halfspace.Printing;
using Halfspace.Reformulation;
using Halfspace.Solver;

namespace Halfspace;

/// <summary>
/// The answer to a model: an immutable snapshot that later edits leave alone. Reading a number that does not exist throws
/// <see cref="InvalidOperationException"/>, with the status and what to try.
/// </summary>
public sealed class Solution
{
    internal Solution(LoweredModel lowered, LinearSolution linear)
    {
        Lowered = lowered;
        Linear = linear;
    }

    /// <summary>How the solve ended.</summary>
    public SolveStatus Status => Linear.Status;

    /// <summary>Whether there is a point to read: the optimum, or the best feasible point found before a limit.</summary>
    public bool HasValues => Linear.HasValues;

    /// <summary>Whether there are duals and reduced costs to read: the model was solved to optimality, with no integrality in force.</summary>
    public bool HasDuals => Status == SolveStatus.Optimal && Linear.Result.BestBound is null;

    /// <summary>The objective at the point, with its constant.</summary>
    public double Objective => Lowered.Objective.Atoms.Length == 0 ? Linear.Objective : ValueOf(Lowered.Objective);

    /// <summary>The best objective that any solution could have, as far as the solve has proved; infinite where it proved nothing.</summary>
    public double BestBound => Status == SolveStatus.Optimal && Linear.Gap == 0 ? Objective : Linear.BestBound;

    /// <summary>|<see cref="Objective"/> − <see cref="BestBound"/>| / |<see cref="Objective"/>|; 0 when the two are equal.</summary>
    public double Gap
    {
        get
        {
            var (objective, bound) = (Objective, BestBound);
            return objective == bound ? 0 : Math.Abs(objective - bound) / Math.Abs(objective);
        }
    }

    /// <summary>What the solve did, and how well its answer fits the model.</summary>
    public SolveStatistics Statistics => Linear.Statistics;

    internal LoweredModel Lowered { get; }

    internal LinearSolution Linear { get; }

    /// <summary>The value of a variable.</summary>
    public double this[Variable variable] => Linear.RequireValues()[Lowered.ColumnOf(variable)] + 0.0;

    /// <summary>The value of any expression, of any curvature, computed from the values of its variables.</summary>
    public double this[Expr expression]
    {
        get
        {
            Lowered.Variables.RequireOwn(expression, nameof(expression));
            return ValueOf(FlatExpr.Of(expression));
        }
    }

    /// <summary>The values of variables, in their order.</summary>
    public double[] this[IEnumerable<Variable> variables] => [.. variables.Select(variable => this[variable])];

    /// <summary>The values of expressions, in their order.</summary>
    public double[] this[IEnumerable<Expr> expressions] => [.. expressions.Select(expression => this[expression])];

    /// <summary>The values of a family of variables, by key.</summary>
    public ValueMap this[KeyedMap<Variable> variables] => new(variables.Index, ValuesOf(variables), variables.Name);

    /// <summary>The values of a family of variables, with keys of their own type.</summary>
    public KeyedMap<TKey, double> Values<TKey>(KeyedMap<TKey, Variable> variables)
        where TKey : notnull
    {
        var values = ValuesOf(variables);
        return new(variables.TypedIndex, position => values[position], variables.Name);
    }

    /// <summary>The values of a family of variables, with pairs of keys of their own types.</summary>
    public KeyedMap<TKey1, TKey2, double> Values<TKey1, TKey2>(KeyedMap<TKey1, TKey2, Variable> variables)
        where TKey1 : notnull
        where TKey2 : notnull
    {
        var values = ValuesOf(variables);
        return new(variables.Pairs, position => values[position], variables.Name);
    }

    /// <summary>The shadow price: the change of the objective per unit increase of the constraint's active bound.</summary>
    public double Dual(Constraint constraint) => Linear.Duals[Lowered.RowOf(constraint)];

    /// <summary>The change of the objective per unit increase of the variable's active bound.</summary>
    public double ReducedCost(Variable variable) => Linear.ReducedCosts[Lowered.ColumnOf(variable)];

    /// <summary>The distance from the constraint's value to the nearer of its bounds; 0 when it binds.</summary>
    public double Slack(Constraint constraint)
    {
        var row = Lowered.RowOf(constraint);
        var activity = Activity(row);
        return Math.Max(0, Math.Min(Lowered.Lp.RowUpper[row] - activity, activity - Lowered.Lp.RowLower[row]));
    }

    /// <summary>For an unbounded model: how fast a variable moves along a direction that stays feasible and improves the objective.</summary>
    public double Ray(Variable variable) => Linear.Ray[Lowered.ColumnOf(variable)] + 0.0;

    /// <summary>
    /// For an infeasible model: the constraint's multiplier in the proof, positive for its lower bound and negative for its
    /// upper. The constraints so combined cannot be met within the bounds of the variables.
    /// </summary>
    public double Farkas(Constraint constraint) => Linear.Farkas[Lowered.RowOf(constraint)] + 0.0;

    /// <summary>The status, then the objective and the values that are not zero, or else what is known about why there are none.</summary>
    public override string ToString() => SolutionPrinter.Text(this);

    /// <summary>The value of what a constraint bounds.</summary>
    internal double Activity(int row) => Lowered.NonlinearRow(row) is { } expression ? ValueOf(expression) : Linear.Activities[row];

    private double[] ValuesOf(KeyedMap<Variable> variables)
    {
        ArgumentNullException.ThrowIfNull(variables);
        return this[variables.Values];
    }

    private double ValueOf(FlatExpr expression)
    {
        var values = Linear.RequireValues();
        return new Evaluator(index => values[Lowered.ColumnOf(Lowered.VariableAt(index))]).ValueOf(expression);
    }
}
