using System.Runtime.CompilerServices;
using Halfspace.Solver;

namespace Halfspace.Algebra;

/// <summary>Adds up a sequence of expressions into one node.</summary>
internal sealed class SumBuilder(int expectedCount)
{
    // Past this length the parts go on in a new array, since each copy of references is work for the collector.
    private const int PartsInChunk = 4096;

    private readonly TermList terms = new();
    private List<Expr[]>? fullChunks;
    private Expr[]? parts;
    private int partCount;
    private VariableTable? owner;
    private Shape shape;
    private MergedSum constant;

    public static SumBuilder For<T>(IEnumerable<T> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        return new SumBuilder(items is IReadOnlyCollection<T> collection ? collection.Count : 0);
    }

    /// <summary>The sum of the products of two arrays of one length, with no builder to allocate.</summary>
    public static Expr Dot(double[] factors, Variable[] variables)
    {
        var terms = new Term[factors.Length + SumNode.RoomToGrow];
        var count = 0;
        VariableTable? owner = null;
        for (var k = 0; k < factors.Length; k++)
        {
            var product = factors[k] * variables[k];
            if (product.IsConstant)
                continue;
            if (product.Body != owner)
                owner = VariableTable.Common(owner, product.Owner);
            terms[count++] = new Term(product.Extent, product.Scale);
        }

        return owner is null ? default : new Expr(new SumNode(owner, Shape.AnySign, null, terms, count), count, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Expr item)
    {
        if (item.Constant != 0)
            constant.Add(item.RoundedConstant);
        if (item.Body == owner && terms.Count > 0)
            terms.Add(new Term(item.Extent, item.Scale));
        else if (!item.IsConstant)
            AddAny(item);
    }

    public Expr Build()
    {
        var total = constant.Total;
        if (double.IsNaN(total.Value))
            throw Numbers.OppositeInfinities();
        if (owner is null)
            return new Expr(null, 0, 0, total);
        return new Expr(new SumNode(owner, shape, AllParts(), terms.Items, terms.Count), terms.Count, 1, total);
    }

    private Expr[]? AllParts()
    {
        if (fullChunks is null)
            return parts?.Length > partCount ? parts[..partCount] : parts;
        var all = new Expr[fullChunks.Sum(chunk => chunk.Length) + partCount];
        var count = 0;
        foreach (var chunk in fullChunks)
        {
            chunk.CopyTo(all, count);
            count += chunk.Length;
        }

        Array.Copy(parts!, 0, all, count, partCount);
        return all;
    }

    private void AddAny(in Expr item)
    {
        if (item.Owner != owner)
            owner = VariableTable.Common(owner, item.Owner);
        shape |= item.BodyShape;
        if (item.CopyLength is > 0 and var length)
        {
            if (terms.Count == 0)
                terms.Reserve(expectedCount + SumNode.RoomToGrow);
            item.CopyTo(terms.Extend(length));
        }
        else if (item is { Extent: <= Expr.CopyLimit, Scale: 1 }
            && item.AsSum is { Parts: [{ Body: not SumNode } function] } sum)
        {
            // A function plus a few terms, as in a quantile loss, is taken apart so that its node need not live on.
            AddPart(function);
            sum.Prefix(item.Extent).CopyTo(terms.Extend(item.Extent));
        }
        else
        {
            AddPart(item);
        }
    }

    private void AddPart(in Expr part)
    {
        if (partCount >= PartsInChunk && partCount == parts!.Length)
        {
            (fullChunks ??= []).Add(parts);
            parts = new Expr[PartsInChunk];
            partCount = 0;
        }

        // A sum that begins with a part is likely to consist of them.
        if (parts is null || partCount == parts.Length)
            Array.Resize(ref parts, Math.Max((2 * partCount) + 1, terms.Count == 0 ? expectedCount : 0));
        parts[partCount++] = part.Body is Atom atom ? atom.Handle.ToPart(part.Scale) : part;
    }
}
