using System.Runtime.InteropServices;

namespace Halfspace.Algebra;

/// <summary>A multiple of the variable at an index. Packed to 12 bytes, since models hold millions.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly struct Term(int index, double coefficient)
{
    public readonly int Index = index;
    public readonly double Coefficient = coefficient;
}

/// <summary>A multiple of an <c>Abs</c>, <c>Max</c> or <c>Min</c>.</summary>
internal readonly record struct AtomTerm
{
    public readonly AtomHandle Handle;
    public readonly double Coefficient;

    public AtomTerm(AtomHandle handle, double coefficient)
    {
        Handle = handle;
        Coefficient = coefficient;
    }

    public AtomTerm(Atom atom, double coefficient)
        : this(atom.Handle, coefficient)
    {
    }

    public Atom Atom => Handle.ToAtom();

    public void Deconstruct(out Atom atom, out double coefficient)
    {
        atom = Atom;
        coefficient = Coefficient;
    }
}
