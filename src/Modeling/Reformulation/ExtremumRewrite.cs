using Halfspace.Algebra;

namespace Halfspace.Reformulation;

/// <summary>
/// Max(e₁, …) becomes t with each eᵢ ≤ t, and Min(e₁, …) becomes t with each eᵢ ≥ t. A constant argument is a bound on
/// t. An argument |e| gives the two rows e ≤ t and −e ≤ t, and needs no columns of its own.
/// A row is divided by a factor that would round its terms: see <see cref="InexactFactor"/>.
/// The way back drops t and the rows: the user's own values and duals are unchanged.
/// </summary>
internal sealed class ExtremumRewrite : AtomRewrite
{
    public override (int Columns, int Rows, int Entries) SizeOf(AtomHandle atom)
    {
        var rows = 0;
        var entries = 0;
        foreach (var argument in atom.ToAtom().Arguments)
        {
            var (copies, length) = argument.Body is Atom { Kind: AtomKind.Abs } abs
                ? (2, abs.Handle.ResidualTerms.Length)
                : (argument.IsConstant ? 0 : 1, argument.PlainLength);
            rows += copies;
            entries = checked(entries + (copies * (length + 1)));
        }

        return (1, rows, entries);
    }

    public override Helper AddColumns(AtomHandle atom, ProgramBuilder program)
    {
        var lower = double.NegativeInfinity;
        var upper = double.PositiveInfinity;
        foreach (var argument in atom.ToAtom().Arguments)
        {
            if (argument.IsConstant && atom.Kind == AtomKind.Max)
                lower = argument.Constant;
            else if (argument.IsConstant)
                upper = argument.Constant;
        }

        return new Helper(atom, program.AddColumn(lower, upper), 1);
    }

    public override void AddRows(Helper helper, ProgramBuilder program)
    {
        foreach (var written in helper.Atom.ToAtom().Arguments)
        {
            var divisor = InexactFactor.Of(written);
            var argument = divisor == 1 ? written : written / divisor;
            if (argument.Body is Atom { Kind: AtomKind.Abs, Handle: var abs })
            {
                CloseRow(argument.Constant + program.AddArgument(abs, argument.Scale), divisor, helper, program);
                CloseRow(argument.Constant + program.AddArgument(abs, -argument.Scale), divisor, helper, program);
            }
            else if (!argument.IsConstant)
            {
                program.AddEntries(argument);
                CloseRow(argument.Constant, divisor, helper, program);
            }
        }
    }

    private static void CloseRow(double constant, double divisor, Helper helper, ProgramBuilder program)
    {
        program.AddEntry(helper.FirstColumn, -1 / divisor);
        if (helper.Atom.Kind == AtomKind.Max)
            program.CloseRow(double.NegativeInfinity, 0 - constant);
        else
            program.CloseRow(0 - constant, double.PositiveInfinity);
    }
}
