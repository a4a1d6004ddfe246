namespace Halfspace.Algebra;

/// <summary>
/// Finds the subexpression that breaks the rules of disciplined convex programming (Grant, Boyd and Ye, 2006),
/// and words the error.
/// </summary>
internal static class CurvatureCheck
{
    private const string Rules =
        "A linear program can minimize a convex expression, maximize a concave one, "
        + "and require convex <= concave or affine == affine. "
        + "Anything else is a choice between cases, which needs binary variables: "
        + "wrap it in NonConvex(...) to allow them.";

    /// <summary>The obstacles that an expression must not have if it is to be bounded on the given sides.</summary>
    public static Shape Forbidden(bool hasLower, bool hasUpper) =>
        (hasLower ? Shape.Convex | Shape.StrictBelow : 0) | (hasUpper ? Shape.Concave | Shape.StrictAbove : 0);

    /// <summary>The error for an expression that has a forbidden curvature or strictness.</summary>
    public static ArgumentException Refusal(string action, Expr expression, Shape forbidden, string parameter)
    {
        Atom culprit;
        while (true)
        {
            (culprit, var sign) = FirstAtom(expression, (shape, scale) => shape.Times(scale).May(forbidden))!.Value;
            forbidden = forbidden.Times(sign);
            if (!culprit.Shape.May(Shape.Logic) || LogicRefusal.Source(culprit, forbidden) is not { } source)
                break;
            (expression, forbidden) = source;
        }

        var cause = (culprit.Shape & forbidden).May(Shape.AnyStrict)
            ? LogicRefusal.Strictness(culprit, forbidden)
            : $"{WrongCurvature(Innermost(culprit), forbidden)}. {Rules}";
        return new ArgumentException($"Cannot {action}: {cause}", parameter);
    }

    private static string WrongCurvature(Atom culprit, Shape forbidden)
    {
        // An Abs that a norm has made is only a part of it.
        var text = culprit is { Kind: AtomKind.Abs, Norm: not Norm.None }
            ? $"{culprit.Norm}(...)"
            : ExprPrinter.Excerpt(new Expr(culprit, 0, 1));
        if (culprit.Kind == AtomKind.PiecewiseLinear)
            return $"{text} is neither convex nor concave: {Piecewise.Fault(Polyline.Of(culprit))}";
        var (actual, opposite) = culprit.Kind == AtomKind.Min ? ("concave", "convex") : ("convex", "concave");
        if (FaultyArgument(culprit) is not { } argument)
        {
            var needed = forbidden.HasFlag(Shape.AnyCurvature) ? "affine" : opposite;
            return $"{text} is {actual}, but in this place it would have to be {needed}";
        }

        return $"{text} is neither convex nor concave by the composition rules, because its argument "
            + $"{ExprPrinter.Excerpt(culprit.Written?.Arguments[0] ?? argument)} is not "
            + (culprit.Kind == AtomKind.Abs || culprit.Written is not null ? "affine" : actual);
    }

    // A function of unknown curvature may only have inherited it.
    private static Atom Innermost(Atom culprit)
    {
        while (!culprit.Shape.May(Shape.Logic) && FaultyArgument(culprit) is { } argument
            && FirstAtom(argument, (shape, _) => shape.HasFlag(Shape.AnyCurvature)) is { } inner)
        {
            culprit = inner.Atom;
        }

        return culprit;
    }

    /// <summary>Descends through sums, always into the first part whose shape and sign match.</summary>
    private static (Atom Atom, int Sign)? FirstAtom(Expr expression, Func<Shape, double, bool> matches)
    {
        var sign = Math.Sign(expression.Scale);
        while (expression.Body is SumNode { Parts: { } parts })
        {
            expression = parts.Select(AsExpression).FirstOrDefault(part => matches(part.BodyShape, sign));
            sign *= Math.Sign(expression.Scale);
        }

        return expression.Body is Atom atom && matches(atom.Shape, sign) ? (atom, sign) : null;

        static Expr AsExpression(Expr part) =>
            AtomHandle.OfPart(part) is { } function ? new Expr(function.ToAtom(), 0, part.Scale) : part;
    }

    private static Expr? FaultyArgument(Atom atom)
    {
        var forbidden = atom.Kind == AtomKind.Abs ? Shape.AnyCurvature : Shape.Concave.Times(atom.Direction);
        foreach (var argument in atom.Arguments)
        {
            if (argument.Shape.May(forbidden))
                return argument;
        }

        return null;
    }
}
