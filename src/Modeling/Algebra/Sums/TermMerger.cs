using Halfspace.Solver;

namespace Halfspace.Algebra;

/// <summary>
/// Puts terms in order of index, adds up those of one variable by <see cref="MergedSum"/>, and drops zeros.
/// </summary>
internal static class TermMerger
{
    public const int InsertionSortLimit = 24;

    // Terms are merged through a table, with no sorting, when at least one index in this many is used.
    private const int DenseSpread = 16;

    /// <summary>Merges in place, and gives the number of terms left.</summary>
    /// <param name="terms">The terms, in any order.</param>
    /// <param name="inheritedErrors">By index: the error that merging has already left in some of the terms.</param>
    public static int Merge(Span<Term> terms, Dictionary<int, double>? inheritedErrors)
    {
        if (terms.Length <= InsertionSortLimit)
        {
            InsertionSort(terms);
            return MergeNeighbours(terms, inheritedErrors);
        }

        var least = int.MaxValue;
        var greatest = 0;
        foreach (var term in terms)
        {
            least = Math.Min(least, term.Index);
            greatest = Math.Max(greatest, term.Index);
        }

        if ((greatest - least) / DenseSpread <= terms.Length)
            return MergeByTable(terms, least, greatest, inheritedErrors);
        var keys = new int[terms.Length];
        for (var p = 0; p < keys.Length; p++)
            keys[p] = terms[p].Index;
        keys.AsSpan().Sort(terms);
        return MergeNeighbours(terms, inheritedErrors);
    }

    /// <summary>
    /// Writes a multiple of some terms. In a short list, whole coefficients of one variable are added first, and leave
    /// a zero behind: scaling would round two timestamps before their exact difference is taken.
    /// </summary>
    public static void Scale(ReadOnlySpan<Term> source, double factor, Span<Term> target)
    {
        if (factor == 1)
        {
            source.CopyTo(target);
            return;
        }

        var seen = 0UL;
        var repeated = 0UL;
        for (var p = 0; p < source.Length; p++)
        {
            var index = source[p].Index;
            var coefficient = source[p].Coefficient;
            target[p] = new Term(index, factor * coefficient);
            repeated |= seen & (1UL << index);
            seen |= 1UL << index;
        }

        if (repeated != 0 && factor != -1 && source.Length <= Expr.CopyLimit)
            ScaleAfterAddingWholes(source, factor, target[..source.Length]);
    }

    private static void ScaleAfterAddingWholes(ReadOnlySpan<Term> source, double factor, Span<Term> target)
    {
        source.CopyTo(target);
        for (var p = 0; p < target.Length; p++)
        {
            var index = target[p].Index;
            var sum = target[p].Coefficient;
            for (var q = p + 1; q < target.Length && double.IsInteger(sum); q++)
            {
                var other = target[q].Coefficient;
                if (target[q].Index != index || !double.IsInteger(other) || DoubleDouble.Sum(sum, other).Tail != 0)
                    continue;
                sum += other;
                target[q] = new Term(index, 0);
            }

            target[p] = new Term(index, factor * sum);
        }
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

    private static int MergeNeighbours(Span<Term> terms, Dictionary<int, double>? inheritedErrors)
    {
        var count = 0;
        for (var p = 0; p < terms.Length;)
        {
            var term = terms[p++];
            if (p < terms.Length && terms[p].Index == term.Index)
            {
                var sum = default(MergedSum);
                sum.Add(term.Coefficient);
                while (p < terms.Length && terms[p].Index == term.Index)
                    sum.Add(terms[p++].Coefficient);
                term = Merged(term.Index, sum, inheritedErrors);
            }

            if (term.Coefficient != 0)
                terms[count++] = term;
        }

        return count;
    }

    private static int MergeByTable(Span<Term> terms, int least, int greatest, Dictionary<int, double>? inheritedErrors)
    {
        var coefficients = new double[greatest - least + 1];
        var hasRepeats = false;
        for (var p = 0; p < terms.Length && !hasRepeats; p++)
        {
            hasRepeats = coefficients[terms[p].Index - least] != 0;
            coefficients[terms[p].Index - least] = terms[p].Coefficient;
        }

        if (hasRepeats)
        {
            var sums = new MergedSum[coefficients.Length];
            foreach (var term in terms)
                sums[term.Index - least].Add(term.Coefficient);
            for (var k = 0; k < sums.Length; k++)
                coefficients[k] = Merged(least + k, sums[k], inheritedErrors).Coefficient;
        }

        var count = 0;
        for (var k = 0; k < coefficients.Length; k++)
        {
            if (coefficients[k] != 0)
                terms[count++] = new Term(least + k, coefficients[k]);
        }

        return count;
    }

    private static Term Merged(int index, in MergedSum sum, Dictionary<int, double>? inheritedErrors)
    {
        var (value, error) = sum.Total;
        var inherited = inheritedErrors?.GetValueOrDefault(index) ?? 0;
        return new Term(index, Math.Abs(value) < error + inherited ? 0 : value);
    }
}
