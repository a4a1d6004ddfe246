namespace Halfspace.Solver.Integer;

/// <summary>
/// Flow path and cut-set inequalities for fixed charges (Van Roy and Wolsey, 1985). It adds up balance rows along the
/// flow, and each partial sum says that what comes in covers a demand. <see cref="PathInequality"/> makes the cuts.
/// </summary>
internal sealed class FlowPathSeparator(SeparationRound round)
{
    private const int LongestPath = 40;

    // A path ends after this many rows without a better cut.
    private const int MaxFailures = 12;

    // A smaller flow is not followed.
    private const double MinFlow = 1e-6;

    // A larger or smaller multiple of a row would drown the others' digits.
    private const double LargestWeight = 1e4;

    private readonly BoundedLp lp = round.Search.Program;
    private readonly SparseMatrix rows = round.Search.Program.Matrix.Transposed;
    private readonly double[] x = round.Search.Relaxation.Values;
    private readonly List<int> path = [];
    private long work;

    public void Separate()
    {
        if (!round.Bounds.HasSwitches)
            return;
        var inequality = new PathInequality(round);
        var first = (int)(AggregationSeparator.Jitter(round.Number) * lp.RowCount);
        for (var k = 0; k < lp.RowCount && work + inequality.Work < round.Budget; k++)
        {
            var start = (first + k) % lp.RowCount;
            if (round.Aggregation.Slack(start) > MinFlow || round.Bounds.IsVariableBound(start))
                continue;
            round.Search.Context.ThrowIfInterrupted();
            foreach (var sign in (ReadOnlySpan<int>)[1, -1])
            {
                if (Slack(start, sign) > MinFlow || !HasInflow(start, sign))
                    continue;
                Follow(inequality, start, sign, followsInflow: false);
                Follow(inequality, start, sign, followsInflow: true);
            }
        }

        round.Search.Charge(SeparationRound.WorkPerVisit * (work + inequality.Work));
    }

    // Of weight × row ≥ its bound.
    private double Slack(int row, double weight) =>
        weight * (round.Aggregation.Activities[row] - (weight > 0 ? lp.RowLower[row] : lp.RowUpper[row]));

    private bool HasInflow(int row, int sign)
    {
        for (var p = rows.Start[row]; p < rows.Start[row + 1]; p++)
        {
            var j = rows.Index[p];
            if (sign * rows.Value[p] > 0 && round.Bounds.Switch[j] >= 0 && x[j] > MinFlow)
                return true;
        }

        return false;
    }

    private void Follow(PathInequality inequality, int start, int sign, bool followsInflow)
    {
        inequality.Clear();
        path.Clear();
        var failures = 0;
        for ((int Row, double Weight)? next = (start, sign);
            next is var (row, weight) && path.Count < LongestPath && failures < MaxFailures;
            next = Next(inequality, followsInflow))
        {
            path.Add(row);
            failures = inequality.Add(row, weight) ? 0 : failures + 1;
        }

        round.Cuts.Add(inequality.BestCut());
    }

    // The row that cancels the largest flow out of the path, or the largest in either direction.
    private (int Row, double Weight)? Next(PathInequality inequality, bool followsInflow)
    {
        (int, double)? best = null;
        var largest = MinFlow;
        foreach (ref readonly var term in inequality.Terms)
        {
            var flow = (followsInflow ? Math.Abs(term.Weight) : -term.Weight) * term.Value;
            if (flow > largest && !lp.IsInteger![term.Column]
                && RowToCancel(term.Column, term.Weight * term.Direction, flow) is { } found)
            {
                best = found;
                largest = flow;
            }
        }

        return best;
    }

    // Equations and short rows are preferred, with a repeatable jitter so that later rounds find other paths.
    private (int Row, double Weight)? RowToCancel(int column, double coefficient, double flow)
    {
        (int, double)? best = null;
        var least = double.MaxValue;
        work += lp.Matrix.Length(column);
        for (var p = lp.Matrix.Start[column]; p < lp.Matrix.Start[column + 1]; p++)
        {
            var i = lp.Matrix.Index[p];
            var weight = -coefficient / lp.Matrix.Value[p];
            if (Math.Abs(weight) is <= 1 / LargestWeight or >= LargestWeight || !(Slack(i, weight) < flow / 2)
                || round.Bounds.IsVariableBound(i) || path.Contains(i))
            {
                continue;
            }

            var price = rows.Length(i) * (1 + AggregationSeparator.Jitter((i + 1.0) * round.Number))
                * (lp.RowLower[i] == lp.RowUpper[i] ? 1 : 2);
            if (price < least)
            {
                best = (i, weight);
                least = price;
            }
        }

        return best;
    }
}
