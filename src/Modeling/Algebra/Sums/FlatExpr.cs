namespace Halfspace.Algebra;

/// <summary>
/// An expression multiplied out: terms in order of index, multiples of functions, and a constant. Nobody writes to the
/// arrays.
/// </summary>
internal sealed class FlatExpr(Term[] terms, AtomTerm[] atoms, double constant)
{
    public static FlatExpr Zero { get; } = new([], [], 0);

    public Term[] Terms => terms;

    public AtomTerm[] Atoms => atoms;

    public double Constant => constant;

    public static FlatExpr Of(in Expr expression)
    {
        var list = new TermList();
        var functions = list.AppendFlat(expression);
        return new FlatExpr(
            list.Count == list.Items.Length ? list.Items : list.From(0).ToArray(), functions, expression.Constant);
    }

    public static bool HasLogic(AtomTerm[] atoms) =>
        Array.Exists(atoms, term => term.Handle.Holder.Shape.May(Shape.Logic));

    public Expr ToExpr(VariableTable owner)
    {
        // The array is full, so an expression that extends this one copies it before writing.
        var sum = terms.Length == 0
            ? constant
            : new Expr(new SumNode(owner, Shape.AnySign, null, terms, terms.Length), terms.Length, 1, constant);
        foreach (var (atom, coefficient) in atoms)
            sum += new Expr(atom, 0, coefficient);
        return sum;
    }

    public IReadOnlyList<(Variable Variable, double Coefficient)> PublicTerms(VariableTable? owner) =>
        new ListView<(Variable, double)>(
            terms.Length, p => (new Variable(owner!, terms[p].Index), terms[p].Coefficient));
}
