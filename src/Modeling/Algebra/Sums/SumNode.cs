namespace Halfspace.Algebra;

/// <summary>
/// A fixed set of shared parts plus a list of terms that only grows. An expression refers to the node and to a prefix
/// of the list, so the expression that ends where the list ends can be extended in place without changing any other.
/// That makes a summing loop linear. The constants of the parts do not count: an expression carries its whole constant
/// itself.
/// </summary>
internal sealed class SumNode(VariableTable owner, Shape shape, Expr[]? parts, Term[] terms, int count)
    : Node(owner, shape)
{
    /// <summary>Spare terms in a new list, since a few more often follow.</summary>
    public const int RoomToGrow = 2;

    /// <summary>Sums and functions. Read the latter through <see cref="AtomHandle.OfPart"/>.</summary>
    public readonly Expr[]? Parts = parts;

    private Term[] terms = terms;
    private int claimed = count;

    /// <summary>The prefix of any expression never changes.</summary>
    public Term[] Terms => terms;

    public ReadOnlySpan<Term> Prefix(int length) => new(terms, 0, length);

    /// <summary>
    /// Gives room for more terms after a prefix, or an empty span if another expression has that room already.
    /// The claim is atomic, so threads may extend a shared expression at the same time.
    /// </summary>
    public Span<Term> Claim(int prefix, int extra)
    {
        if (Interlocked.CompareExchange(ref claimed, prefix + extra, prefix) != prefix)
            return default;
        if (prefix + extra > terms.Length)
            Volatile.Write(ref terms, TermList.Grown(terms, prefix, prefix + extra));
        return new Span<Term>(terms, prefix, extra);
    }
}
