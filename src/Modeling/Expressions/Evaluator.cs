namespace Halfspace.Expressions;

/// <summary>Computes expressions from the values of the user's variables alone.</summary>
internal sealed class Evaluator(Func<int, double> valueOf)
{
    private Dictionary<long, double>? known;

    public double ValueOf(FlatExpr expression)
    {
        if (!Array.TrueForAll(expression.Atoms, term => IsResidual(term.Atom)))
            Learn(expression.Atoms);
        return Sum(expression);
    }

    /// <summary>The absolute value of a list of terms, of which fits have millions, is computed on the spot.</summary>
    private static bool IsResidual(Atom atom) => atom.Kind == AtomKind.Abs && atom.Arguments[0].PlainLength > 0;

    private double PlainValue(in Expr plain) =>
        (plain.Scale * (plain.Body is SumNode sum ? Sum(sum.Prefix(plain.Extent)) : valueOf(plain.Extent))) + plain.Constant;

    private void Learn(AtomTerm[] atoms)
    {
        known ??= [];
        foreach (var (atom, arguments) in AtomGraph.InnerFirst(atoms, atom => IsResidual(atom) || known.ContainsKey(atom.Serial)))
        {
            var value = Sum(arguments[0]);
            for (var k = 1; k < arguments.Length; k++)
                value = atom.Kind == AtomKind.Max ? Math.Max(value, Sum(arguments[k])) : Math.Min(value, Sum(arguments[k]));
            known[atom.Serial] = atom.Kind == AtomKind.Abs ? Math.Abs(value) : value;
        }
    }

    private double Sum(ReadOnlySpan<Term> terms)
    {
        var sum = 0.0;
        foreach (var term in terms)
            sum += term.Coefficient * valueOf(term.Index);
        return sum;
    }

    private double Sum(FlatExpr expression)
    {
        var sum = Sum(expression.Terms);
        foreach (var (atom, coefficient) in expression.Atoms)
            sum += coefficient * (IsResidual(atom) ? Math.Abs(PlainValue(atom.Arguments[0])) : known![atom.Serial]);
        return sum + expression.Constant;
    }
}
