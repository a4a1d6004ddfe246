using Halfspace.Solver.HighPrecision;

namespace Halfspace.Solver.Integer;

/// <summary>
/// Splits an <see cref="ExactProgram"/>. Any form that moves in steps will do, and so will a whole parameter. Where
/// branching on columns would go on for ever, a row's integer terms or a parameter of the reduced basis often ends it
/// (Aardal, Hurkens and Lenstra, 2000).
/// </summary>
internal sealed class ExactBranching(ExactProgram program, ExactRelaxation relaxation, Indicator[] indicators)
{
    private int FormCount => program.Lower.Length;

    /// <summary>The two parts; null when the point is a solution, or the ray keeps the indicators.</summary>
    /// <param name="isStalled">Whether to enumerate a narrow column rather than branch on a wide one.</param>
    /// <param name="thinDirections">Combinations of the parameters to try before a wide column.</param>
    public ExactProgram[]? Split(bool isStalled, Func<IEnumerable<double[]>> thinDirections)
    {
        var values = relaxation.Values;
        foreach (var (binary, _, column) in indicators)
        {
            if (relaxation.Ray?[column].Sign is not (null or 0) && program.FixedValue(binary) is null)
                return Parts(SplitAt(binary)!);
        }

        if (relaxation.Ray is not null)
            return null;
        foreach (var indicator in indicators)
        {
            if (values[indicator.Binary].Approximation == indicator.Trigger && values[indicator.Column].Sign != 0)
                return Parts(SplitAt(indicator.Binary)!);
        }

        var splits = Enumerable.Range(0, values.Length).Select(SplitAt).OfType<Disjunction>().ToList();
        var fractional = splits.FindAll(split => split.IsFractional);
        if (fractional.Count == 0)
            return null;
        var narrowest = (isStalled ? splits : fractional).MinBy(split => split.Width)!;
        if (narrowest.Width <= ExactProgram.WideRange)
            return Parts(narrowest);
        return thinDirections().Select(PartsAcross).FirstOrDefault(parts => parts is not null)
            ?? Parts(fractional.MaxBy(Merit)!);
    }

    private static ExactProgram[] Parts(ExactProgram down, int form, Rational below, Rational above)
    {
        var up = down.Copy();
        down.Restrict(form, null, below);
        up.Restrict(form, above, null);
        return [down, up];
    }

    private (double Least, double Most, int Entry) Merit(Disjunction split)
    {
        var value = relaxation.Values[split.Entry];
        var down = relaxation.Penalty(split.Entry, -1) * (value - split.Below).Approximation;
        var up = relaxation.Penalty(split.Entry, 1) * (split.Above - value).Approximation;
        return (Math.Min(down, up), Math.Max(down, up), split.Entry);
    }

    // The neighbouring values around the relaxation's; null if the entry is constant or continuous.
    private Disjunction? SplitAt(int entry)
    {
        var isForm = entry < FormCount;
        if ((isForm ? program.Table.StepOf(entry) : Scalar.Of<Rational>(1)) is not { Sign: not 0 } step)
            return null;
        var origin = isForm ? program.Table.Origin[entry] : default;
        var value = relaxation.Values[entry];
        var below = origin + (step * ((value - origin) / step).Floor());
        var isFractional = (value - below).Sign != 0;
        var upper = isForm ? program.Upper[entry] : null;
        if (upper?.Minus(below).Sign == 0)
            below -= step;
        var width = upper is { } most && program.Lower[entry] is { } least
            ? ((most - least) / step).Approximation
            : double.PositiveInfinity;
        return new Disjunction(entry, below, below + step, isFractional, width);
    }

    private ExactProgram[] Parts(Disjunction split) => split.Entry < FormCount
        ? Parts(program.Copy(), split.Entry, split.Below, split.Above)
        : PartsAcross(Arrays.Generate(program.Table.Integer.Count, k => FormCount + k == split.Entry ? 1.0 : 0))!;

    // A whole combination of the parameters becomes a new form. Null if its value is whole.
    private ExactProgram[]? PartsAcross(double[] multipliers)
    {
        var factors = Array.ConvertAll(multipliers, Scalar.Of<Rational>);
        var value = factors.Select((factor, k) => factor * relaxation.Values[FormCount + k]).Aggregate((a, b) => a + b);
        var below = value.Floor();
        if ((value - below).Sign == 0)
            return null;
        var extended = program.Copy(addedForms: 1);
        for (var k = 0; k < factors.Length; k++)
            extended.Table.Integer[k][FormCount] = factors[k];
        return Parts(extended, FormCount, below, below + Scalar.Of<Rational>(1));
    }

    private sealed record Disjunction(int Entry, Rational Below, Rational Above, bool IsFractional, double Width);
}
