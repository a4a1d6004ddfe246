using System.Runtime.CompilerServices;

namespace Halfspace.Algebra;

/// <summary>
/// Refers to a function for as long as a model lives: to its <see cref="Atom"/> or, for a residual, to its place in a
/// <see cref="ResidualBlock"/>, so that no object need be kept for it.
/// </summary>
internal readonly record struct AtomHandle(Node Holder, int Start)
{
    /// <summary>
    /// Whether it is the absolute value of <see cref="ResidualTerms"/> plus <see cref="ResidualConstant"/>.
    /// </summary>
    public bool IsResidual => Holder.GetType() == typeof(ResidualBlock);

    /// <summary>Neither merged nor in order.</summary>
    public ReadOnlySpan<Term> ResidualTerms => IsResidual ? Block.TermsAt(Start) : default;

    public double ResidualConstant => IsResidual ? Block.ConstantAt(Start) : 0;

    public AtomKind Kind => IsResidual ? AtomKind.Abs : ToAtom().Kind;

    public long Serial => IsResidual ? Block.SerialAt(Start) : ToAtom().Serial;

    private ResidualBlock Block => Unsafe.As<ResidualBlock>(Holder);

    /// <summary>The function that one of a sum's parts is a multiple of; null if that part is a sum itself.</summary>
    public static AtomHandle? OfPart(in Expr part) =>
        part.Body?.GetType() == typeof(ResidualBlock) ? new AtomHandle(Unsafe.As<Node>(part.Body), part.Extent)
        : (part.Body as Atom)?.Handle;

    /// <summary>The function as an object, which for a residual is a new one each time.</summary>
    public Atom ToAtom() => IsResidual ? new Atom(Block, Start) : Unsafe.As<Atom>(Holder);

    /// <summary>A multiple of the function, in the form that only a sum's parts may have.</summary>
    public Expr ToPart(double scale) => new(Holder, Start, scale);
}
