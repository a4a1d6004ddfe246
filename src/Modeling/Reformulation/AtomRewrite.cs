using System.Diagnostics;
using Halfspace.Algebra;

namespace Halfspace.Reformulation;

/// <summary>The columns and rows that stand for one function. Its value is the sum of its columns.</summary>
internal readonly record struct Helper(
    AtomHandle Atom, int FirstColumn, int ColumnCount, int FirstRow = 0, int RowCount = 0);

/// <summary>
/// Replaces one kind of function by columns and rows: its epigraph if it is convex, its hypograph if it is concave.
/// A new kind needs a subclass and a line in <see cref="For"/>, its curvature in <see cref="Atom"/>, its value in
/// <see cref="Evaluator"/> and its spelling in <see cref="Notation"/>.
/// </summary>
internal abstract class AtomRewrite
{
    private static readonly AbsRewrite Abs = new();
    private static readonly ExtremumRewrite Extremum = new();

    public static AtomRewrite For(AtomHandle atom) => atom.Kind switch
    {
        AtomKind.Abs => Abs,
        AtomKind.Max or AtomKind.Min => Extremum,
        _ => throw new UnreachableException(),
    };

    /// <summary>An estimate of what it adds to the program, for reserving room.</summary>
    public abstract (int Columns, int Rows, int Entries) SizeOf(AtomHandle atom);

    /// <summary>Called where the function is first used, when a row may be open. So it adds no rows.</summary>
    public abstract Helper AddColumns(AtomHandle atom, ProgramBuilder program);

    /// <summary>Adds the rows that tie the columns to the function's arguments.</summary>
    public abstract void AddRows(Helper helper, ProgramBuilder program);
}
