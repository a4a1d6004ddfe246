using Halfspace.Expressions;
using Halfspace.Solver;

namespace Halfspace.Reformulation;

/// <summary>The columns and rows that stand for one function. Its value is the sum of its columns.</summary>
internal sealed class Helper(Atom atom, int firstColumn, int columnCount)
{
    public Atom Atom => atom;

    public int FirstColumn => firstColumn;

    public int ColumnCount => columnCount;

    public int FirstRow { get; set; }

    public int RowCount { get; set; }
}

/// <summary>Writes a model out as a linear program: the user's columns and rows first, then those of each function, once.</summary>
internal sealed class ProgramBuilder
{
    private readonly Model model;
    private readonly FlatExpr objective;
    private readonly List<Helper> helpers = [];
    private Dictionary<Atom, Helper>? helperOf;
    private TermList? scratch;

    // The rows so far, compressed; the open row starts at start[rowCount].
    private int[] start;
    private int[] index;
    private double[] value;
    private double[] rowLower;
    private double[] rowUpper;
    private int rowCount;
    private int entryCount;

    private double[] columnLower;
    private double[] columnUpper;
    private int columnCount;

    private ProgramBuilder(Model model, FlatExpr objective)
    {
        this.model = model;
        this.objective = objective;
        var live = model.ConstraintTable.Live;
        var entries = 0;
        for (var row = 0; row < live.Count; row++)
            entries += model.ConstraintTable[live.IdAt(row)].Length;
        start = new int[live.Count + 1];
        index = new int[entries];
        value = new double[entries];
        rowLower = new double[live.Count];
        rowUpper = new double[live.Count];
        columnLower = model.VariableTable.Lower.ToArray();
        columnUpper = model.VariableTable.Upper.ToArray();
        columnCount = columnLower.Length;
    }

    public static LoweredModel Lower(Model model) => new ProgramBuilder(model, model.FlatObjective).Build();

    /// <summary>The model without its objective.</summary>
    public static LoweredModel LowerConstraints(Model model) => new ProgramBuilder(model, FlatExpr.Zero).Build();

    /// <summary>Adds a column, and gives its index.</summary>
    public int AddColumn(double lower, double upper)
    {
        if (columnCount == columnLower.Length)
            ResizeColumns((2 * columnCount) + 2);
        columnLower[columnCount] = lower;
        columnUpper[columnCount] = upper;
        return columnCount++;
    }

    /// <summary>Adds an entry to the open row, which must not have that column yet.</summary>
    public void AddEntry(int column, double coefficient)
    {
        if (entryCount == index.Length)
        {
            Array.Resize(ref index, (2 * entryCount) + 4);
            Array.Resize(ref value, index.Length);
        }

        index[entryCount] = column;
        value[entryCount++] = coefficient;
    }

    /// <summary>Adds an expression, without its constant, to the open row.</summary>
    public void AddEntries(in Expr expression)
    {
        (scratch ??= new TermList()).Count = 0;
        var atoms = scratch.AppendFlat(expression);
        AddEntries(scratch.From(0), atoms);
    }

    public void CloseRow(double lower, double upper)
    {
        if (rowCount == rowLower.Length)
            ResizeRows((2 * rowCount) + 2);
        rowLower[rowCount] = lower;
        rowUpper[rowCount] = upper;
        start[++rowCount] = entryCount;
    }

    private LoweredModel Build()
    {
        foreach (var term in objective.Atoms)
            HelperFor(term.Atom);
        var nonlinearRows = AddConstraints();

        // Defining one function may bring in others, which join the end of the list.
        for (var k = 0; k < helpers.Count; k++)
        {
            var helper = helpers[k];
            helper.FirstRow = rowCount;
            if (helper.Atom.Kind == AtomKind.Abs)
                AbsRewrite.AddRows(helper, this);
            else
                ExtremumRewrite.AddRows(helper, this);
            helper.RowCount = rowCount - helper.FirstRow;
        }

        ResizeColumns(columnCount);
        ResizeRows(rowCount);
        var matrix = new SparseMatrix(columnCount, rowCount, start, index, value).Transposed;
        var lp = new BoundedLp(matrix, Costs(), MaximizeRewrite.Apply(model.Sense, objective.Constant), columnLower, columnUpper, rowLower, rowUpper)
        {
            IsInteger = model.VariableTable.CopyIntegers(columnCount),
            StartValues = model.VariableTable.CopyStarts(columnCount),
        };
        return new LoweredModel(model, objective, new LinearProgram(lp, model.Sense), helpers, nonlinearRows);
    }

    private Dictionary<int, FlatExpr>? AddConstraints()
    {
        Dictionary<int, FlatExpr>? nonlinearRows = null;
        var constraints = model.ConstraintTable;
        var live = constraints.Live;
        for (var row = 0; row < live.Count; row++)
        {
            var id = live.IdAt(row);
            var atoms = constraints.AtomsOf(id);
            if (atoms.Length > 0)
                (nonlinearRows ??= [])[row] = constraints.Flat(id);
            AddEntries(constraints.TermsOf(id), atoms);
            CloseRow(constraints[id].Lower, constraints[id].Upper);
        }

        return nonlinearRows;
    }

    private double[] Costs()
    {
        var costs = new double[columnCount];
        foreach (var term in objective.Terms)
            costs[term.Index] = MaximizeRewrite.Apply(model.Sense, term.Coefficient);
        foreach (var term in objective.Atoms)
        {
            var helper = HelperFor(term.Atom);
            costs.AsSpan(helper.FirstColumn, helper.ColumnCount).Fill(MaximizeRewrite.Apply(model.Sense, term.Coefficient));
        }

        return costs;
    }

    private void AddEntries(ReadOnlySpan<Term> terms, AtomTerm[] atoms)
    {
        foreach (var term in terms)
            AddEntry(term.Index, term.Coefficient);
        foreach (var term in atoms)
        {
            var helper = HelperFor(term.Atom);
            for (var k = 0; k < helper.ColumnCount; k++)
                AddEntry(helper.FirstColumn + k, term.Coefficient);
        }
    }

    private Helper HelperFor(Atom atom)
    {
        if ((helperOf ??= []).TryGetValue(atom, out var helper))
            return helper;
        helper = atom.Kind == AtomKind.Abs ? AbsRewrite.AddColumns(atom, this) : ExtremumRewrite.AddColumn(atom, this);
        helpers.Add(helper);
        return helperOf[atom] = helper;
    }

    private void ResizeColumns(int count)
    {
        Array.Resize(ref columnLower, count);
        Array.Resize(ref columnUpper, count);
    }

    private void ResizeRows(int count)
    {
        Array.Resize(ref start, count + 1);
        Array.Resize(ref rowLower, count);
        Array.Resize(ref rowUpper, count);
    }
}
