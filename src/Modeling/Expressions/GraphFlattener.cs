namespace Halfspace.Expressions;

/// <summary>
/// Multiplies out a sum of sums. Each node is visited once, however often it is shared, and passes the total of its weights
/// on to its parts, so the work is linear in the size of the graph. Nothing recurses. Functions are not entered.
/// </summary>
internal static class GraphFlattener
{
    public static AtomTerm[] Flatten(in Expr root, TermList terms)
    {
        var visits = new Dictionary<SumNode, Visit>();
        var partsFirst = Order((SumNode)root.Body!, root.Extent, visits);
        partsFirst[^1].AddWeight(root.Extent, root.Scale);
        var (termCount, atomCount) = (0, 0);
        for (var k = partsFirst.Count - 1; k >= 0; k--)
        {
            var visit = partsFirst[k];
            termCount += visit.Length;
            foreach (var part in visit.Parts)
            {
                if (part.Body is SumNode sum)
                    visits[sum].AddWeight(part.Extent, visit.Weight * part.Scale);
                else
                    atomCount++;
            }
        }

        var atoms = atomCount == 0 ? [] : Atoms(partsFirst, atomCount);
        terms.Reserve(termCount);
        foreach (var visit in partsFirst)
            visit.Write(terms.Extend(visit.Length));
        return atoms;
    }

    private static List<Visit> Order(SumNode root, int length, Dictionary<SumNode, Visit> visits)
    {
        var order = new List<Visit>();
        var path = new Stack<Visit>();
        path.Push(new Visit(root, length));
        while (path.TryPeek(out var visit))
        {
            if (visit.NextPart == visit.Parts.Length)
            {
                order.Add(path.Pop());
                continue;
            }

            var part = visit.Parts[visit.NextPart++];
            if (part.Body is not SumNode sum)
                continue;
            if (visits.TryGetValue(sum, out var seen))
                seen.AddPrefix(part.Extent);
            else
                path.Push(visits[sum] = new Visit(sum, part.Extent));
        }

        return order;
    }

    private static AtomTerm[] Atoms(List<Visit> visits, int count)
    {
        var atoms = new AtomTerm[count];
        var (next, lastSerial, isFinal) = (0, 0L, true);
        foreach (var visit in visits)
        {
            foreach (var part in visit.Parts)
            {
                if (part.Body is not Atom atom)
                    continue;
                var weight = visit.Weight * part.Scale;
                atoms[next++] = new AtomTerm(atom, weight);

                // Rising serial numbers show, without a table, that no function repeats.
                isFinal &= atom.Serial > lastSerial && weight != 0 && double.IsFinite(weight);
                lastSerial = atom.Serial;
            }
        }

        return isFinal ? atoms : Merged(atoms);
    }

    private static AtomTerm[] Merged(AtomTerm[] atoms)
    {
        var firstPlace = new Dictionary<long, int>(atoms.Length);
        for (var k = 0; k < atoms.Length; k++)
        {
            var (atom, weight) = atoms[k];
            if (firstPlace.TryAdd(atom.Serial, k))
                continue;
            var first = firstPlace[atom.Serial];
            (atoms[first], atoms[k]) = (new AtomTerm(atom, atoms[first].Coefficient + weight), default);
        }

        return Array.Find(atoms, term => !double.IsFinite(term.Coefficient)) is { Atom: { } overflowed, Coefficient: var factor }
            ? throw Numbers.BadFactor(factor, new Expr(overflowed, 0, 1, 0))
            : Array.FindAll(atoms, term => term.Coefficient != 0);
    }

    private sealed class Visit(SumNode node, int length)
    {
        // Where prefixes of several lengths are in use, as in a sum of running totals: the weight of each length.
        private double[]? weightOfPrefix;
        private bool hasSeveralPrefixes;

        public Expr[] Parts => node.Parts ?? [];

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

        public void Write(Span<Term> target)
        {
            var source = node.Prefix(Length);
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
