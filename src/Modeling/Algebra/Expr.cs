using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Halfspace.Algebra;
using Halfspace.Solver;

namespace Halfspace;

/// <summary>
/// An expression in the variables of one model. It is an immutable value, safe to share between constraints and
/// threads, and <c>default</c> is 0. Each operator takes constant time, so <c>total += c * x</c> in a loop is as good
/// as <c>Sum</c>.
/// </summary>
[SuppressMessage("Usage", "CA2231", Justification = "== builds a relation.")]
public readonly struct Expr : IEquatable<Expr>, IExpression
#if NET
    , System.Numerics.IAdditionOperators<Expr, Expr, Expr>
#endif
{
    // The value is Scale × Body + Constant, where Body is one of:
    //   null            nothing;
    //   VariableTable   the variable whose index is Extent;
    //   SumNode         the node's parts and its first Extent terms;
    //   Atom            the function;
    //   ResidualBlock   the residual that starts at Extent, but only among the parts of a SumNode.
    internal readonly object? Body;
    internal readonly double Scale;

    // Up to this many terms are cheaper to copy than to share.
    internal const int CopyLimit = 16;

    // Extent in the low half, and the constant's rounding error as a float in the high half. With a fifth field the JIT
    // no longer keeps an expression in registers, and a summing loop takes a third longer.
    private readonly ulong extentAndError;

    internal Expr(object? body, int extent, double scale)
        : this((uint)extent, body, scale, 0)
    {
    }

    internal Expr(object? body, int extent, double scale, Rounded constant)
        : this((uint)extent | ErrorBits(constant.Error), body, scale, constant.Value)
    {
    }

    private Expr(ulong extentAndError, object? body, double scale, double constant)
    {
        Body = body;
        this.extentAndError = extentAndError;
        Scale = scale;
        Constant = constant;
    }

    /// <summary>The expression 0, from which a sum starts: <c>var total = Expr.Zero;</c>.</summary>
    public static Expr Zero => default;

    /// <summary>The constant, not counting any inside <c>Abs</c>, <c>Max</c> or <c>Min</c>.</summary>
    public double Constant { get; }

    /// <summary>
    /// The linear terms, merged, without zeros and in the order in which the variables were made. What stands inside
    /// <c>Abs</c>, <c>Max</c> or <c>Min</c> is not among them.
    /// </summary>
    public IReadOnlyList<(Variable Variable, double Coefficient)> Terms => FlatExpr.Of(this).PublicTerms(Owner);

    /// <summary>How the expression bends, judged from how it was written.</summary>
    public Curvature Curvature => (BodyShape & (Shape.AnyCurvature | Shape.Logic)) switch
    {
        Shape.Convex => Curvature.Convex,
        Shape.Concave => Curvature.Concave,
        Shape.Zero => IsConstant ? Curvature.Constant : Curvature.Affine,
        _ => Curvature.Unknown,
    };

    internal int Extent => (int)extentAndError;

    internal Rounded RoundedConstant => new(Constant, BitConverter.UInt32BitsToSingle((uint)(extentAndError >> 32)));

    internal Expr WithoutConstant => new(Body, Extent, Scale);

    internal bool IsConstant => Body is null;

    // Precompiled code compares exact types inline, where "is" and "as" call a helper.
    internal bool IsVariable => Body is not null && Body.GetType() == typeof(VariableTable);

    internal SumNode? AsSum => Body is not null && Body.GetType() == typeof(SumNode) ? Unsafe.As<SumNode>(Body) : null;

    internal VariableTable? Owner => IsVariable ? Unsafe.As<VariableTable>(Body) : Unsafe.As<Node>(Body)?.Owner;

    internal Shape Shape => BodyShape | (Constant > 0 ? Shape.Positive : Constant < 0 ? Shape.Negative : Shape.Zero);

    internal Shape BodyShape => Body is null ? Shape.Zero
        : IsVariable ? Shape.AnySign
        : Unsafe.As<Node>(Body).Shape.Times(Scale) | (Extent > 0 ? Shape.AnySign : Shape.Zero);

    /// <summary>The number of terms if the body is nothing but a list of them, and otherwise 0.</summary>
    internal int PlainLength => IsVariable ? 1 : AsSum is { Parts: null } ? Extent : 0;

    /// <summary>The number of terms if the body is a short list of them, and otherwise 0.</summary>
    internal int CopyLength => PlainLength is <= CopyLimit and var length ? length : 0;

    /// <summary>A constant. It may be infinite, to serve as a bound, but not NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Expr(double value) =>
        double.IsNaN(value) ? throw Numbers.NotANumber() : new(null, 0, 0, value);

    /// <summary>A constant.</summary>
    public static implicit operator Expr(int value) => new(null, 0, 0, value);

    /// <summary>A constant.</summary>
    public static implicit operator Expr(long value) => new(null, 0, 0, value);

    /// <summary>A constant.</summary>
    public static implicit operator Expr(decimal value) => new(null, 0, 0, Numbers.ToDouble(value));

    /// <summary>The expression itself.</summary>
    public static Expr operator +(Expr expression) => expression;

    /// <summary>The negation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Expr operator -(Expr expression) =>
        new(expression.extentAndError, expression.Body, -expression.Scale, 0 - expression.Constant);

    /// <summary>The sum.</summary>
    public static Expr operator +(Expr left, Expr right) => Addition.Add(left, right);

    /// <summary>The difference.</summary>
    public static Expr operator -(Expr left, Expr right) => Addition.Add(left, -right);

    // F# converts no operand of an operator, so numbers need operators of their own.

    /// <summary>The sum.</summary>
    public static Expr operator +(Expr left, double right) => left + (Expr)right;

    /// <summary>The sum.</summary>
    public static Expr operator +(double left, Expr right) => (Expr)left + right;

    /// <summary>The difference.</summary>
    public static Expr operator -(Expr left, double right) => left - (Expr)right;

    /// <summary>The difference.</summary>
    public static Expr operator -(double left, Expr right) => (Expr)left - right;

    /// <summary>The sum.</summary>
    public static Expr operator +(Expr left, int right) => left + (Expr)right;

    /// <summary>The sum.</summary>
    public static Expr operator +(int left, Expr right) => (Expr)left + right;

    /// <summary>The difference.</summary>
    public static Expr operator -(Expr left, int right) => left - (Expr)right;

    /// <summary>The difference.</summary>
    public static Expr operator -(int left, Expr right) => (Expr)left - right;

    /// <summary>A multiple. The factor must be finite.</summary>
    public static Expr operator *(double factor, Expr expression) => expression.Times(factor);

    /// <summary>A multiple. The factor must be finite.</summary>
    public static Expr operator *(Expr expression, double factor) => expression.Times(factor);

    /// <summary>A fraction. The divisor must not be zero.</summary>
    public static Expr operator /(Expr expression, double divisor) => expression.Over(divisor);

    /// <summary>A multiple.</summary>
    public static Expr operator *(int factor, Expr expression) => expression.Times((double)factor);

    /// <summary>A multiple.</summary>
    public static Expr operator *(Expr expression, int factor) => expression.Times((double)factor);

    /// <summary>A fraction. The divisor must not be zero.</summary>
    public static Expr operator /(Expr expression, int divisor) => expression.Over((double)divisor);

    /// <summary>A multiple. The factor must be finite.</summary>
    public static Expr operator *(long factor, Expr expression) => expression.Times((double)factor);

    /// <summary>A multiple. The factor must be finite.</summary>
    public static Expr operator *(Expr expression, long factor) => expression.Times((double)factor);

    /// <summary>A fraction. The divisor must not be zero.</summary>
    public static Expr operator /(Expr expression, long divisor) => expression.Over((double)divisor);

    /// <summary>A multiple. The factor must be finite.</summary>
    public static Expr operator *(decimal factor, Expr expression) => expression.Times(Numbers.ToDouble(factor));

    /// <summary>A multiple. The factor must be finite.</summary>
    public static Expr operator *(Expr expression, decimal factor) => expression.Times(Numbers.ToDouble(factor));

    /// <summary>A fraction. The divisor must not be zero.</summary>
    public static Expr operator /(Expr expression, decimal divisor) => expression.Over(Numbers.ToDouble(divisor));

    /// <summary>The requirement that the left side is at most the right.</summary>
    public static Relation operator <=(Expr left, Expr right) => new(left, Comparison.AtMost, right);

    /// <summary>The requirement that the left side is at least the right.</summary>
    public static Relation operator >=(Expr left, Expr right) => new(left, Comparison.AtLeast, right);

    /// <summary>The requirement that the left side is equal to the right.</summary>
    public static Relation operator ==(Expr left, Expr right) => new(left, Comparison.Equal, right);

    /// <summary>The requirement that the sides differ. To compare handles, use <c>Equals</c>.</summary>
    public static Relation operator !=(Expr left, Expr right) => new(left, Comparison.NotEqual, right);

    /// <summary>The requirement that the left side is less than the right.</summary>
    public static Relation operator <(Expr left, Expr right) => new(left, Comparison.Less, right);

    /// <summary>The requirement that the left side is greater than the right.</summary>
    public static Relation operator >(Expr left, Expr right) => new(left, Comparison.Greater, right);

    /// <summary>The same as <see cref="Functions.Abs"/>. F#'s <c>abs</c> looks for it here.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Expr Abs(Expr expression) => Atom.Abs(expression);

    /// <summary>The same as <c>&lt;=</c>, for languages in which that operator cannot give a relation.</summary>
    public Relation AtMost(Expr other) => this <= other;

    /// <summary>The same as <c>&gt;=</c>, for languages in which that operator cannot give a relation.</summary>
    public Relation AtLeast(Expr other) => this >= other;

    /// <summary>The same as <c>==</c>, for languages in which that operator cannot give a relation.</summary>
    public Relation EqualTo(Expr other) => this == other;

    /// <summary>
    /// Whether both have the same constant, the same merged terms and the same multiples of the very same functions.
    /// </summary>
    public bool Equals(Expr other)
    {
        var mine = FlatExpr.Of(this);
        var theirs = FlatExpr.Of(other);
        return Constant == other.Constant
            && mine.PublicTerms(Owner).SequenceEqual(theirs.PublicTerms(other.Owner))
            && mine.Atoms.ToHashSet().SetEquals(theirs.Atoms);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Expr other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Terms.Aggregate(Constant.GetHashCode(), HashCode.Combine);

    /// <summary>The expression as algebra, such as <c>2 x - y + Abs(z - 1) + 3</c>.</summary>
    public override string ToString() => ExprPrinter.Print(FlatExpr.Of(this), Owner, Notation.Plain);

    Expr IExpression.ToExpr() => this;

    /// <summary>Another body with this constant.</summary>
    internal Expr WithBody(object? body, int extent, double scale) =>
        new((extentAndError >> 32 << 32) | (uint)extent, body, scale, Constant);

    /// <summary>Writes the <see cref="PlainLength"/> terms.</summary>
    internal void CopyTo(Span<Term> target)
    {
        if (AsSum is { } sum)
            TermMerger.Scale(sum.Prefix(Extent), Scale, target);
        else
            target[0] = new Term(Extent, Scale);
    }

    private static ulong ErrorBits(double error) =>
        error < float.MaxValue ? (ulong)BitConverter.SingleToUInt32Bits((float)error) << 32 : 0;

    private Expr Times(double factor)
    {
        var scale = Scale * factor;
        if (Constant == 0 && scale != 0 && double.IsFinite(scale))
            return new Expr(Body, Extent, scale);
        var constant = RoundedConstant * factor;
        return double.IsFinite(scale) && !double.IsNaN(constant.Value)
            ? Rescaled(scale, constant)
            : throw Numbers.BadFactor(double.IsFinite(factor) ? scale + constant.Value : factor, this);
    }

    private Expr Over(double divisor)
    {
        var scale = Scale / divisor;
        var constant = RoundedConstant / divisor;
        return double.IsFinite(scale) && !double.IsNaN(constant.Value)
            ? Rescaled(scale, constant)
            : throw Numbers.BadDivisor(divisor, this);
    }

    private Expr Rescaled(double scale, Rounded constant) =>
        scale == 0 ? new(null, 0, 0, constant) : new(Body, Extent, scale, constant);
}
