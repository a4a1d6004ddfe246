using Halfspace.Algebra;
using Halfspace.Solver;
using Halfspace.Solver.Surface;

namespace Halfspace.Reformulation;

/// <summary>
/// Writes a model out as a linear program: the user's columns and rows first, then those of each function, once.
/// </summary>
internal sealed class ProgramBuilder
{
    private readonly Model model;
    private readonly FlatExpr objective;
    private readonly List<Helper> helpers = [];
    private Dictionary<long, int>? placeOfHelper;
    private TermList? scratch;
    private WorkPoller poller;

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

    private ProgramBuilder(Model model, FlatExpr objective, SolveContext? context = null)
    {
        poller = new WorkPoller(context);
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
        columnCount = model.VariableTable.Count;
        columnLower = model.VariableTable.Lower.ToArray(columnCount);
        columnUpper = model.VariableTable.Upper.ToArray(columnCount);
    }

    public static LoweredModel Lower(Model model, SolveContext? context = null) => model.HasLogic
        ? LogicBuilder.Lower(model, model.FlatObjective, LogicOptions.ForSolve, context)
        : new ProgramBuilder(model, model.FlatObjective, context).Build(model.Objectives.Later);

    /// <summary>The model without its objective, such that any of its constraints can be dropped.</summary>
    public static LoweredModel LowerConstraints(Model model, TrustedBounds bounds = TrustedBounds.Given) =>
        model.ConstraintTable.HasLogic
            ? LogicBuilder.LowerConstraints(model, new LogicOptions(bounds))
            : new ProgramBuilder(model, FlatExpr.Zero).Build([]);

    /// <summary>Adds a column, and gives its index.</summary>
    public int AddColumn(double lower, double upper)
    {
        poller.Spend(1);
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
            ResizeEntries((2 * entryCount) + 4);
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

    /// <summary>
    /// Adds a multiple of what an absolute value is taken of to the open row, and gives the constant that it leaves
    /// out.
    /// </summary>
    public double AddArgument(AtomHandle abs, double factor)
    {
        if (!abs.IsResidual)
        {
            var argument = factor * abs.ToAtom().Arguments[0];
            AddEntries(argument);
            return argument.Constant;
        }

        if (!TryAddDistinct(abs.ResidualTerms, factor))
        {
            (scratch ??= new TermList()).Count = 0;
            scratch.AppendFlat(abs.ResidualTerms, factor, abs.Holder.Owner);
            AddEntries(scratch.From(0), []);
        }

        return factor * abs.ResidualConstant;
    }

    public void CloseRow(double lower, double upper)
    {
        poller.Spend(entryCount - start[rowCount]);
        if (rowCount == rowLower.Length)
            ResizeRows((2 * rowCount) + 2);
        rowLower[rowCount] = lower;
        rowUpper[rowCount] = upper;
        start[++rowCount] = entryCount;
    }

    private LoweredModel Build(IReadOnlyList<RankedObjective> later)
    {
        if (objective.Atoms.Length > 0)
            AddObjectiveHelpers();
        var nonlinearRows = AddConstraints();
        foreach (var term in later.SelectMany(ranked => ranked.Expression.Atoms))
            HelperFor(term.Handle);
        if (helpers.Count > 0)
            AddHelperRows();
        var matrix = new SparseMatrix(columnCount, rowCount, start, index, value).Transposed;
        var lp = new BoundedLp(
            matrix, Costs(), MaximizeRewrite.Apply(model.Sense, objective.Constant), columnLower, columnUpper, rowLower,
            rowUpper)
        {
            IsInteger = model.VariableTable.CopyIntegers(columnCount),
            StartValues = model.VariableTable.CopyStarts(columnCount),
            Lazy = model.LazyCallbacks.Lower(model.VariableTable),
            SideErrors = model.ConstraintTable.SideErrors.Copy(),
        };
        return new LoweredModel(model, objective, new LinearProgram(lp, model.Sense), helpers, nonlinearRows)
        {
            LaterCosts = [.. later.Select(CostOf)],
        };
    }

    /// <summary>
    /// Gives the objective's functions the first helpers, in their order, and reserves room for their rows: in a fit
    /// they are nearly the whole program.
    /// </summary>
    private void AddObjectiveHelpers()
    {
        var columns = columnCount;
        var rows = rowLower.Length;
        var entries = index.Length;
        foreach (var term in objective.Atoms)
        {
            var size = AtomRewrite.For(term.Handle).SizeOf(term.Handle);
            columns += size.Columns;
            rows += size.Rows;
            entries = checked(entries + size.Entries);
        }

        ResizeColumns(columns);
        ResizeRows(rows);
        ResizeEntries(entries);
        helpers.Capacity = objective.Atoms.Length;
        foreach (var term in objective.Atoms)
            AddHelper(term.Handle);
    }

    private void AddHelperRows()
    {
        // Defining one function may bring in others, which join the end of the list.
        for (var k = 0; k < helpers.Count; k++)
        {
            var helper = helpers[k];
            var firstRow = rowCount;
            AtomRewrite.For(helper.Atom).AddRows(helper, this);
            helpers[k] = helper with { FirstRow = firstRow, RowCount = rowCount - firstRow };
        }

        ResizeColumns(columnCount);
        ResizeRows(rowCount);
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
        for (var k = 0; k < objective.Atoms.Length; k++)
        {
            costs.AsSpan(helpers[k].FirstColumn, helpers[k].ColumnCount)
                .Fill(MaximizeRewrite.Apply(model.Sense, objective.Atoms[k].Coefficient));
        }

        return costs;
    }

    private RankedCost CostOf(RankedObjective ranked)
    {
        var (expression, sense, allowance) = ranked;
        var costs = new double[columnCount];
        foreach (var term in expression.Terms)
            costs[term.Index] = MaximizeRewrite.Apply(sense, term.Coefficient);
        foreach (var term in expression.Atoms)
        {
            var helper = HelperFor(term.Handle);
            costs.AsSpan(helper.FirstColumn, helper.ColumnCount).Fill(MaximizeRewrite.Apply(sense, term.Coefficient));
        }

        return new RankedCost(costs, MaximizeRewrite.Apply(sense, expression.Constant), sense, allowance);
    }

    private void AddEntries(ReadOnlySpan<Term> terms, AtomTerm[] atoms)
    {
        ReserveEntries(terms.Length);
        var columns = index.AsSpan(entryCount, terms.Length);
        var coefficients = value.AsSpan(entryCount, terms.Length);
        for (var p = 0; p < terms.Length; p++)
        {
            columns[p] = terms[p].Index;
            coefficients[p] = terms[p].Coefficient;
        }

        entryCount += terms.Length;
        foreach (var term in atoms)
        {
            var helper = HelperFor(term.Handle);
            for (var k = 0; k < helper.ColumnCount; k++)
                AddEntry(helper.FirstColumn + k, term.Coefficient);
        }
    }

    /// <summary>
    /// Adds a multiple of a few terms, sorting them by insertion. False if they are many, or need merging.
    /// </summary>
    private bool TryAddDistinct(ReadOnlySpan<Term> terms, double factor)
    {
        if (terms.Length > TermMerger.InsertionSortLimit)
            return false;
        ReserveEntries(terms.Length);
        var columns = index.AsSpan(entryCount, terms.Length);
        var coefficients = value.AsSpan(entryCount, terms.Length);
        for (var p = 0; p < terms.Length; p++)
        {
            var column = terms[p].Index;
            var coefficient = factor * terms[p].Coefficient;
            var place = p;
            for (; place > 0 && columns[place - 1] > column; place--)
            {
                columns[place] = columns[place - 1];
                coefficients[place] = coefficients[place - 1];
            }

            if (coefficient == 0 || !double.IsFinite(coefficient) || (place > 0 && columns[place - 1] == column))
                return false;
            columns[place] = column;
            coefficients[place] = coefficient;
        }

        entryCount += terms.Length;
        return true;
    }

    private Helper HelperFor(AtomHandle atom)
    {
        // The table is brought up to date only here, so a model with functions in its objective alone never makes it.
        placeOfHelper ??= [];
        while (placeOfHelper.Count < helpers.Count)
            placeOfHelper.Add(helpers[placeOfHelper.Count].Atom.Serial, placeOfHelper.Count);
        if (placeOfHelper.TryGetValue(atom.Serial, out var place))
            return helpers[place];
        AddHelper(atom);
        return helpers[^1];
    }

    private void AddHelper(AtomHandle atom) => helpers.Add(AtomRewrite.For(atom).AddColumns(atom, this));

    private void ReserveEntries(int extra)
    {
        if (entryCount + extra > index.Length)
            ResizeEntries(Math.Max(entryCount + extra, 2 * entryCount));
    }

    private void ResizeEntries(int count)
    {
        Array.Resize(ref index, count);
        Array.Resize(ref value, count);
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
