using Halfspace.Storage;

namespace Halfspace.Expressions;

/// <summary>A growing array of terms, at whose end an expression can be written out flat.</summary>
internal sealed class TermList
{
    private const int InsertionSortLimit = 24;

    // Terms are merged in a dense array, with no sorting, when at least one index in this many is used.
    private const int DenseSpread = 16;

    public Term[] Items { get; private set; } = [];

    public int Count { get; set; }

    public static Term[] Grown(Term[] items, int count, int needed)
    {
        var grown = GC.AllocateUninitializedArray<Term>((int)Math.Max(needed, Math.Min(2L * items.Length, Array.MaxLength)));
        Array.Copy(items, grown, count);
        return grown;
    }

    public Span<Term> From(int start) => new(Items, start, Count - start);

    public void Reserve(int extra)
    {
        if (Count + extra > Items.Length)
            Items = Grown(Items, Count, Count + extra);
    }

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
    /// Appends an expression's terms, merged, without zeros and in order of index, and gives its functions. If a coefficient
    /// overflows, it throws and appends nothing.
    /// </summary>
    public AtomTerm[] AppendFlat(in Expr expression)
    {
        var start = Count;
        AtomTerm[] atoms = [];
        if (expression.PlainLength is > 0 and var length)
            expression.CopyTo(Extend(length));
        else if (expression.Body is Atom atom)
            atoms = [new AtomTerm(atom, expression.Scale)];
        else if (!expression.IsConstant)
            atoms = GraphFlattener.Flatten(expression, this);
        if (!IsCanonical(From(start)))
            Canonicalize(start, expression.Owner!);
        return atoms;
    }

    /// <summary>The same for a multiple of a list of terms.</summary>
    public void AppendFlat(ReadOnlySpan<Term> terms, double factor, VariableTable owner)
    {
        var target = Extend(terms.Length);
        for (var p = 0; p < terms.Length; p++)
            target[p] = new Term(terms[p].Index, factor * terms[p].Coefficient);
        if (!IsCanonical(target))
            Canonicalize(Count - terms.Length, owner);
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

    private static void InsertionSort(Span<Term> terms)
    {
        for (var i = 1; i < terms.Length; i++)
        {
            var term = terms[i];
            var place = i;
            for (; place > 0 && terms[place - 1].Index > term.Index; place--)
                terms[place] = terms[place - 1];
            terms[place] = term;
        }
    }

    /// <summary>Sorts by index, perhaps merging on the way, and gives the number of terms left.</summary>
    private static int SortMany(Span<Term> terms)
    {
        var (least, greatest) = (int.MaxValue, 0);
        foreach (var term in terms)
            (least, greatest) = (Math.Min(least, term.Index), Math.Max(greatest, term.Index));
        if ((greatest - least) / DenseSpread > terms.Length)
        {
            var keys = new int[terms.Length];
            for (var p = 0; p < keys.Length; p++)
                keys[p] = terms[p].Index;
            keys.AsSpan().Sort(terms);
            return terms.Length;
        }

        var sums = new double[greatest - least + 1];
        foreach (var term in terms)
            sums[term.Index - least] += term.Coefficient;
        var count = 0;
        for (var k = 0; k < sums.Length; k++)
        {
            if (sums[k] != 0)
                terms[count++] = new Term(least + k, sums[k]);
        }

        return count;
    }

    private void Canonicalize(int start, VariableTable owner)
    {
        var terms = From(start);
        if (terms.Length <= InsertionSortLimit)
            InsertionSort(terms);
        else
            terms = terms[..SortMany(terms)];

        Count = start;
        var count = 0;
        for (var p = 0; p < terms.Length;)
        {
            var index = terms[p].Index;
            var sum = 0.0;
            while (p < terms.Length && terms[p].Index == index)
                sum += terms[p++].Coefficient;
            if (!double.IsFinite(sum))
                throw Numbers.BadCoefficient(sum, owner.Names.Printed(index));
            if (sum != 0)
                terms[count++] = new Term(index, sum);
        }

        Count += count;
    }
}
