using Halfspace.Solver;

namespace Halfspace.Algebra;

/// <summary>
/// Multiplies out a sum of sums. Each node is visited once, however often it is shared, and passes the total of its
/// weights on to its parts, so the work is linear in the size of the graph. Nothing recurses. Functions are not
/// entered.
/// </summary>
internal static class GraphFlattener
{
    /// <summary>Appends the terms, not yet merged, and gives the functions.</summary>
    /// <param name="root">A sum.</param>
    /// <param name="terms">Where the terms go.</param>
    /// <param name="inheritedErrors">By index: the error that cancellation among weights has left in the terms.</param>
    public static AtomTerm[] Flatten(in Expr root, TermList terms, out Dictionary<int, double>? inheritedErrors)
    {
        var visits = new Dictionary<SumNode, Visit>();
        var partsFirst = Order((SumNode)root.Body!, root.Extent, visits);
        partsFirst[^1].AddWeight(root.Extent, root.Scale);
        var termCount = 0;
        var atomCount = 0;
        for (var k = partsFirst.Count - 1; k >= 0; k--)
        {
            var visit = partsFirst[k];
            termCount += visit.Length;
            foreach (ref readonly var part in visit.Parts)
            {
                if (part.AsSum is { } sum)
                    visits[sum].AddWeight(part.Extent, visit.Weight * part.Scale);
                else
                    atomCount++;
            }
        }

        var atoms = atomCount == 0 ? [] : Atoms(partsFirst, atomCount);
        terms.Reserve(termCount);
        inheritedErrors = null;
        foreach (var visit in partsFirst)
            visit.Write(terms.Extend(visit.Length), ref inheritedErrors);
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

            ref readonly var part = ref visit.Parts[visit.NextPart++];
            if (part.AsSum is not { } sum)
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
        var next = 0;
        var lastOfResidual = 0L;
        var lastOfOther = 0L;
        var isFinal = true;
        foreach (var visit in visits)
        {
            var visitWeight = visit.Weight.Value;
            foreach (ref readonly var part in visit.Parts)
            {
                if (AtomHandle.OfPart(part) is not { } atom)
                    continue;
                var weight = visitWeight * part.Scale;
                atoms[next++] = new AtomTerm(atom, weight);

                // Rising serial numbers show, without a table, that no function repeats. Residuals have a series of
                // their own.
                ref var lastSerial = ref atom.IsResidual ? ref lastOfResidual : ref lastOfOther;
                isFinal &= atom.Serial > lastSerial && weight != 0 && double.IsFinite(weight);
                lastSerial = atom.Serial;
            }
        }

        return isFinal ? atoms : MergedAtoms(visits, count);
    }

    private static AtomTerm[] MergedAtoms(List<Visit> visits, int count)
    {
        var atoms = new List<AtomHandle>(count);
        var weights = new Dictionary<long, MergedSum>(count);
        foreach (var visit in visits)
        {
            foreach (ref readonly var part in visit.Parts)
            {
                if (AtomHandle.OfPart(part) is not { } atom)
                    continue;
                var isKnown = weights.TryGetValue(atom.Serial, out var weight);
                weight.Add(visit.Weight * part.Scale);
                weights[atom.Serial] = weight;
                if (!isKnown)
                    atoms.Add(atom);
            }
        }

        return [.. atoms.Select(Weighted).Where(term => term.Coefficient != 0)];

        AtomTerm Weighted(AtomHandle atom) => weights[atom.Serial].Value is var weight && double.IsFinite(weight)
            ? new AtomTerm(atom, weight)
            : throw Numbers.BadFactor(weight, new Expr(atom.ToAtom(), 0, 1));
    }

    private sealed class Visit(SumNode node, int length)
    {
        // Where prefixes of several lengths are in use, as in a sum of running totals: the weight of each length.
        private MergedSum[]? weightOfPrefix;
        private MergedSum totalWeight;
        private bool hasSeveralPrefixes;

        public ReadOnlySpan<Expr> Parts => node.Parts;

        public int NextPart { get; set; }

        /// <summary>The longest prefix in use.</summary>
        public int Length { get; private set; } = length;

        public Rounded Weight => totalWeight.Total;

        public void AddPrefix(int prefix)
        {
            hasSeveralPrefixes |= prefix != Length;
            Length = Math.Max(Length, prefix);
        }

        public void AddWeight(int prefix, Rounded weight)
        {
            totalWeight.Add(weight);
            if (hasSeveralPrefixes)
                (weightOfPrefix ??= new MergedSum[Length + 1])[prefix].Add(weight);
        }

        public void Write(Span<Term> target, ref Dictionary<int, double>? inheritedErrors)
        {
            var source = node.Prefix(Length);
            if (weightOfPrefix is null)
            {
                Write(source, Weight, target, ref inheritedErrors);
                return;
            }

            var weight = default(MergedSum);
            for (var p = source.Length - 1; p >= 0; p--)
            {
                weight.Add(weightOfPrefix[p + 1].Total);
                Write(source.Slice(p, 1), weight.Total, target[p..], ref inheritedErrors);
            }
        }

        private static void Write(
            ReadOnlySpan<Term> source, Rounded weight, Span<Term> target, ref Dictionary<int, double>? errors)
        {
            TermMerger.Scale(source, weight.Value, target);

            // Merging allows each term the error of an ordinary number, so only a weight with much more is noted.
            if (!(weight.Error > 2 * Rounded.ErrorOf(weight.Value)))
                return;
            errors ??= [];
            foreach (var term in source)
                errors[term.Index] = errors.GetValueOrDefault(term.Index) + (weight * term.Coefficient).Error;
        }
    }
}
