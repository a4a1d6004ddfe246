using Halfspace.Solver;

namespace Halfspace.Algebra;

/// <summary>
/// An <c>Abs</c>, <c>Max</c> or <c>Min</c> of expressions, with the composition rules of disciplined convex
/// programming (Grant, Boyd and Ye, 2006) that give its curvature and sign. Logic is made of atoms too: see
/// <see cref="Formula"/>.
/// </summary>
internal sealed class Atom : Node
{
    private readonly Expr[]? arguments;

    // A residual is only a view of its place in a block, so several objects may stand for the same one.
    private readonly Node? blockOrWritten;
    private readonly int start;

    public Atom(ResidualBlock block, int start)
        : base(block.Owner, block.Shape)
    {
        blockOrWritten = block;
        this.start = start;
        Kind = AtomKind.Abs;
        Norm = block.NormAt(start);
        Serial = block.SerialAt(start);
    }

    private Atom(
        VariableTable owner, Shape shape, AtomKind kind, Expr[] arguments, Atom? written = null, double step = 0)
        : base(owner, shape)
    {
        blockOrWritten = written;
        Step = step;
        Kind = kind;
        Serial = owner.TakeAtomSerials(1);
        this.arguments = arguments;
    }

    public AtomKind Kind { get; }

    public Norm Norm { get; private init; }

    /// <summary>
    /// Tells this function from the model's others. As a key it is far cheaper than the object. Nothing is ordered by
    /// it.
    /// </summary>
    public long Serial { get; }

    /// <summary>Of these at most one is constant. That of a residual is made anew each time.</summary>
    public ReadOnlySpan<Expr> Arguments =>
        arguments ?? [new FlatExpr(Handle.ResidualTerms.ToArray(), [], Handle.ResidualConstant).ToExpr(Owner)];

    public AtomHandle Handle => new(arguments is null ? blockOrWritten! : this, start);

    /// <summary>The <c>PiecewiseLinear</c> that the user wrote, for the Max or Min of its lines.</summary>
    public Atom? Written => blockOrWritten as Atom;

    /// <summary>For a formula over expressions: the <see cref="Lattice"/> step of what it compares.</summary>
    public double Step { get; }

    public bool IsFormula => Kind >= AtomKind.AtMost;

    /// <summary>1 for a convex function and −1 for a concave one.</summary>
    public double Direction => Kind == AtomKind.Min ? -1 : 1;

    /// <summary>An atom that <see cref="Shape.Logic"/> marks. Not all its arguments are constant.</summary>
    public static Expr OfLogic(AtomKind kind, Expr[] arguments, Shape shape, double step = 0)
    {
        VariableTable? owner = null;
        foreach (var argument in arguments)
            owner = VariableTable.Common(owner, argument.Owner);
        return new Expr(new Atom(owner!, shape | Shape.Logic, kind, arguments, null, step), 0, 1, 0);
    }

    /// <summary>Consent to binaries takes away the curvature as an obstacle.</summary>
    public static Expr NonConvex(Expr argument)
    {
        RequireFinite(argument, AtomKind.NonConvex);
        return argument.Shape.May(Shape.AnyCurvature)
            ? OfLogic(AtomKind.NonConvex, [argument], argument.Shape & ~Shape.AnyCurvature)
            : argument;
    }

    /// <summary>
    /// |e| is convex and not monotone, so e must be affine, unless its sign is known and no function is needed.
    /// </summary>
    public static Expr Abs(in Expr argument, Norm norm = Norm.None)
    {
        var shape = argument.Shape;
        if (!shape.May(Shape.Negative))
            return argument;
        if (!shape.May(Shape.Positive))
            return -argument;
        RequireFinite(argument, AtomKind.Abs, norm);
        if (InexactFactor.Of(argument) is not 1 and var factor)
            return factor * Abs(argument / factor, norm);
        if (argument.PlainLength is > 0 and <= ResidualBlock.MostTerms)
            return new Expr(ResidualBlock.Add(argument, norm).ToAtom(), 0, 1);
        var curvature = shape.May(Shape.AnyCurvature) ? Shape.AnyCurvature : Shape.Convex;
        var logic = (shape | shape.Times(-1)) & (Shape.AnyStrict | Shape.Logic);
        var atom =
            new Atom(argument.Owner!, curvature | logic | Shape.Positive, AtomKind.Abs, [argument]) { Norm = norm };
        return new Expr(atom, 0, 1, 0);
    }

    /// <summary>
    /// Max is convex and increasing, so it is convex if all its arguments are. Min is its mirror image.
    /// </summary>
    public static Expr Extremum(AtomKind kind, IEnumerable<Expr> items, Atom? written = null, Norm norm = Norm.None)
    {
        ArgumentNullException.ThrowIfNull(items);
        var direction = kind == AtomKind.Min ? -1.0 : 1.0;
        var arguments = WithOneConstant(items, direction);
        if (arguments.Length == 0)
        {
            throw new ArgumentException(
                $"{kind} needs at least one expression, but the sequence is empty.", nameof(items));
        }

        if (arguments.Length == 1)
            return arguments[0];

        VariableTable? owner = null;
        var any = Shape.Convex;
        var all = Shape.Negative;
        foreach (var argument in arguments)
        {
            RequireFinite(argument, kind, norm);
            owner = VariableTable.Common(owner, argument.Owner);
            any |= argument.Shape.Times(direction);
            all &= argument.Shape.Times(direction);
        }

        var shape = ((any & ~Shape.Negative) | all).Times(direction);
        return new Expr(new Atom(owner!, shape, kind, arguments, written) { Norm = norm }, 0, 1, 0);
    }

    public override bool Equals(object? obj) => obj is Atom other && other.Serial == Serial && other.Owner == Owner;

    public override int GetHashCode() => Serial.GetHashCode();

    /// <summary>An argument that is a formula.</summary>
    public Atom FormulaAt(int argument) => (Atom)Arguments[argument].Body!;

    /// <summary>
    /// Keeps the extreme constant in the place of the first, unless it is an infinity that any other argument beats.
    /// </summary>
    private static Expr[] WithOneConstant(IEnumerable<Expr> items, double direction)
    {
        var arguments = items.ToArray();
        var count = 0;
        var constantAt = -1;
        foreach (var item in arguments)
        {
            if (!item.IsConstant || constantAt < 0)
            {
                constantAt = item.IsConstant ? count : constantAt;
                arguments[count++] = item;
            }
            else if (direction * item.Constant > direction * arguments[constantAt].Constant)
            {
                arguments[constantAt] = item;
            }
        }

        Array.Resize(ref arguments, count);
        var isBeaten = count > 1 && constantAt >= 0
            && direction * arguments[constantAt].Constant <= -Bound.InfiniteFrom;
        return isBeaten ? Array.FindAll(arguments, argument => !argument.IsConstant) : arguments;
    }

    public static void RequireFinite(in Expr argument, AtomKind kind, Norm norm = Norm.None)
    {
        if (Math.Abs(argument.Constant) >= Bound.InfiniteFrom)
        {
            var function = norm == Norm.None ? kind.ToString() : norm.ToString();
            throw new ArgumentException(
                $"An argument of {function} has an infinite constant (1e20 or more in magnitude); "
                + "only a bound can be infinite.");
        }
    }
}
