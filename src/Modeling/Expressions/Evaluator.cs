namespace Halfspace.Expressions;

/// <summary>Computes expressions from the values of the user's variables alone.</summary>
internal sealed class Evaluator(Func<int, double> valueOf)
{
    private Dictionary<Atom, double>? known;

    public double ValueOf(FlatExpr expression)
    {
        if (expression.Atoms.Length > 0)
            Learn(expression.Atoms);
        return Sum(expression);
    }

    private void Learn(AtomTerm[] atoms)
    {
        known ??= [];
        foreach (var (atom, arguments) in AtomGraph.InnerFirst(atoms, known.ContainsKey))
        {
            var value = Sum(arguments[0]);
            for (var k = 1; k < arguments.Length; k++)
                value = atom.Kind == AtomKind.Max ? Math.Max(value, Sum(arguments[k])) : Math.Min(value, Sum(arguments[k]));
            known[atom] = atom.Kind == AtomKind.Abs ? Math.Abs(value) : value;
        }
    }

    private double Sum(FlatExpr expression)
    {
        var sum = 0.0;
        foreach (var term in expression.Terms)
            sum += term.Coefficient * valueOf(term.Index);
        foreach (var (atom, coefficient) in expression.Atoms)
            sum += coefficient * known![atom];
        return sum + expression.Constant;
    }
}
