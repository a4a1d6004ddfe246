using System.Globalization;
using Halfspace.Algebra;
using Halfspace.Constraints;
using Halfspace.Solver;
using Halfspace.Solver.Surface;

namespace Halfspace.Reformulation;

/// <summary>
/// A model at one moment, as a linear program that later edits leave alone, with the way back to the user's terms.
/// The user's variables are the first columns, and the user's constraints the first rows.
/// </summary>
internal sealed class LoweredModel(
    Model model,
    FlatExpr objective,
    LinearProgram program,
    List<Helper> helpers,
    Dictionary<int, FlatExpr>? nonlinearRows)
{
    private readonly long version = VersionOf(model);
    private readonly long matrixVersion = model.ConstraintTable.MatrixVersion;

    public string Name { get; } = model.Name;

    public LinearProgram Program => program;

    public BoundedLp Lp => program.Minimized;

    public VariableTable Variables { get; } = model.VariableTable;

    public ConstraintTable Constraints { get; } = model.ConstraintTable;

    public FlatExpr Objective => objective;

    public IReadOnlyList<RankedObjective> LaterObjectives { get; } = model.Objectives.Later;

    /// <summary>The <see cref="LaterObjectives"/> in the program's columns.</summary>
    public IReadOnlyList<RankedCost> LaterCosts { get; init; } = [];

    /// <summary>Whether <see cref="LogicBuilder"/> made it. It then has no <see cref="Helpers"/>.</summary>
    public bool HasLogic { get; init; }

    public int VariableCount { get; } = model.VariableTable.Count;

    public RowOrder Rows { get; } = model.ConstraintTable.Live;

    public List<Helper> Helpers => helpers;

    /// <summary>
    /// The model as it is now, if no more than bounds and starting values have changed, which keeps the matrix;
    /// otherwise null.
    /// </summary>
    public LoweredModel? Refreshed(Model now)
    {
        if (objective != now.FlatObjective || program.Sense != now.Sense || matrixVersion != Constraints.MatrixVersion
            || VariableCount != Variables.Count || LaterObjectives != now.Objectives.Later)
        {
            return null;
        }

        // The rewrite of logic is made from the bounds.
        if (HasLogic && version != VersionOf(now))
            return null;
        return version == VersionOf(now)
            ? this
            : new LoweredModel(
                now, objective, new LinearProgram(WithCurrentBounds(), program.Sense), helpers, nonlinearRows)
            {
                LaterCosts = LaterCosts,
            };
    }

    /// <summary>This model, for a use that would lose ranked objectives if it had any.</summary>
    public LoweredModel WithOneObjective(string use) => LaterObjectives.Count == 0
        ? this
        : throw new NotSupportedException(
            $"{use} has one objective, and this model has {LaterObjectives.Count + 1} ranked ones. "
            + "Call Minimize or Maximize with the one to keep.");

    /// <summary>This model, for a use that has no meaning for logic.</summary>
    public LoweredModel WithoutLogic(string missing) => HasLogic
        ? throw new InvalidOperationException(
            $"A model with logic or NonConvex has no {missing}: it is a choice between linear programs, not one.")
        : this;

    public Variable VariableAt(int column) => new(Variables, column);

    public Constraint ConstraintAt(int row) => new(Constraints, Rows.IdAt(row));

    /// <summary>What a constraint bounds, if it has functions in it; null if the row says it all.</summary>
    public FlatExpr? NonlinearRow(int row) => nonlinearRows?.GetValueOrDefault(row);

    /// <summary>What a logical constraint requires; null for any other row.</summary>
    public Atom? FormulaAt(int row) =>
        NonlinearRow(row)?.Atoms is [{ Atom: { IsFormula: true } formula }] ? formula : null;

    /// <summary>The row of an ordinary constraint. A logical one has no such number.</summary>
    public int RowOf(Constraint constraint, string missing) => FormulaAt(RowOf(constraint)) is { } formula
        ? throw LogicRefusal.NoMeaning(constraint.PrintedName, formula, missing)
        : RowOf(constraint);

    public int ColumnOf(Variable variable) => Variables.IndexOf(variable) < VariableCount
        ? variable.Index
        : throw new ArgumentException(
            $"The variable {variable} was added to the model after this result was made. Solve again.",
            nameof(variable));

    public int RowOf(Constraint constraint)
    {
        Constraints.RequireOwn(constraint);
        return Rows.RowOf(constraint.Id) is >= 0 and var row
            ? row
            : throw new ArgumentException(
                $"The constraint {constraint.PrintedName} was not in the model when this result was made: "
                + "it was added later or removed earlier.",
                nameof(constraint));
    }

    /// <summary>A distinct name for every column, those of functions included.</summary>
    public string[] ColumnNames() =>
        UniqueNames.Of(Enumerable.Range(0, VariableCount).Select(Variables.Names.Unique).Concat(
            helpers.SelectMany(IEnumerable<string> (helper, k) =>
                helper.ColumnCount == 1 ? [Stem(k)] : [Stem(k) + "_pos", Stem(k) + "_neg"]))
            .Concat(LogicNames(Lp.ColumnCount - VariableCount)));

    /// <summary>A distinct name for every row, those of functions included.</summary>
    public string[] RowNames() =>
        UniqueNames.Of(Enumerable.Range(0, Rows.Count).Select(row => Constraints.Names.Unique(Rows.IdAt(row))).Concat(
            helpers.SelectMany((helper, k) => Enumerable.Range(1, helper.RowCount)
                .Select(row => string.Create(CultureInfo.InvariantCulture, $"{Stem(k)}_{row}"))))
            .Concat(LogicNames(Lp.RowCount - Rows.Count)));

    private static long VersionOf(Model model) => model.VariableTable.Version + model.ConstraintTable.Version;

    private BoundedLp WithCurrentBounds()
    {
        double[] rowLower = [.. Lp.RowLower], rowUpper = [.. Lp.RowUpper];
        for (var row = 0; row < Rows.Count; row++)
        {
            rowLower[row] = Constraints[Rows.IdAt(row)].Lower;
            rowUpper[row] = Constraints[Rows.IdAt(row)].Upper;
        }

        return Lp with
        {
            ColumnLower = Variables.Lower.ToArray(VariableCount, Lp.ColumnLower.AsSpan(VariableCount)),
            ColumnUpper = Variables.Upper.ToArray(VariableCount, Lp.ColumnUpper.AsSpan(VariableCount)),
            RowLower = rowLower,
            RowUpper = rowUpper,
            StartValues = Variables.CopyStarts(Lp.ColumnCount),
        };
    }

    private IEnumerable<string> LogicNames(int count) =>
        Enumerable.Range(1, HasLogic ? count : 0).Select(k => "logic" + Notation.Exact(k));

    private string Stem(int helper) =>
        string.Create(
            CultureInfo.InvariantCulture, $"{helpers[helper].Atom.Kind.ToString().ToLowerInvariant()}{helper + 1}");
}
