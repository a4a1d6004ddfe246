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
    public bool IsResidual => Holder is ResidualBlock;

    /// <summary>Neither merged nor in order.</summary>
    public ReadOnlySpan<Term> ResidualTerms => Holder is ResidualBlock block ? block.TermsAt(Start) : default;

    public double ResidualConstant => ((ResidualBlock)Holder).ConstantAt(Start);

    public AtomKind Kind => Holder is Atom atom ? atom.Kind : AtomKind.Abs;

    public long Serial => Holder is ResidualBlock block ? block.SerialAt(Start) : Unsafe.As<Atom>(Holder).Serial;

    /// <summary>The function that one of a sum's parts is a multiple of; null if that part is a sum itself.</summary>
    public static AtomHandle? OfPart(in Expr part) =>
        part.Body is ResidualBlock block ? new AtomHandle(block, part.Extent) : (part.Body as Atom)?.Handle;

    /// <summary>The function as an object, which for a residual is a new one each time.</summary>
    public Atom ToAtom() => Holder as Atom ?? new Atom((ResidualBlock)Holder, Start);

    /// <summary>A multiple of the function, in the form that only a sum's parts may have.</summary>
    public Expr ToPart(double scale) => new(Holder, Start, scale);
}
