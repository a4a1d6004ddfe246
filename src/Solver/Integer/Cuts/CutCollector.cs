using System.Runtime.InteropServices;
using Halfspace.Solver.Lu;

namespace Halfspace.Solver.Integer;

/// <summary>
/// A cut with the distance by which it cuts off the relaxation's optimum, and the length of its coefficient vector.
/// </summary>
internal sealed record Cut(Inequality Row, double Efficacy, double Norm, string Separator);

/// <summary>
/// Cut selection: gathers one round's cuts, makes each numerically safe, and selects by efficacy and parallelism.
/// </summary>
internal sealed class CutCollector(SearchState search)
{
    private const double MinEfficacy = 1e-5;

    // In the relaxation's units, a coefficient this much smaller than the largest is removed, by taking its term at a
    // bound.
    private const double MaxDynamism = 1e6;

    // The right side is relaxed by these shares of the terms that were summed into it, and of the largest coefficient.
    // Without the second, cuts derived from cuts would magnify each other's rounding errors until they removed
    // solutions.
    private const double TermMargin = 1e-13;
    private const double CoefficientMargin = 1e-9;

    // A right side this near the next whole number is rounded up to it.
    private const double RoundingMargin = 1e-3;

    // A cut is passed over when the cosine of its angle to a better one is above this.
    private const double MaxParallelism = 0.7;

    private readonly List<Cut> found = [];
    private readonly List<int> columns = [];
    private readonly List<double> values = [];
    private readonly SparseVector scattered = new(search.Program.ColumnCount);
    private readonly int longest = 100 + (search.Program.ColumnCount / 7);

    /// <summary>The separator at work, which is named if a cut removes the debug solution.</summary>
    public string Separator { get; set; } = "a cut";

    /// <summary>The separators of which <see cref="Select"/> has taken a cut.</summary>
    public HashSet<string> Successful { get; } = [];

    /// <summary>
    /// How large each column is taken to get, which is what an error in its coefficient is multiplied by: its bounds
    /// unless they are huge, and its value in the relaxation.
    /// </summary>
    public double[] Magnitudes { get; } = [.. search.Relaxation.Values.Select((value, j) => Math.Max(
        Math.Max(1, Math.Abs(value)),
        Math.Max(Moderate(search.Domain.Lower[j]), Moderate(search.Domain.Upper[j]))))];

    public void Add(Cut? cut)
    {
        if (cut is not null)
            found.Add(cut);
    }

    public void Add(ReadOnlySpan<int> cutColumns, ReadOnlySpan<double> cutValues, double rightSide)
    {
        scattered.Clear();
        for (var k = 0; k < cutColumns.Length; k++)
            scattered.Add(cutColumns[k], cutValues[k]);
        Add(Finish(scattered, rightSide));
    }

    /// <summary>
    /// The valid inequality terms'x ≤ rightSide as a cut, or null when it is too weak, too dense or too badly scaled.
    /// </summary>
    public Cut? Finish(SparseVector terms, double rightSide)
    {
        var domain = search.Domain;
        var scales = search.Relaxation.ColumnScales;
        var largest = 0.0;
        var size = Math.Abs(rightSide);
        foreach (var j in terms.Nonzeros)
            largest = double.MaxNative(largest, domain.IsFixed(j) ? 0 : Math.Abs(terms.Value[j]) * scales[j]);
        columns.Clear();
        values.Clear();
        foreach (var j in terms.Nonzeros)
        {
            var value = terms.Value[j];
            var scaled = Math.Abs(value) * scales[j];
            var least = value * (value > 0 ? domain.Lower[j] : domain.Upper[j]);
            if (scaled * MaxDynamism > largest && !domain.IsFixed(j))
            {
                columns.Add(j);
                values.Add(value);
            }
            else if (double.IsFinite(least))
            {
                rightSide -= least;
                size += Math.Abs(least);
            }
            else if (scaled > (search.IsBadlyScaled ? 0 : Tolerance.RelativeDrop * largest))
            {
                return null;
            }
        }

        return columns.Count == 0 || columns.Count > longest
            ? null
            : Rate(Strengthen(rightSide + (TermMargin * size) + (CoefficientMargin * largest)));
    }

    /// <summary>The inequality as a cut, or null when the relaxation's optimum does not violate it enough.</summary>
    public Cut? Rate(Inequality row)
    {
        search.Domain.CheckRow(Separator, row);
        var squares = 0.0;
        foreach (var value in row.Values)
            squares += value * value;
        var norm = Math.Sqrt(squares);
        var violation = row.ActivityAt(search.Relaxation.Values) - row.RightSide;
        return violation > MinEfficacy * norm && violation > CoefficientMargin * Math.Abs(row.RightSide)
            ? new Cut(row, violation / norm, norm, Separator)
            : null;
    }

    /// <summary>
    /// The best cuts, with a bonus for short ones, within the limits on their number and their entries. The others go
    /// to <paramref name="pool"/>.
    /// </summary>
    public List<Inequality> Select(int most, long entries, List<Inequality> pool)
    {
        var chosen = new List<Inequality>();
        var products = new SparseVector(most);
        var byColumn = new List<(int Cut, double Value)>?[search.Program.ColumnCount];
        foreach (var (row, _, norm, separator) in found.OrderByDescending(
            cut => cut.Efficacy / Math.Sqrt(Math.Sqrt(cut.Row.Length + 10))))
        {
            search.Context.ThrowIfInterrupted();
            var fits = chosen.Count < most && row.Length <= entries;
            var cosine = fits ? LargestProduct(row, byColumn, products) / norm : 0;
            if (fits && cosine <= MaxParallelism)
            {
                for (var k = 0; k < row.Length; k++)
                    (byColumn[row.Columns[k]] ??= []).Add((chosen.Count, row.Values[k] / norm));
                chosen.Add(row);
                Successful.Add(separator);
                entries -= row.Length;
            }
            else if (cosine < 1 - MinEfficacy)
            {
                pool.Add(row);
            }
        }

        return chosen;
    }

    private static double Moderate(double bound) => LazyBounds.IsHuge(bound) ? 0 : Math.Abs(bound);

    // With any of the chosen cuts, which are stored by column at length 1.
    private static double LargestProduct(
        Inequality row, List<(int Cut, double Value)>?[] byColumn, SparseVector products)
    {
        products.Clear();
        for (var k = 0; k < row.Length; k++)
        {
            foreach (var (cut, value) in CollectionsMarshal.AsSpan(byColumn[row.Columns[k]]))
                products.Add(cut, value * row.Values[k]);
        }

        var largest = 0.0;
        foreach (var cut in products.Nonzeros)
            largest = Math.Max(largest, products.Value[cut]);
        return largest;
    }

    // A cut on integer columns with a common divisor is scaled to whole coefficients, and its right side is rounded
    // down.
    private Inequality Strengthen(double rightSide)
    {
        var row = new Inequality([.. columns], [.. values], rightSide);
        var step = Integrality.Step(row.Columns, row.Values, search.Domain.IsInteger);
        if (step == 0)
            return row;
        var margin = RoundingMargin + (TermMargin * Math.Abs(rightSide / step));
        for (var k = 0; k < row.Length; k++)
        {
            var multiple = row.Values[k] / step;
            row.Values[k] = Math.Round(multiple);
            margin += Math.Abs(multiple - row.Values[k]) * Magnitudes[row.Columns[k]];
        }

        return row with { RightSide = Math.Floor((rightSide / step) + margin) };
    }
}
