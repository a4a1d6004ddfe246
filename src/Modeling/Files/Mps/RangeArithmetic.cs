using System.Globalization;
using System.Numerics;

namespace Halfspace.Files;

/// <summary>
/// MPS gives a range as one bound and a width. In doubles, some pairs of bounds have no width that leads from one to the other,
/// so widths are added in exact decimal arithmetic and the sum is rounded once.
/// </summary>
internal static class RangeArithmetic
{
    /// <summary>bound + direction × |width|, for a finite bound and a width that is finite and not zero as a double.</summary>
    public static double OtherBound(double bound, int direction, string width) =>
        double.Parse(Sum(Shortest(bound), direction, width.TrimStart('+', '-')), CultureInfo.InvariantCulture);

    /// <summary>A width that leads from one finite bound exactly to another.</summary>
    public static string Width(double bound, double other)
    {
        var rounded = Shortest(Math.Abs(other - bound));
        return OtherBound(bound, Math.Sign(other - bound), rounded) == other ? rounded : Sum(Shortest(other), -1, Shortest(bound)).TrimStart('-');
    }

    private static string Shortest(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Sum(string first, int sign, string second)
    {
        var (a, b) = (Parse(first), Parse(second));
        var exponent = Math.Min(a.Exponent, b.Exponent);
        var sum = a.Digits * BigInteger.Pow(10, a.Exponent - exponent) + sign * b.Digits * BigInteger.Pow(10, b.Exponent - exponent);
        return string.Create(CultureInfo.InvariantCulture, $"{sum}e{exponent}");
    }

    private static (BigInteger Digits, int Exponent) Parse(string number)
    {
        var parts = number.Split(['e', 'E', 'd', 'D']);
        var point = parts[0].IndexOf('.');
        var exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return point < 0
            ? (BigInteger.Parse(parts[0], CultureInfo.InvariantCulture), exponent)
            : (BigInteger.Parse(parts[0].Remove(point, 1), CultureInfo.InvariantCulture), exponent - (parts[0].Length - 1 - point));
    }
}
