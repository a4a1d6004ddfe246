using Halfspace.Algebra;

namespace Halfspace.Reformulation;

/// <summary>
/// |e| becomes p + n, with e = p − n and p, n ≥ 0. That is at least |e|, and the curvature rules see to it that smaller
/// is never worse. One equation keeps the basis half the size that t ≥ e, t ≥ −e would give.
/// The way back drops p, n and the row: the user's own values and duals are unchanged.
/// </summary>
internal sealed class AbsRewrite : AtomRewrite
{
    public override (int Columns, int Rows, int Entries) SizeOf(AtomHandle atom) =>
        (2, 1, atom.ResidualTerms.Length + 2);

    public override Helper AddColumns(AtomHandle atom, ProgramBuilder program)
    {
        var positive = program.AddColumn(0, double.PositiveInfinity);
        program.AddColumn(0, double.PositiveInfinity);
        return new Helper(atom, positive, 2);
    }

    public override void AddRows(Helper helper, ProgramBuilder program)
    {
        var constant = program.AddArgument(helper.Atom, 1);
        program.AddEntry(helper.FirstColumn, -1);
        program.AddEntry(helper.FirstColumn + 1, 1);
        program.CloseRow(0 - constant, 0 - constant);
    }
}
