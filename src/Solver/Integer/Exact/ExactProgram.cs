using Halfspace.Solver.HighPrecision;

namespace Halfspace.Solver.Integer;

/// <summary>
/// A small program in exact fractions, with the decimals as they were written, over the parameters λ that its equations
/// leave: x = origin + Bλ.
/// </summary>
/// <remarks>
/// A form is a linear function of λ with bounds. The original columns come first, then the objective, then the rows and
/// whatever is branched on. Each column of B holds its coefficient in every form, so a change of parameters is a column
/// operation.
/// </remarks>
internal sealed class ExactProgram
{
    /// <summary>A form with more values than this is not worth enumerating.</summary>
    public const double WideRange = 100;

    private const int MaxColumns = 50;
    private const int MaxRows = 100;

    // A computed coefficient of a column without bounds is allowed the error that it makes at this value.
    private const double Horizon = 1e8;

    private readonly BoundedLp lp;

    // The largest coefficient of each form, which is its unit when the basis is reduced.
    private readonly double[] sizes;
    private int reducedDimension = -1;

    private ExactProgram(BoundedLp lp, ExactColumns table, Rational?[] lower, Rational?[] upper, double[] sizes)
    {
        this.lp = lp;
        this.sizes = sizes;
        Table = table;
        Lower = lower;
        Upper = upper;
    }

    public ExactColumns Table { get; }

    public Rational?[] Lower { get; }

    public Rational?[] Upper { get; }

    public int ColumnCount => lp.ColumnCount;

    /// <summary>The form that is minimised.</summary>
    public int Objective => lp.ColumnCount;

    public static bool IsSmall(BoundedLp lp) => lp is { ColumnCount: <= MaxColumns, RowCount: <= MaxRows };

    /// <summary>
    /// Rows that hold computed numbers are widened by their errors. The integer terms of a mixed row get a form of
    /// their own, since they move in steps although the row does not.
    /// </summary>
    public static ExactProgram Of(BoundedLp lp, WorkBudget budget)
    {
        var forms = new List<Form>();
        for (var j = 0; j < lp.ColumnCount; j++)
            forms.Add(new Form([j], [1], Widened(lp.ColumnLower[j], -1, 0), Widened(lp.ColumnUpper[j], 1, 0)));
        forms.Add(new Form([.. Enumerable.Range(0, lp.ColumnCount)], lp.Cost, null, null));
        for (var i = 0; i < lp.RowCount; i++)
            AddRow(forms, lp, i);

        var table = new ExactColumns(forms.Count, budget);
        table.Origin[lp.ColumnCount] = Decimals.AsFraction(lp.Offset);
        var columns = Arrays.Generate(lp.ColumnCount, _ => new Rational[forms.Count]);
        for (var i = 0; i < forms.Count; i++)
        {
            foreach (var (j, value) in forms[i].Columns.Zip(forms[i].Values))
                columns[j][i] = Decimals.AsFraction(value);
        }

        for (var j = 0; j < columns.Length; j++)
            (lp.IsInteger![j] ? table.Integer : table.Continuous).Add(columns[j]);
        return new ExactProgram(
            lp,
            table,
            [.. forms.Select(form => form.Lower)],
            [.. forms.Select(form => form.Upper)],
            [.. forms.Select((form, i) => i == lp.ColumnCount ? 0 : Vectors.Largest(form.Values))]);
    }

    /// <summary>A copy with further forms, all 0 and without bounds.</summary>
    public ExactProgram Copy(int addedForms = 0)
    {
        var none = new Rational?[addedForms];
        double[] units = [.. sizes, .. Vectors.Ones(addedForms)];
        return new ExactProgram(lp, Table.Copy(addedForms), [.. Lower, .. none], [.. Upper, .. none], units)
        {
            reducedDimension = reducedDimension,
        };
    }

    /// <summary>A copy in which a column takes only multiples of a step: x − step × k = 0 for a new whole k.</summary>
    public ExactProgram WithMultiples(int column, double step)
    {
        var copy = Copy(addedForms: 1);
        foreach (var vector in copy.Table.Integer.Concat(copy.Table.Continuous).Append(copy.Table.Origin))
            vector[^1] = vector[column];
        copy.Table.Integer.Add([.. new Rational[Lower.Length], Scalar.Of<Rational>(-step)]);
        copy.Restrict(Lower.Length, default(Rational), default(Rational));
        copy.reducedDimension = -1;
        return copy;
    }

    /// <summary>Tightens the bounds of a form, and returns whether one has moved. Null is no bound.</summary>
    public bool Restrict(int form, Rational? least, Rational? most)
    {
        var raises = least is { } a && !(Lower[form]?.Minus(a).Sign >= 0);
        var lowers = most is { } b && !(Upper[form]?.Minus(b).Sign <= 0);
        Lower[form] = raises ? least : Lower[form];
        Upper[form] = lowers ? most : Upper[form];
        return raises || lowers;
    }

    /// <summary>
    /// Rounds bounds, solves equations and reduces the basis. False when no solution exists. Each elimination can leave
    /// another form with whole parameters only, whose bounds may then round to an equation.
    /// </summary>
    public bool Simplify()
    {
        for (var hasShrunk = true; hasShrunk;)
        {
            hasShrunk = false;
            for (var i = 0; i < Lower.Length; i++)
            {
                if (!RoundBounds(i))
                    return false;
                if (FixedValue(i) is { } side)
                    hasShrunk |= Table.Eliminate(i, side);
            }

            foreach (var indicator in lp.Indicators ?? [])
            {
                if (FixedValue(indicator.Binary)?.Approximation == indicator.Trigger)
                    hasShrunk |= Restrict(indicator.Column, default(Rational), default(Rational));
            }
        }

        if (reducedDimension != Table.Integer.Count + Table.Continuous.Count)
            ReduceBasis();
        return true;
    }

    /// <summary>The least value from this one on that a form can take, as far as its step tells.</summary>
    public Rational RoundedUp(int form, Rational value) =>
        Table.StepOf(form) is { Sign: not 0 } step ? Snap(value, Table.Origin[form], -step) : value;

    public Rational? FixedValue(int form) =>
        Lower[form] is { } side && Upper[form]?.Minus(side).Sign == 0 ? side : null;

    // A row and its negative share a form, which shows an equation that came as two inequalities.
    private static void AddRow(List<Form> forms, BoundedLp lp, int row)
    {
        var terms = lp.Matrix.Transposed;
        var columns = terms.Indices(row).ToArray();
        var values = terms.Values(row).ToArray();
        var error = columns.Zip(values, (j, value) => Decimals.IsShort(value) ? 0 : Math.Abs(value) * Reach(j)).Sum();
        var lower = Widened(lp.RowLower[row], -1, error);
        var upper = Widened(lp.RowUpper[row], 1, error);
        var form = values is [< 0, ..]
            ? new Form(columns, Array.ConvertAll(values, value => -value), upper?.Negated(), lower?.Negated())
            : new Form(columns, values, lower, upper);
        var twin = forms.FindIndex(
            lp.ColumnCount + 1,
            other => other.Columns.SequenceEqual(columns) && other.Values.SequenceEqual(form.Values)
                && (other.Lower is null || form.Lower is null) && (other.Upper is null || form.Upper is null));
        if (twin >= 0)
        {
            var other = forms[twin];
            forms[twin] = form with { Lower = form.Lower ?? other.Lower, Upper = form.Upper ?? other.Upper };
            return;
        }

        forms.Add(form);
        int[] whole = [.. Enumerable.Range(0, columns.Length).Where(k => lp.IsInteger![columns[k]])];
        if (whole.Length > 1 && whole.Length < columns.Length)
            forms.Add(new Form([.. whole.Select(k => columns[k])], [.. whole.Select(k => values[k])], null, null));

        double Reach(int j) => double.IsFinite(lp.ColumnUpper[j] - lp.ColumnLower[j])
            ? Bound.LargerFinite(lp.ColumnLower[j], lp.ColumnUpper[j])
            : Math.Max(Horizon, Bound.LargerFinite(lp.ColumnLower[j], lp.ColumnUpper[j]));
    }

    // The nearest origin + k × step that lies against the step's direction from the value.
    private static Rational Snap(Rational value, Rational origin, Rational step) =>
        origin + (step * ((value - origin) / step).Floor());

    private static Rational? Widened(double bound, int outward, double computedTerms)
    {
        if (double.IsInfinity(bound))
            return null;
        var margin = Tolerance.DataError * (computedTerms + (Decimals.IsShort(bound) ? 0 : Math.Abs(bound)));

        // A power of two keeps the fractions short.
        var step = margin == 0 ? 0 : Math.ScaleB(outward, Math.ILogB(margin) + 1);
        return Decimals.AsFraction(bound) + Scalar.Of<Rational>(step);
    }

    // Moves the bounds inward to values that the form can take. False when there are none.
    private bool RoundBounds(int form)
    {
        var origin = Table.Origin[form];
        if ((Lower[form] ?? Upper[form]) is not null && Table.StepOf(form) is { } step)
        {
            if (step.Sign == 0)
                Restrict(form, origin, origin);
            if (step.Sign != 0 && Lower[form] is { } least)
                Lower[form] = Snap(least, origin, -step);
            if (step.Sign != 0 && Upper[form] is { } most)
                Upper[form] = Snap(most, origin, step);
        }

        return !(Lower[form] is { } bound && Upper[form]?.Minus(bound).Sign < 0);
    }

    // Each form is measured against the width of its bounds, so the parameters follow the thin directions of the
    // feasible set. The origin moves as near to zero as the bounds let it.
    private void ReduceBasis()
    {
        const double Widest = 1e6;
        var weights = new double[Lower.Length];
        var target = new double[Lower.Length];
        for (var i = 0; i < weights.Length; i++)
        {
            var least = Lower[i]?.Approximation ?? double.NegativeInfinity;
            var most = Upper[i]?.Approximation ?? double.PositiveInfinity;
            weights[i] = sizes[i] == 0 ? 0 : 1 / Math.Clamp(most - least, sizes[i] / Widest, sizes[i] * Widest);
            target[i] = Math.Max(least, Math.Min(0, most));
        }

        Table.Reduce(weights, target);
        reducedDimension = Table.Integer.Count + Table.Continuous.Count;
    }

    private sealed record Form(int[] Columns, double[] Values, Rational? Lower, Rational? Upper);
}
