using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using Halfspace.Algebra;

namespace Halfspace;

/// <summary>
/// The functions of the modelling language; import them with <c>using static Halfspace.Functions;</c>. They nest to any
/// depth under the rules of <see cref="Curvature"/>, and become linear constraints when the model is solved.
/// </summary>
public static class Functions
{
    /// <summary>The absolute value, which is convex if its argument is affine.</summary>
    public static Expr Abs(Expr expression) => Atom.Abs(expression);

    /// <summary>The largest of one or more expressions, which is convex if they all are.</summary>
    public static Expr Max(params IEnumerable<Expr> items) => Atom.Extremum(AtomKind.Max, items);

    /// <summary>The largest of one or more variables, which is convex.</summary>
    public static Expr Max(IEnumerable<Variable> items) => Max(AsExpressions(items));

    /// <summary>The smallest of one or more expressions, which is concave if they all are.</summary>
    public static Expr Min(params IEnumerable<Expr> items) => Atom.Extremum(AtomKind.Min, items);

    /// <summary>The smallest of one or more variables, which is concave.</summary>
    public static Expr Min(IEnumerable<Variable> items) => Min(AsExpressions(items));

    /// <summary>The sum; 0 if there is nothing to add.</summary>
    public static Expr Sum(params IEnumerable<Expr> items)
    {
        var sum = SumBuilder.For(items);
        foreach (var item in items)
            sum.Add(item);
        return sum.Build();
    }

    /// <summary>The sum; 0 if there is nothing to add.</summary>
    public static Expr Sum(IEnumerable<Variable> items)
    {
        var sum = SumBuilder.For(items);
        foreach (var item in items)
            sum.Add(item);
        return sum.Build();
    }

    /// <summary>The sum of an expression for each key; 0 if there is none.</summary>
    public static Expr Sum<TKey>(
        IEnumerable<TKey> keys, Func<TKey, Expr> selector) =>
        SequenceFunctions.Sum(keys, selector);

    /// <summary>The sum over each pair of keys that <paramref name="where"/> keeps.</summary>
    public static Expr Sum<TKey1, TKey2>(
        IEnumerable<TKey1> keys1, IEnumerable<TKey2> keys2, Func<TKey1, TKey2, Expr> selector,
        Func<TKey1, TKey2, bool>? where = null) =>
        ProductSum.Over(keys1, keys2, selector, where);

    /// <summary>The sum over each triple of keys that <paramref name="where"/> keeps.</summary>
    public static Expr Sum<TKey1, TKey2, TKey3>(
        IEnumerable<TKey1> keys1, IEnumerable<TKey2> keys2, IEnumerable<TKey3> keys3,
        Func<TKey1, TKey2, TKey3, Expr> selector, Func<TKey1, TKey2, TKey3, bool>? where = null) =>
        ProductSum.Over(keys1, keys2, keys3, selector, where);

    /// <summary>The sum over each quadruple of keys that <paramref name="where"/> keeps.</summary>
    public static Expr Sum<TKey1, TKey2, TKey3, TKey4>(
        IEnumerable<TKey1> keys1, IEnumerable<TKey2> keys2, IEnumerable<TKey3> keys3, IEnumerable<TKey4> keys4,
        Func<TKey1, TKey2, TKey3, TKey4, Expr> selector, Func<TKey1, TKey2, TKey3, TKey4, bool>? where = null) =>
        ProductSum.Over(keys1, keys2, keys3, keys4, selector, where);

    /// <summary>The sum of an expression for each index from 0 up to the count.</summary>
    public static Expr Sum(int count, Func<int, Expr> selector)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentNullException.ThrowIfNull(selector);
        var sum = new SumBuilder(count);
        for (var k = 0; k < count; k++)
            sum.Add(selector(k));
        return sum.Build();
    }

    /// <summary>
    /// The sum over each pair of indices, from 0 up to each count, that <paramref name="where"/> keeps.
    /// </summary>
    public static Expr Sum(
        int count1, int count2, Func<int, int, Expr> selector, Func<int, int, bool>? where = null) =>
        Sum(Numbers.Below(count1), Numbers.Below(count2), selector, where);

    /// <summary>
    /// The sum over each triple of indices, from 0 up to each count, that <paramref name="where"/> keeps.
    /// </summary>
    public static Expr Sum(
        int count1, int count2, int count3, Func<int, int, int, Expr> selector,
        Func<int, int, int, bool>? where = null) =>
        Sum(Numbers.Below(count1), Numbers.Below(count2), Numbers.Below(count3), selector, where);

    /// <summary>
    /// The sum over each quadruple of indices, from 0 up to each count, that <paramref name="where"/> keeps.
    /// </summary>
    public static Expr Sum(
        int count1, int count2, int count3, int count4, Func<int, int, int, int, Expr> selector,
        Func<int, int, int, int, bool>? where = null) =>
        Sum(
            Numbers.Below(count1), Numbers.Below(count2), Numbers.Below(count3), Numbers.Below(count4), selector,
            where);

    /// <summary>The sum of each coefficient times the expression in the same place. The lengths must agree.</summary>
    public static Expr Dot<TNumber>(IEnumerable<TNumber> coefficients, IEnumerable<Expr> items)
#if NET
        where TNumber : INumberBase<TNumber>
#else
        where TNumber : struct, IConvertible
#endif
    {
        ArgumentNullException.ThrowIfNull(items);
        var sum = SumBuilder.For(coefficients);
        using var factors = coefficients.GetEnumerator();
        using var expressions = items.GetEnumerator();
        for (var count = 0; ; count++)
        {
            var hasFactor = factors.MoveNext();
            var hasExpression = expressions.MoveNext();
            if (hasFactor != hasExpression)
            {
                throw new ArgumentException(
                    "Dot needs sequences of the same length, "
                    + $"but the {(hasFactor ? "expressions" : "coefficients")} end after {count}.",
                    nameof(items));
            }

            if (!hasFactor)
                return sum.Build();
            sum.Add(Numbers.ToDouble(factors.Current) * expressions.Current);
        }
    }

    /// <summary>The sum of each coefficient times the variable in the same place. The lengths must agree.</summary>
    public static Expr Dot<TNumber>(IEnumerable<TNumber> coefficients, IEnumerable<Variable> items)
#if NET
        where TNumber : INumberBase<TNumber>
#else
        where TNumber : struct, IConvertible
#endif
    {
        // Two arrays, as in each row of a fit, need no enumerators.
        return coefficients is double[] factors && items is Variable[] variables && factors.Length == variables.Length
            ? SumBuilder.Dot(factors, variables)
            : Dot(coefficients, AsExpressions(items));
    }

    /// <summary>The sum of absolute values.</summary>
    public static Expr Norm1(params IEnumerable<Expr> items) => items.Sum(item => Atom.Abs(item, Norm.Norm1));

    /// <summary>The sum of absolute values.</summary>
    public static Expr Norm1(IEnumerable<Variable> items) => Norm1(AsExpressions(items));

    /// <summary>The largest absolute value; 0 if there is none.</summary>
    public static Expr NormInf(params IEnumerable<Expr> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        var sizes = items.Select(item => Atom.Abs(item, Norm.NormInf)).DefaultIfEmpty();
        return Atom.Extremum(AtomKind.Max, sizes, norm: Norm.NormInf);
    }

    /// <summary>The largest absolute value; 0 if there is none.</summary>
    public static Expr NormInf(IEnumerable<Variable> items) => NormInf(AsExpressions(items));

    /// <summary>
    /// The function of <paramref name="x"/> whose graph joins the points and continues straight beyond both ends. It
    /// is convex if its slopes only rise and concave if they only fall; any other needs <see cref="NonConvex"/>.
    /// </summary>
    /// <param name="x">The argument.</param>
    /// <param name="points">
    /// Two or more points, in order of increasing X. A repeated X is a jump, at which the function has the lower value.
    /// </param>
    public static Expr PiecewiseLinear(Expr x, params IEnumerable<(double X, double Y)> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        return Piecewise.Through(x, [.. points]);
    }

    /// <summary>The same function, from the points' X and Y in two sequences of the same length.</summary>
    public static Expr PiecewiseLinear(Expr x, IEnumerable<double> breakpoints, IEnumerable<double> values)
    {
        ArgumentNullException.ThrowIfNull(breakpoints);
        ArgumentNullException.ThrowIfNull(values);
        double[] xs = [.. breakpoints], ys = [.. values];
        return xs.Length == ys.Length ? PiecewiseLinear(x, xs.Zip(ys))
            : throw new ArgumentException(
                $"PiecewiseLinear has {xs.Length} breakpoints but {ys.Length} values.", nameof(values));
    }

    /// <summary>The requirement that the consequence holds wherever the condition does.</summary>
    public static Relation If(Relation condition, Relation consequence) =>
        Relation.Of(Formula.Implies(condition.ToFormula(), consequence.ToFormula()));

    /// <summary>The requirement that one relation holds where the condition does, and another elsewhere.</summary>
    public static Relation If(Relation condition, Relation consequence, Relation otherwise) =>
        If(condition, consequence) & If(!condition, otherwise);

    /// <summary>One expression where the condition holds, and another elsewhere.</summary>
    public static Expr If(Relation condition, Expr value, Expr otherwise) =>
        Choice.Between(condition.ToFormula(), value, otherwise);

    /// <inheritdoc cref="If(Relation, Expr, Expr)"/>
    public static Expr If(Relation condition, Variable value, Variable otherwise) =>
        Choice.Between(condition.ToFormula(), value, otherwise);

    /// <summary>1 where the relation holds, and 0 elsewhere.</summary>
    public static Expr Holds(Relation relation) => Formula.Holds(relation.ToFormula());

    /// <summary>
    /// The same expression, with consent to binary variables: the functions in it may have any curvature. Those whose
    /// curvature suits their place still get none.
    /// </summary>
    public static Expr NonConvex(Expr expression) => Atom.NonConvex(expression);

    /// <summary>
    /// The requirement that no two items are equal. They must be whole numbers, or functions of them.
    /// </summary>
    public static Relation AllDifferent(params IEnumerable<Expr> items) =>
        Relation.Of(Formula.OfSet(AtomKind.AllDifferent, items));

    /// <inheritdoc cref="AllDifferent(IEnumerable{Expr})"/>
    public static Relation AllDifferent(IEnumerable<Variable> items) => AllDifferent(AsExpressions(items));

    /// <summary>
    /// The requirement that at most one item is not 0: a special ordered set of type 1.
    /// </summary>
    public static Relation Sos1(params IEnumerable<Expr> items) =>
        Relation.Of(Formula.OfSet(AtomKind.Sos1, items));

    /// <inheritdoc cref="Sos1(IEnumerable{Expr})"/>
    public static Relation Sos1(IEnumerable<Variable> items) => Sos1(AsExpressions(items));

    /// <summary>
    /// The requirement that at most two items are not 0, and those adjacent: a special ordered set of type 2.
    /// </summary>
    public static Relation Sos2(params IEnumerable<Expr> items) =>
        Relation.Of(Formula.OfSet(AtomKind.Sos2, items));

    /// <inheritdoc cref="Sos2(IEnumerable{Expr})"/>
    public static Relation Sos2(IEnumerable<Variable> items) => Sos2(AsExpressions(items));

    // For C# 12, which has only params arrays, and finds [x, y] ambiguous between sequences of variables and of
    // expressions unless a span is on offer. The span is generic so that an array does not convert to it.

    /// <inheritdoc cref="Max(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr Max(params Expr[] items) => Max(items.AsEnumerable());

    /// <inheritdoc cref="Max(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr Max<TExpr>(ReadOnlySpan<TExpr> items)
        where TExpr : struct, IExpression => Max(AsExpressions(items));

    /// <inheritdoc cref="Min(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr Min(params Expr[] items) => Min(items.AsEnumerable());

    /// <inheritdoc cref="Min(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr Min<TExpr>(ReadOnlySpan<TExpr> items)
        where TExpr : struct, IExpression => Min(AsExpressions(items));

    /// <inheritdoc cref="Sum(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr Sum(params Expr[] items) => Sum(items.AsEnumerable());

    /// <inheritdoc cref="Sum(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr Sum<TExpr>(ReadOnlySpan<TExpr> items)
        where TExpr : struct, IExpression => Sum(AsExpressions(items));

    /// <inheritdoc cref="Norm1(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr Norm1(params Expr[] items) => Norm1(items.AsEnumerable());

    /// <inheritdoc cref="Norm1(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr Norm1<TExpr>(ReadOnlySpan<TExpr> items)
        where TExpr : struct, IExpression => Norm1(AsExpressions(items));

    /// <inheritdoc cref="NormInf(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr NormInf(params Expr[] items) => NormInf(items.AsEnumerable());

    /// <inheritdoc cref="NormInf(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr NormInf<TExpr>(ReadOnlySpan<TExpr> items)
        where TExpr : struct, IExpression => NormInf(AsExpressions(items));

    /// <inheritdoc cref="Dot{TNumber}(IEnumerable{TNumber}, IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr Dot<TNumber, TExpr>(IEnumerable<TNumber> coefficients, ReadOnlySpan<TExpr> items)
#if NET
        where TNumber : INumberBase<TNumber>
#else
        where TNumber : struct, IConvertible
#endif
        where TExpr : struct, IExpression => Dot(coefficients, AsExpressions(items));

    /// <inheritdoc cref="PiecewiseLinear(Expr, IEnumerable{ValueTuple{double, double}})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Expr PiecewiseLinear(Expr x, params (double X, double Y)[] points) =>
        PiecewiseLinear(x, points.AsEnumerable());

    /// <inheritdoc cref="AllDifferent(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Relation AllDifferent(params Expr[] items) => AllDifferent(items.AsEnumerable());

    /// <inheritdoc cref="AllDifferent(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Relation AllDifferent<TExpr>(ReadOnlySpan<TExpr> items)
        where TExpr : struct, IExpression => AllDifferent(AsExpressions(items));

    /// <inheritdoc cref="Sos1(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Relation Sos1(params Expr[] items) => Sos1(items.AsEnumerable());

    /// <inheritdoc cref="Sos1(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Relation Sos1<TExpr>(ReadOnlySpan<TExpr> items)
        where TExpr : struct, IExpression => Sos1(AsExpressions(items));

    /// <inheritdoc cref="Sos2(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Relation Sos2(params Expr[] items) => Sos2(items.AsEnumerable());

    /// <inheritdoc cref="Sos2(IEnumerable{Expr})"/>
    [EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public static Relation Sos2<TExpr>(ReadOnlySpan<TExpr> items)
        where TExpr : struct, IExpression => Sos2(AsExpressions(items));

    private static IEnumerable<Expr> AsExpressions<TExpr>(ReadOnlySpan<TExpr> items)
        where TExpr : struct, IExpression => items.ToArray().Select(item => item.ToExpr());

    private static IEnumerable<Expr> AsExpressions(IEnumerable<Variable> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        return items.Select(variable => (Expr)variable);
    }
}
