using System.Runtime.CompilerServices;

namespace Halfspace.Solver;

/// <summary>
/// Double-double arithmetic (Dekker, 1971): a number is the unevaluated sum of two doubles, which gives about 32
/// digits. <see cref="Head"/> is the nearest double, and <see cref="Tail"/> is what it leaves out.
/// </summary>
internal readonly record struct DoubleDouble(double Head, double Tail)
{
    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.Head, -a.Tail);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        var heads = Sum(a.Head, b.Head);
        var tails = Sum(a.Tail, b.Tail);
        var partial = Normalize(heads.Head, heads.Tail + tails.Head);
        return Normalize(partial.Head, partial.Tail + tails.Tail);
    }

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        var heads = Product(a.Head, b.Head);
        return Normalize(heads.Head, heads.Tail + (a.Head * b.Tail) + (a.Tail * b.Head));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        var quotient = a.Head / b.Head;
        return Normalize(quotient, (a - (b * quotient)).Head / b.Head);
    }

    /// <summary>a + b without error: Knuth's two-sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Sum(double a, double b)
    {
        var sum = a + b;
        var partOfB = sum - a;
        return new(sum, a - (sum - partOfB) + (b - partOfB));
    }

    /// <summary>a × b without error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Product(double a, double b)
    {
        var product = a * b;
        return new(product, Math.FusedMultiplyAdd(a, b, -product));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Normalize(double large, double small)
    {
        var sum = large + small;
        return new(sum, small - (sum - large));
    }
}
