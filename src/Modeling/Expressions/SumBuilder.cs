using Halfspace.Storage;

namespace Halfspace.Expressions;

/// <summary>Adds up a sequence of expressions into one node.</summary>
internal sealed class SumBuilder(int expectedCount)
{
    private readonly TermList terms = new();
    private List<Expr>? parts;
    private VariableTable? owner;
    private Shape shape;
    private double constant;

    public static SumBuilder For<T>(IEnumerable<T> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        return new SumBuilder(items is IReadOnlyCollection<T> collection ? collection.Count : 0);
    }

    public void Add(in Expr item)
    {
        constant += item.Constant;
        if (item.Body == owner && terms.Count > 0)
            terms.Add(new Term(item.Extent, item.Scale));
        else if (!item.IsConstant)
            AddAny(item);
    }

    public Expr Build() =>
        double.IsNaN(constant) ? throw Numbers.OppositeInfinities()
        : owner is null ? constant
        : new Expr(new SumNode(owner, shape, parts?.ToArray(), terms.Items, terms.Count), terms.Count, 1, constant);

    private void AddAny(in Expr item)
    {
        owner = VariableTable.Common(owner, item.Owner);
        shape |= item.BodyShape;
        if (item.CopyLength is > 0 and var length)
        {
            if (terms.Count == 0)
                terms.Reserve(expectedCount);
            item.CopyTo(terms.Extend(length));
        }
        else
        {
            (parts ??= []).Add(item);
        }
    }
}
