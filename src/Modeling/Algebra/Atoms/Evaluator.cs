using Halfspace.Solver;

namespace Halfspace.Algebra;

/// <summary>Computes expressions from the values of the user's variables alone, in compensated arithmetic.</summary>
/// <param name="valueOf">The value of the variable at an index.</param>
/// <param name="tails">What rounding took from each value, if the solve worked in higher precision.</param>
/// <param name="tolerance">How near to the edge of a condition, or to a jump, a value counts as being there.</param>
internal sealed class Evaluator(Func<int, double> valueOf, double[]? tails = null, double tolerance = 1e-7)
{
    private Dictionary<long, DoubleDouble>? known;

    public DoubleDouble ValueOf(FlatExpr expression)
    {
        // Residuals, of which fits have millions, are computed on the spot.
        if (!Array.TrueForAll(expression.Atoms, term => term.Handle.IsResidual))
            EvaluateAtoms(expression.Atoms);
        return Sum(expression.Terms, expression.Atoms, expression.Constant, out _);
    }

    /// <summary>The sum of the sizes of an expression's parts, once it has been computed.</summary>
    public double MagnitudeOf(FlatExpr expression) =>
        Math.Abs(expression.Constant)
        + expression.Terms.Sum(term => Math.Abs(term.Coefficient * valueOf(term.Index)))
        + expression.Atoms.Sum(term => Math.Abs(term.Coefficient * Known(term.Handle).Head));

    private static DoubleDouble Extreme(double direction, DoubleDouble a, DoubleDouble b) =>
        direction * (a.Head == b.Head ? a.Tail - b.Tail : a.Head - b.Head) > 0 ? a : b;

    private static DoubleDouble Abs(DoubleDouble value) => value.Head < 0 ? -value : value;

    private void EvaluateAtoms(AtomTerm[] atoms)
    {
        known ??= [];
        foreach (var (atom, arguments) in AtomGraph.InnerFirst(atoms, IsKnown))
        {
            if (atom.Kind > AtomKind.Min)
            {
                var values = Array.ConvertAll(arguments, argument => Argument(argument).Head);
                var compared = atom.Kind == AtomKind.PiecewiseLinear ? arguments.Take(1) : arguments;
                known[atom.Serial] = Truth.ValueOf(atom, values, compared.Max(MagnitudeOf), tolerance);
                continue;
            }

            var value = Argument(arguments[0]);
            for (var k = 1; k < arguments.Length; k++)
                value = Extreme(atom.Direction, value, Argument(arguments[k]));
            known[atom.Serial] = atom.Kind == AtomKind.Abs ? Abs(value) : value;
        }

        bool IsKnown(Atom atom) =>
            atom.Handle.IsResidual || known.ContainsKey(atom.Serial) || TryEvaluateOverResiduals(atom);
    }

    /// <summary>The extreme of many residuals, as in a minimax fit, needs no argument multiplied out.</summary>
    private bool TryEvaluateOverResiduals(Atom atom)
    {
        DoubleDouble extreme = -atom.Direction * double.PositiveInfinity;
        foreach (var argument in atom.Arguments)
        {
            if (atom.Kind is not (AtomKind.Max or AtomKind.Min)
                || argument.Body is not Atom { Handle: { IsResidual: true } residual })
            {
                return false;
            }

            var value = new CompensatedSum(argument.Constant);
            value.AddProduct(argument.Scale, AbsOf(residual));
            extreme = Extreme(atom.Direction, extreme, value.Precise);
        }

        known![atom.Serial] = extreme;
        return true;
    }

    private DoubleDouble Known(AtomHandle atom) => atom.IsResidual ? AbsOf(atom) : known![atom.Serial];

    private DoubleDouble AbsOf(AtomHandle residual) =>
        Abs(Argument(residual.ResidualTerms, [], residual.ResidualConstant));

    private DoubleDouble Argument(FlatExpr argument) => Argument(argument.Terms, argument.Atoms, argument.Constant);

    /// <summary>
    /// An optimum tends to lie on a kink, which a point rounded to doubles just misses. An argument within that
    /// rounding error of zero is zero, or a large penalty on the function would magnify the error.
    /// </summary>
    private DoubleDouble Argument(ReadOnlySpan<Term> terms, AtomTerm[] atoms, double constant)
    {
        var value = Sum(terms, atoms, constant, out var size);
        var isSmall = tails is null && Math.Abs(value.Head) < Tolerance.ResidualError * size;
        return isSmall && Math.Abs(value.Head) < RoundingError(terms, constant) ? 0 : value;
    }

    private double RoundingError(ReadOnlySpan<Term> terms, double constant)
    {
        var error = Rounded.ErrorOf(constant);
        foreach (var term in terms)
        {
            var value = valueOf(term.Index);
            error += Math.Abs(term.Coefficient) * Rounded.ErrorOf(value);
            error += Math.Abs(value) * Rounded.ErrorOf(term.Coefficient);
        }

        return error;
    }

    private DoubleDouble Sum(ReadOnlySpan<Term> terms, AtomTerm[] atoms, double constant, out double size)
    {
        var sum = new CompensatedSum(constant);
        var magnitudes = Math.Abs(constant);
        foreach (var term in terms)
        {
            var value = new DoubleDouble(valueOf(term.Index), tails?[term.Index] ?? 0);
            sum.AddProduct(term.Coefficient, value);
            magnitudes += Math.Abs(term.Coefficient * value.Head);
        }

        foreach (var term in atoms)
            sum.AddProduct(term.Coefficient, Known(term.Handle));
        size = magnitudes;
        return double.IsFinite(sum.Value) ? sum.Precise : sum.Value;
    }
}
