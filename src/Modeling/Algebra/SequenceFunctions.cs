using System.Numerics;
using System.Runtime.CompilerServices;
using Halfspace.Algebra;

namespace Halfspace;

/// <summary><c>Sum</c>, <c>Max</c> and <c>Min</c> over any sequence, giving an expression.</summary>
/// <remarks>
/// The selectors here must return an <see cref="Expr"/> or a <see cref="Variable"/>. If they took whatever converts to
/// an expression, they would capture LINQ's sums of numbers wherever this namespace is nearer than <c>System.Linq</c>.
/// </remarks>
public static class SequenceFunctions
{
    /// <summary>The sum; 0 for an empty sequence.</summary>
    public static Expr Sum(this IEnumerable<Expr> items) => Functions.Sum(items);

    /// <summary>The sum; 0 for an empty sequence.</summary>
    public static Expr Sum(this IEnumerable<Variable> items) => Functions.Sum(items);

    /// <summary>The largest, which is convex if they all are.</summary>
    public static Expr Max(this IEnumerable<Expr> items) => Functions.Max(items);

    /// <summary>The largest, which is convex if they all are.</summary>
    public static Expr Max(this IEnumerable<Variable> items) => Functions.Max(items);

    /// <summary>The smallest, which is concave if they all are.</summary>
    public static Expr Min(this IEnumerable<Expr> items) => Functions.Min(items);

    /// <summary>The smallest, which is concave if they all are.</summary>
    public static Expr Min(this IEnumerable<Variable> items) => Functions.Min(items);

    /// <summary>The sum of an expression for each item; 0 for an empty sequence.</summary>
    public static Expr Sum<T, TExpr>(this IEnumerable<T> items, Func<T, TExpr> selector)
#if NET
        where TExpr : struct, IAdditionOperators<TExpr, Expr, Expr>
#else
        where TExpr : struct, IExpression
#endif
    {
        ArgumentNullException.ThrowIfNull(selector);

        // Naming these types gets the loop precompiled for them, as it is for classes.
        return selector switch
        {
            Func<int, Variable> variableAt => SumOf((IEnumerable<int>)items, variableAt),
            Func<int, Expr> expressionAt => SumOf((IEnumerable<int>)items, expressionAt),
            _ => SumOf(items, selector),
        };
    }

    /// <summary>The largest of an expression for each item, which is convex if they all are.</summary>
    public static Expr Max<T, TExpr>(this IEnumerable<T> items, Func<T, TExpr> selector)
#if NET
        where TExpr : struct, IAdditionOperators<TExpr, Expr, Expr>
#else
        where TExpr : struct, IExpression
#endif
        => Functions.Max(items.Select(selector).Select(AsExpr));

    /// <summary>The smallest of an expression for each item, which is concave if they all are.</summary>
    public static Expr Min<T, TExpr>(this IEnumerable<T> items, Func<T, TExpr> selector)
#if NET
        where TExpr : struct, IAdditionOperators<TExpr, Expr, Expr>
#else
        where TExpr : struct, IExpression
#endif
        => Functions.Min(items.Select(selector).Select(AsExpr));

    private static Expr SumOf<T, TExpr>(IEnumerable<T> items, Func<T, TExpr> selector)
#if NET
        where TExpr : struct, IAdditionOperators<TExpr, Expr, Expr>
#else
        where TExpr : struct, IExpression
#endif
    {
        var sum = SumBuilder.For(items);
        if (items is T[] array)
        {
            foreach (var item in array)
                Add(selector, item, sum);
        }
        else
        {
            foreach (var item in items)
                Add(selector, item, sum);
        }

        return sum.Build();

        // An expression is read where the selector left it: a wide copy would wait for its narrow stores.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Add(Func<T, TExpr> selector, T item, SumBuilder sum)
        {
            var selected = selector(item);
            if (typeof(TExpr) == typeof(Expr))
                sum.Add(in Unsafe.As<TExpr, Expr>(ref selected));
            else
                sum.Add(AsExpr(selected));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Expr AsExpr<TExpr>(TExpr item)
#if NET
        where TExpr : struct, IAdditionOperators<TExpr, Expr, Expr> =>
        typeof(TExpr) == typeof(Expr) ? Unsafe.As<TExpr, Expr>(ref item)
        : typeof(TExpr) == typeof(Variable) ? Unsafe.As<TExpr, Variable>(ref item)
        : item + default(Expr);
#else
        where TExpr : struct, IExpression => item is Variable variable ? variable : (Expr)(object)item;
#endif
}
