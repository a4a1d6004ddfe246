using System.Runtime.InteropServices;
using Halfspace.Solver.Lu;

namespace Halfspace.Solver.Integer;

/// <summary>
/// Row aggregation and bound substitution (Marchand and Wolsey, 2001): a weighted sum of the relaxation's rows, Σ w
/// (a'x − r) = 0 with r the row's activity, and the cuts that follow from it. The equation holds whatever the weights,
/// so errors in them cannot make a cut invalid. Each variable is measured from its nearest bound to give a <see
/// cref="Knapsack"/>, and a cut on that is translated back.
/// </summary>
internal sealed class RowAggregation
{
    // However large the terms were, a coefficient above this is never taken for cancellation error.
    private const double LargestCancelled = 1e-11;

    // Two bounds whose distances differ by less are equally near.
    private const double Tie = 1e-7;

    private readonly BoundedLp lp;
    private readonly SparseMatrix rows;
    private readonly Domain domain;
    private readonly double[] x;
    private readonly VariableBounds bounds;
    private readonly CutCollector collector;
    private readonly SparseVector integers;
    private readonly SparseVector cut;
    private readonly List<(int Row, double Weight)> weights = [];
    private readonly Knapsack knapsack = new();
    private readonly MixedIntegerRounding rounding;
    private readonly LiftedCover cover;
    private readonly bool isBadlyScaled;
    private readonly double tolerance;
    private readonly double[] rowSizes;
    private double largestTerm;
    private double capacitySize;

    public RowAggregation(SearchState search, VariableBounds bounds, CutCollector collector)
    {
        lp = search.Relaxation.Program;
        domain = search.Domain;
        x = search.Relaxation.Values;
        this.bounds = bounds;
        this.collector = collector;
        rows = lp.Matrix.Transposed;
        Activities = lp.Matrix.Multiply(x);
        Steps = new double[lp.RowCount];
        Sum = new SparseVector(x.Length);
        integers = new SparseVector(x.Length);
        cut = new SparseVector(x.Length);
        rounding = new MixedIntegerRounding(knapsack);
        cover = new LiftedCover(knapsack);
        isBadlyScaled = search.IsBadlyScaled;
        tolerance = isBadlyScaled ? search.Context.Options.FeasibilityTolerance : 0;
        rowSizes = new double[lp.RowCount];
        for (var i = 0; i < Steps.Length; i++)
        {
            Steps[i] = Integrality.Step(rows.Indices(i), rows.Values(i), domain.IsInteger);
            for (var p = rows.Start[i]; p < rows.Start[i + 1]; p++)
                rowSizes[i] += Math.Abs(rows.Value[p]) * collector.Magnitudes[rows.Index[p]];
        }
    }

    /// <summary>The coefficients of the columns.</summary>
    public SparseVector Sum { get; }

    public double[] Activities { get; }

    /// <summary>The step in which each row's activity moves, or 0.</summary>
    public double[] Steps { get; }

    /// <summary>The entries visited so far.</summary>
    public long Work { get; private set; }

    /// <summary>How far a row is from its nearer bound.</summary>
    public double Slack(int row) => Math.Min(lp.RowUpper[row] - Activities[row], Activities[row] - lp.RowLower[row]);

    public bool Contains(int row) => weights.Exists(entry => entry.Row == row);

    public void Clear()
    {
        Sum.Clear();
        weights.Clear();
        largestTerm = 0;
    }

    public void Add(int row, double weight)
    {
        weights.Add((row, weight));
        Work += rows.Length(row);
        for (int p = rows.Start[row], end = rows.Start[row + 1]; p < end; p++)
        {
            var term = weight * rows.Value[p];
            Sum.Add(rows.Index[p], term);
            largestTerm = double.MaxNative(largestTerm, Math.Abs(term));
        }
    }

    /// <summary>Passes on the best cut from either direction of the equation, and says if there is one.</summary>
    /// <param name="isTableau">
    /// Whether to try plain bounds too, and to use that some rows' activities are whole, as Gomory's cut does.
    /// </param>
    public bool Separate(bool isTableau)
    {
        Cut? best = null;
        foreach (var sign in (ReadOnlySpan<int>)[1, -1])
        {
            Derive(sign, usesVariableBounds: true);
            if (isTableau && bounds.HasSlopes)
                Derive(sign, usesVariableBounds: false);
        }

        collector.Add(best);
        return best is not null;

        void Derive(int sign, bool usesVariableBounds)
        {
            if (!Substitute(sign, usesVariableBounds, isTableau))
                return;
            Work += 10 * knapsack.Integers.Count;
            Consider(rounding.Derive());
            Consider(cover.Derive());
        }

        void Consider(KnapsackCut? derived)
        {
            if (derived is { } found && Translate(found) is { } candidate && candidate.Efficacy > (best?.Efficacy ?? 0))
                best = candidate;
        }
    }

    // False when a variable has no bound to measure from, or no integer term is off its bound.
    private bool Substitute(int sign, bool usesVariableBounds, bool usesSteps)
    {
        knapsack.Integers.Clear();
        knapsack.Continuous.Clear();
        integers.Clear();
        knapsack.Capacity = 0;
        capacitySize = largestTerm;
        Work += Sum.Count;
        foreach (var j in Sum.Nonzeros)
        {
            var value = sign * Sum.Value[j];
            if (Math.Abs(value) <= (isBadlyScaled ? 0 : Math.Min(Tolerance.SumError * largestTerm, LargestCancelled)))
                continue;
            if (domain.IsInteger[j])
            {
                integers.Add(j, value);
            }
            else if (!(usesVariableBounds && !domain.IsFixed(j)
                ? AddContinuous(j, value, bounds.Lower[j], bounds.Upper[j])
                : AddWithSimpleBounds(j, value, x[j], domain.Lower[j], domain.Upper[j], 0)))
            {
                return false;
            }
        }

        foreach (var (i, weight) in weights)
        {
            // A solution may miss the row by the tolerance. An equation has no slack variable, so the capacity is
            // relaxed.
            var isEquation = lp.RowLower[i] == lp.RowUpper[i];
            var margin = isEquation ? 0 : tolerance;
            var step = usesSteps ? Steps[i] : 0;
            var error = (Tolerance.DataError * rowSizes[i]) + (isEquation ? tolerance : 0);
            knapsack.Capacity += Math.Abs(weight) * error;
            var lower = lp.RowLower[i] - margin;
            var upper = lp.RowUpper[i] + margin;
            if (!AddWithSimpleBounds(x.Length + i, -sign * weight, Activities[i], lower, upper, step))
                return false;
        }

        var isFractional = false;
        foreach (var j in integers.Nonzeros)
        {
            isFractional |= Integrality.IsFractional(x[j]);
            if (!AddWithSimpleBounds(j, integers.Value[j], x[j], domain.Lower[j], domain.Upper[j], 1))
                return false;
        }

        knapsack.Capacity += Tolerance.SumError * capacitySize;
        return isFractional;
    }

    // A variable that moves in steps becomes an integer term, and one with no step a continuous term.
    private bool AddWithSimpleBounds(
        int variable, double coefficient, double value, double lower, double upper, double step)
    {
        if (lower == upper)
        {
            Shift(coefficient * lower);
            return true;
        }

        if (step == 0)
        {
            return AddContinuous(
                variable, coefficient, new(lower, 0, 0, value - lower), new(upper, 0, 0, upper - value));
        }

        var least = -Integrality.Floor(-lower / step);
        var most = Integrality.Floor(upper / step);
        var (origin, direction) = value - lower <= upper - value ? (least * step, 1) : (most * step, -1);
        if (double.IsInfinity(origin))
            return false;
        Shift(coefficient * origin);
        knapsack.Integers.Add(new KnapsackTerm
        {
            Variable = variable,
            Scale = direction / step,
            Origin = origin,
            Range = most - least,
            Weight = coefficient * direction * step,
            Value = Math.Max(0, direction * (value - origin) / step),
        });
        return true;
    }

    // A term with a positive weight can be left out, so between equally near bounds that side is taken.
    private bool AddContinuous(int variable, double coefficient, VariableBound lower, VariableBound upper)
    {
        var (bound, direction) = lower.Distance < upper.Distance + (coefficient > 0 ? Tie : -Tie)
            ? (lower, 1)
            : (upper, -1);
        if (double.IsInfinity(bound.Constant))
            return false;
        Shift(coefficient * bound.Constant);
        if (bound.Slope != 0)
            integers.Add(bound.Partner, coefficient * bound.Slope);
        if (direction * coefficient < 0)
        {
            knapsack.Continuous.Add(new KnapsackTerm
            {
                Variable = variable,
                Partner = bound.Partner,
                Scale = direction,
                Origin = bound.Constant,
                Slope = bound.Slope,
                Weight = direction * coefficient,
                Value = Math.Max(0, bound.Distance),
            });
        }

        return true;
    }

    private void Shift(double constant)
    {
        knapsack.Capacity -= constant;
        capacitySize += Math.Abs(constant);
    }

    private Cut? Translate(KnapsackCut derived)
    {
        cut.Clear();
        var rightSide = derived.RightSide;
        var size = 0.0;
        foreach (ref var term in CollectionsMarshal.AsSpan(knapsack.Integers))
            Expand(term, term.Coefficient * term.Scale);
        foreach (ref var term in CollectionsMarshal.AsSpan(knapsack.Continuous))
            Expand(term, derived.ContinuousFactor * term.Weight * term.Scale);
        Work += 3 * cut.Count;
        return collector.Finish(cut, rightSide + (Tolerance.SumError * size));

        void Expand(in KnapsackTerm term, double multiple)
        {
            if (multiple == 0)
                return;
            rightSide += multiple * term.Origin;
            size += Math.Abs(multiple) * (1 + Math.Abs(term.Origin) + Math.Abs(term.Slope));
            if (term.Slope != 0)
                cut.Add(term.Partner, -multiple * term.Slope);
            if (term.Variable < x.Length)
            {
                cut.Add(term.Variable, multiple);
                return;
            }

            var row = term.Variable - x.Length;
            Work += rows.Length(row);
            size += Math.Abs(multiple) * rowSizes[row];
            for (int p = rows.Start[row], end = rows.Start[row + 1]; p < end; p++)
                cut.Add(rows.Index[p], multiple * rows.Value[p]);
        }
    }
}
