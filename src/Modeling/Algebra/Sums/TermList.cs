using System.Runtime.CompilerServices;

namespace Halfspace.Algebra;

/// <summary>A growing array of terms, at whose end an expression can be written out flat.</summary>
internal sealed class TermList
{
    // Fewer terms are cheaper to copy than to keep as objects of their own.
    private const int FewestShared = 256;

    public Term[] Items { get; private set; } = [];

    public int Count { get; set; }

    public static Term[] Grown(Term[] items, int count, int needed)
    {
        var grown = GC.AllocateUninitializedArray<Term>(
            (int)Math.Max(needed, Math.Min(2L * items.Length, Array.MaxLength)));
        Array.Copy(items, grown, count);
        return grown;
    }

    /// <summary>
    /// A long sum's own array as a list that nobody may write to, if it is flat already and has little spare room.
    /// </summary>
    public static TermList? TryShare(in Expr expression) =>
        expression is { Body: SumNode { Parts: null } sum, Scale: 1, Extent: >= FewestShared and var length }
        && sum.Terms is var terms && terms.Length - length <= length / 8 && IsCanonical(terms.AsSpan(0, length))
            ? new TermList { Items = terms, Count = length }
            : null;

    public Span<Term> From(int start) => new(Items, start, Count - start);

    public void Reserve(int extra)
    {
        if (Count + extra > Items.Length)
            Items = Grown(Items, Count, Count + extra);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Term term)
    {
        if (Count == Items.Length)
            Reserve(4);
        Items[Count++] = term;
    }

    /// <summary>Lengthens the list, and gives the new places for the caller to fill.</summary>
    public Span<Term> Extend(int extra)
    {
        Reserve(extra);
        Count += extra;
        return From(Count - extra);
    }

    /// <summary>
    /// Appends an expression's terms, merged, without zeros and in order of index, and gives its functions. If a
    /// coefficient overflows, it throws and appends nothing.
    /// </summary>
    public AtomTerm[] AppendFlat(in Expr expression)
    {
        if (expression.Body is SumNode && Math.Abs(expression.Scale) != 1)
            return AppendMultiple(expression);
        var start = Count;
        AtomTerm[] atoms = [];
        Dictionary<int, double>? inheritedErrors = null;
        if (expression.PlainLength is > 0 and var length)
            expression.CopyTo(Extend(length));
        else if (expression.Body is Atom atom)
            atoms = [new AtomTerm(atom, expression.Scale)];
        else if (!expression.IsConstant)
            atoms = GraphFlattener.Flatten(expression, this, out inheritedErrors);
        if (!IsCanonical(From(start)))
            Canonicalize(start, expression.Owner!, inheritedErrors);
        return atoms;
    }

    /// <summary>The same for a multiple of a list of terms.</summary>
    public void AppendFlat(ReadOnlySpan<Term> terms, double factor, VariableTable owner)
    {
        var target = Extend(terms.Length);
        TermMerger.Scale(terms, factor, target);
        if (!IsCanonical(target))
            Canonicalize(Count - terms.Length, owner, null);
    }

    /// <summary>
    /// Merges first and scales afterwards, so that the factor does not round terms that cancel exactly.
    /// </summary>
    private AtomTerm[] AppendMultiple(in Expr expression)
    {
        var start = Count;
        var atoms = AppendFlat(new Expr(expression.Body, expression.Extent, 1));
        foreach (ref var term in From(start))
            term = new Term(term.Index, expression.Scale * term.Coefficient);
        if (!IsCanonical(From(start)))
            Canonicalize(start, expression.Owner!, null);

        var count = 0;
        foreach (var term in atoms)
        {
            var weight = expression.Scale * term.Coefficient;
            if (!double.IsFinite(weight))
            {
                Count = start;
                throw Numbers.BadFactor(weight, new Expr(term.Atom, 0, 1));
            }

            if (weight != 0)
                atoms[count++] = new AtomTerm(term.Handle, weight);
        }

        return count == atoms.Length ? atoms : atoms[..count];
    }

    private static bool IsCanonical(ReadOnlySpan<Term> terms)
    {
        var previous = -1;
        foreach (var term in terms)
        {
            if (term.Index <= previous || term.Coefficient == 0 || !double.IsFinite(term.Coefficient))
                return false;
            previous = term.Index;
        }

        return true;
    }

    private void Canonicalize(int start, VariableTable owner, Dictionary<int, double>? inheritedErrors)
    {
        var terms = From(start);
        Count = start;
        var count = TermMerger.Merge(terms, inheritedErrors);
        foreach (var term in terms[..count])
        {
            if (!double.IsFinite(term.Coefficient))
                throw Numbers.BadCoefficient(term.Coefficient, owner.Names.Printed(term.Index));
        }

        Count += count;
    }
}
