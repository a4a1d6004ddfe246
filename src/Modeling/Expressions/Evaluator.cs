namespace Halfspace.Expressions;

/// <summary>Computes expressions from the values of the user's variables alone.</summary>
internal sealed class Evaluator(Func<int, double> valueOf)
{
    private Dictionary<long, double>? known;

    public double ValueOf(FlatExpr expression)
    {
        // Residuals, of which fits have millions, are computed on the spot.
        if (!Array.TrueForAll(expression.Atoms, term => term.Atom.IsResidual))
            Learn(expression.Atoms);
        return Sum(expression);
    }

    private void Learn(AtomTerm[] atoms)
    {
        known ??= [];
        foreach (var (atom, arguments) in AtomGraph.InnerFirst(atoms, atom => atom.IsResidual || known.ContainsKey(atom.Serial) || TryLearnDirectly(atom)))
        {
            var value = Sum(arguments[0]);
            for (var k = 1; k < arguments.Length; k++)
                value = atom.Kind == AtomKind.Max ? Math.Max(value, Sum(arguments[k])) : Math.Min(value, Sum(arguments[k]));
            known[atom.Serial] = atom.Kind == AtomKind.Abs ? Math.Abs(value) : value;
        }
    }

    /// <summary>The extreme of many residuals, as in a minimax fit, needs no argument multiplied out.</summary>
    private bool TryLearnDirectly(Atom atom)
    {
        var extreme = double.NegativeInfinity;
        foreach (var argument in atom.Arguments)
        {
            if (atom.Kind == AtomKind.Abs || argument.Body is not Atom { IsResidual: true } residual)
                return false;
            extreme = Math.Max(extreme, atom.Direction * ((argument.Scale * SizeOf(residual)) + argument.Constant));
        }

        known![atom.Serial] = atom.Direction * extreme;
        return true;
    }

    private double SizeOf(Atom residual) => Math.Abs(Sum(residual.ResidualTerms) + residual.ResidualConstant);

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
            sum += coefficient * (atom.IsResidual ? SizeOf(atom) : known![atom.Serial]);
        return sum + expression.Constant;
    }
}
