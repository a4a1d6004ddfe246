namespace Halfspace.Expressions;

/// <summary>
/// Multiplies out a sum of sums. Each node is visited once, however often it is shared, and passes the total of its weights
/// on to its parts, so the work is linear in the size of the graph. Nothing recurses. Functions are not entered.
/// </summary>
internal static class GraphFlattener
{
    public static AtomTerm[] Flatten(in Expr root, TermList terms)
    {
        var visits = new Dictionary<object, Visit>();
        var partsFirst = Order(root, visits);
        visits[root.Body!].AddWeight(root.Extent, root.Scale);
        var termCount = 0;
        for (var k = partsFirst.Count - 1; k >= 0; k--)
        {
            var visit = partsFirst[k];
            termCount += visit.Length;
            if (visit.Node is Atom function && !double.IsFinite(visit.Weight))
                throw Numbers.BadFactor(visit.Weight, new Expr(function, 0, 1, 0));
            foreach (var part in visit.Parts)
                visits[part.Body!].AddWeight(part.Extent, visit.Weight * part.Scale);
        }

        terms.Reserve(termCount);
        var atoms = new List<AtomTerm>();
        foreach (var visit in partsFirst)
        {
            if (visit.Node is SumNode sum)
                visit.Write(sum.Prefix(visit.Length), terms.Extend(visit.Length));
            else if (visit.Weight != 0)
                atoms.Add(new AtomTerm((Atom)visit.Node, visit.Weight));
        }

        return [.. atoms];
    }

    private static List<Visit> Order(in Expr root, Dictionary<object, Visit> visits)
    {
        var order = new List<Visit>();
        var path = new Stack<Visit>();
        path.Push(visits[root.Body!] = new Visit(root.Body!, root.Extent));
        while (path.TryPeek(out var visit))
        {
            if (visit.NextPart == visit.Parts.Length)
            {
                order.Add(path.Pop());
                continue;
            }

            var part = visit.Parts[visit.NextPart++];
            if (visits.TryGetValue(part.Body!, out var seen))
                seen.AddPrefix(part.Extent);
            else
                path.Push(visits[part.Body!] = new Visit(part.Body!, part.Extent));
        }

        return order;
    }

    private sealed class Visit(object node, int length)
    {
        // Where prefixes of several lengths are in use, as in a sum of running totals: the weight of each length.
        private double[]? weightOfPrefix;
        private bool hasSeveralPrefixes;

        public object Node => node;

        public Expr[] Parts { get; } = (node as SumNode)?.Parts ?? [];

        public int NextPart { get; set; }

        /// <summary>The longest prefix in use.</summary>
        public int Length { get; private set; } = length;

        public double Weight { get; private set; }

        public void AddPrefix(int prefix)
        {
            hasSeveralPrefixes |= prefix != Length;
            Length = Math.Max(Length, prefix);
        }

        public void AddWeight(int prefix, double weight)
        {
            Weight += weight;
            if (hasSeveralPrefixes)
                (weightOfPrefix ??= new double[Length + 1])[prefix] += weight;
        }

        public void Write(ReadOnlySpan<Term> source, Span<Term> target)
        {
            var weight = weightOfPrefix is null ? Weight : 0;
            for (var p = source.Length - 1; p >= 0; p--)
            {
                if (weightOfPrefix is not null)
                    weight += weightOfPrefix[p + 1];
                target[p] = new Term(source[p].Index, weight * source[p].Coefficient);
            }
        }
    }
}
