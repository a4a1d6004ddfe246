using System.Runtime.InteropServices;

namespace Halfspace.Solver.Fitting;

/// <summary>
/// The kinks ahead on an edge, each with its distance and the rise that it adds to the objective's slope. The lowest
/// point of the edge is a weighted quantile of the distances, found in linear time by radix selection on their bits.
/// </summary>
internal sealed class Breakpoints(int capacity)
{
    private const int DigitBits = 11;
    private const int DigitMask = (1 << DigitBits) - 1;

    private readonly Breakpoint[] points = new Breakpoint[capacity];
    private readonly double[] steps = new double[capacity];
    private readonly double[] rises = new double[capacity];
    private readonly double[] riseOfDigit = new double[1 << DigitBits];
    private readonly int[] passed = new int[capacity];
    private int count;
    private int passedCount;

    /// <summary>For each member, the step to its kink.</summary>
    public Span<double> Steps => steps;

    /// <summary>For each member, the rise at its kink; zero if that is not ahead.</summary>
    public Span<double> Rises => rises;

    public double TotalRise { get; private set; }

    /// <summary>The kinks before the one at which <see cref="FindMinimum"/> stopped.</summary>
    public ReadOnlySpan<int> Passed => passed.AsSpan(0, passedCount);

    /// <summary>Takes the members with a rise as the kinks. Their steps are not negative.</summary>
    public void Collect()
    {
        // Half of the kinks lie ahead, in no pattern, so this loop must not branch.
        var found = 0;
        var total = 0.0;
        for (var member = 0; member < points.Length; member++)
        {
            var rise = rises[member];
            points[found] = new Breakpoint(BitConverter.DoubleToInt64Bits(steps[member]) & long.MaxValue, rise, member);
            found += rise > 0 ? 1 : 0;
            total += rise;
        }

        count = found;
        passedCount = 0;
        TotalRise = total;
    }

    /// <summary>The kink at which the slope has risen by the given amount, or the last when it never does.</summary>
    public int FindMinimum(double rise)
    {
        var left = points.AsSpan(0, count);
        for (var shift = 52; shift >= 0 && left.Length > 1; shift -= DigitBits)
        {
            Array.Clear(riseOfDigit);
            foreach (ref var point in left)
                riseOfDigit[(point.Bits >> shift) & DigitMask] += point.Rise;

            // Zero is sought by its bits, since the search among doubles is not vectorised.
            var bits = MemoryMarshal.Cast<double, long>(riseOfDigit.AsSpan());
            var turn = bits.IndexOfAnyExcept(0);
            var last = bits.LastIndexOfAnyExcept(0);
            for (; turn < last && riseOfDigit[turn] < rise; turn++)
                rise -= riseOfDigit[turn];

            var kept = 0;
            foreach (var point in left)
            {
                var digit = (point.Bits >> shift) & DigitMask;
                if (digit < turn)
                    passed[passedCount++] = point.Member;
                else if (digit == turn)
                    left[kept++] = point;
            }

            left = left[..kept];
        }

        for (; left.Length > 1 && left[0].Rise < rise; left = left[1..])
        {
            passed[passedCount++] = left[0].Member;
            rise -= left[0].Rise;
        }

        return left[0].Member;
    }

    private readonly record struct Breakpoint(long Bits, double Rise, int Member);
}
