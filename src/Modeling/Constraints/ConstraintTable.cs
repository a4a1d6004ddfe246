using Halfspace.Algebra;
using Halfspace.Solver;

namespace Halfspace.Constraints;

/// <summary>
/// A model's constraints, with their terms in a few long arrays. A constraint keeps its id for good, even when removed.
/// </summary>
internal sealed class ConstraintTable(VariableTable variables)
{
    // A list of this many terms is followed by a new one, since growing it would copy them all.
    private const int BlockTerms = 1 << 16;

    private TermList terms = new();
    private Row[] rows = [];
    private SourceRun[] sources = [];
    private int sourceCount;
    private Dictionary<int, AtomTerm[]>? atoms;
    private int idCount;
    private int removedCount;
    private int[]? liveIds;
    private long boundEdits;

    public VariableTable Variables => variables;

    public NameTable Names { get; } = new("c");

    public SideErrors SideErrors { get; } = new();

    /// <summary>Counts the edits.</summary>
    public long Version { get; private set; }

    /// <summary>Counts the edits other than those of bounds.</summary>
    public long MatrixVersion => Version - boundEdits;

    public bool HasLogic => atoms is not null
        && atoms.Any(entry => !rows[entry.Key].IsRemoved && FlatExpr.HasLogic(entry.Value));

    /// <summary>The id of the next constraint.</summary>
    public int NextId => idCount;

    /// <summary>The constraints that have not been removed, as they are now.</summary>
    public RowOrder Live =>
        removedCount == 0 ? new(idCount, null) : new(idCount - removedCount, liveIds ??= FindLiveIds());

    public ref readonly Row this[int id] => ref rows[id];

    public ReadOnlySpan<Term> TermsOf(int id) => new(rows[id].Block.Items, rows[id].Start, rows[id].Length);

    public AtomTerm[] AtomsOf(int id) => atoms is not null && atoms.TryGetValue(id, out var found) ? found : [];

    /// <summary>What a logical constraint requires; null for an ordinary one. It is stored as 1 ≤ formula.</summary>
    public Atom? FormulaOf(int id) => AtomsOf(id) is [{ Atom: { IsFormula: true } formula }] ? formula : null;

    /// <summary>The id of an ordinary constraint. A logical one has no such part or use.</summary>
    public int Ordinary(int id, string missing) => FormulaOf(id) is { } formula
        ? throw LogicRefusal.NoMeaning(Names.Printed(id), formula, missing)
        : id;

    public FlatExpr Flat(int id) => new(TermsOf(id).ToArray(), AtomsOf(id), 0);

    public SourceLocation SourceOf(int id) =>
        sources[Bisection.CountWhile(sourceCount, k => sources[k].First <= id) - 1].Source;

    public IReadOnlyList<Constraint> Snapshot()
    {
        var live = Live;
        return new ListView<Constraint>(live.Count, row => new Constraint(this, live.IdAt(row)));
    }

    public void RequireOwn(Constraint constraint)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        if (constraint.Table != this)
        {
            throw new ArgumentException(
                $"The constraint {constraint.PrintedName} belongs to another model.", nameof(constraint));
        }
    }

    public int IdOf(Constraint constraint)
    {
        RequireOwn(constraint);
        return constraint.Id < idCount && !rows[constraint.Id].IsRemoved
            ? constraint.Id
            : throw new ArgumentException(
                $"The constraint {constraint.PrintedName} was removed from the model.", nameof(constraint));
    }

    public int Add(
        in Relation relation,
        string? name,
        in SourceLocation source,
        Func<int, string>? member = null,
        int position = 0)
    {
        var body = relation.Normalize(out var lower, out var upper, SideErrors);
        variables.RequireOwn(body, nameof(relation));
        var row = TermList.TryShare(body) is { } shared
            ? new Row { Block = shared, Length = shared.Count }
            : WriteTerms(body);
        Names.Begin(idCount, name, member, position);
        return AppendRow(row, lower, upper, source);
    }

    /// <summary>Adds the rows of a checked matrix.</summary>
    public void AddRows(SparseMatrix matrix, double[] lower, double[] upper, Func<int, string> nameOf)
    {
        Names.Begin(idCount, null, nameOf);
        terms.Reserve(matrix.NonzeroCount);
        var firstId = idCount;
        for (var i = 0; i < matrix.RowCount; i++)
        {
            var row = new Row { Block = terms, Start = terms.Count, Capacity = matrix.Transposed.Length(i) };
            terms.Extend(row.Capacity);
            AppendRow(row, lower[i], upper[i], SourceLocation.None);
        }

        // Filling column by column leaves each row in order.
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            for (var p = matrix.Start[j]; p < matrix.Start[j + 1]; p++)
            {
                ref var row = ref rows[firstId + matrix.Index[p]];
                terms.Items[row.Start + row.Length++] = new Term(j, matrix.Value[p]);
            }
        }
    }

    /// <summary>Takes back the constraints from an id on, as if they had never been added.</summary>
    public void Truncate(int firstId)
    {
        for (; idCount > firstId; idCount--)
        {
            atoms?.Remove(idCount - 1);
            removedCount -= rows[idCount - 1].IsRemoved ? 1 : 0;
        }

        while (sourceCount > 0 && sources[sourceCount - 1].First >= firstId)
            sourceCount--;
        Names.Truncate(firstId);
        liveIds = null;
        Version++;
    }

    public void Remove(int id)
    {
        rows[id].IsRemoved = true;
        removedCount++;
        Names.Retire(id);
        liveIds = null;
        Version++;
    }

    public void SetBounds(int id, in Domain bounds)
    {
        var functions = new FlatExpr([], AtomsOf(Ordinary(id, "bounds")), 0).ToExpr(variables);
        var forbidden = CurvatureCheck.Forbidden(
            bounds.Lower > double.NegativeInfinity, bounds.Upper < double.PositiveInfinity);
        if (functions.Shape.May(forbidden))
        {
            var side = functions.Shape.May(forbidden & (Shape.Convex | Shape.StrictBelow)) ? "lower" : "upper";
            throw CurvatureCheck.Refusal($"set the {side} bound of {Names.Printed(id)}", functions, forbidden, side);
        }

        rows[id].Lower = bounds.Lower;
        rows[id].Upper = bounds.Upper;
        boundEdits++;
        Version++;
    }

    public double Coefficient(int id, int index) => Find(id, index, out var place) ? TermsOf(id)[place].Coefficient : 0;

    public void SetCoefficient(int id, int index, double value)
    {
        if (!double.IsFinite(value))
            throw Numbers.BadCoefficient(value, $"{variables.Names.Printed(index)} in {Names.Printed(id)}");
        ref var row = ref rows[Ordinary(id, "coefficients")];
        var oldCount = Find(id, index, out var place) ? 1 : 0;
        var newCount = value == 0 ? 0 : 1;
        if (Math.Max(row.Length, row.Length + newCount - oldCount) > row.Capacity)
            MoveToEnd(ref row);
        var at = row.Start + place;
        var items = row.Block.Items;
        Array.Copy(items, at + oldCount, items, at + newCount, row.Length - place - oldCount);
        if (value != 0)
            items[at] = new Term(index, value);
        row.Length += newCount - oldCount;
        Version++;
    }

    /// <summary>Stores the terms and the functions of the next row.</summary>
    private Row WriteTerms(in Expr body)
    {
        // Only a plain sum tells its length in advance. Any other is likely to be as long as the last.
        Reserve(body.PlainLength is > 0 and var plain ? plain : idCount > 0 ? rows[idCount - 1].Length : 0);
        var start = terms.Count;
        if (terms.AppendFlat(body) is { Length: > 0 } functions)
            (atoms ??= [])[idCount] = functions;
        var length = terms.Count - start;
        return new Row { Block = terms, Start = start, Length = length, Capacity = length };
    }

    /// <summary>Starts a new block if the open one is long, and has no room for so many more terms.</summary>
    private void Reserve(int count)
    {
        if (terms.Items.Length < BlockTerms || count <= terms.Items.Length - terms.Count)
            return;

        // With room for several such rows, little is left over at the end.
        terms = new TermList();
        terms.Reserve(Math.Max(count, (int)Math.Clamp(8L * count, BlockTerms, 16 * BlockTerms)));
    }

    /// <summary>Gives a full row twice the room, so that adding terms one by one stays linear.</summary>
    private void MoveToEnd(ref Row row)
    {
        row.Capacity = (2 * row.Length) + 1;
        Reserve(row.Capacity);
        var start = terms.Count;
        terms.Extend(row.Capacity);
        Array.Copy(row.Block.Items, row.Start, terms.Items, start, row.Length);
        row.Block = terms;
        row.Start = start;
    }

    /// <summary>Whether a row has a term for a variable, and the place where it is or belongs.</summary>
    private bool Find(int id, int index, out int place)
    {
        var items = rows[id].Block.Items;
        var start = rows[id].Start;
        place = Bisection.CountWhile(rows[id].Length, p => items[start + p].Index < index);
        return place < rows[id].Length && items[start + place].Index == index;
    }

    private int AppendRow(in Row row, double lower, double upper, in SourceLocation source)
    {
        if (sourceCount == 0 || !sources[sourceCount - 1].Continues(source))
        {
            if (sourceCount == sources.Length)
                Array.Resize(ref sources, Math.Max(4, 2 * sourceCount));
            sources[sourceCount++] = new SourceRun(idCount, source);
        }

        if (idCount == rows.Length)
            Array.Resize(ref rows, Math.Max(4, 2 * idCount));
        rows[idCount] = row with { Lower = lower, Upper = upper };
        liveIds = null;
        Version++;
        return idCount++;
    }

    private int[] FindLiveIds() => [.. Enumerable.Range(0, idCount).Where(id => !rows[id].IsRemoved)];

    internal struct Row
    {
        public double Lower;
        public double Upper;
        public TermList Block;
        public int Start;
        public int Length;

        /// <summary>The room that may be written to: none while the terms are shared with an expression.</summary>
        public int Capacity;
        public bool IsRemoved;
    }

    private readonly record struct SourceRun(int First, SourceLocation Source)
    {
        public bool Continues(in SourceLocation next) =>
            Source.Line == next.Line && Source.Text == next.Text && Source.File == next.File;
    }
}
