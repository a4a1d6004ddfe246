namespace Halfspace.Solver.Integer;

/// <summary>
/// The aggregation heuristic for MIR and flow cover cuts (Marchand and Wolsey, 2001). It starts from a tight row. A
/// continuous column far from its bounds would weaken the cut, so it is eliminated by adding another tight row.
/// </summary>
internal sealed class AggregationSeparator(SeparationRound round)
{
    private const int LongestChain = 6;

    // A row this near its bound is tight, and a column this far from its bounds needs cancelling.
    private const double Tight = 1e-6;

    // A smaller coefficient belongs to a column that has been eliminated already.
    private const double Cancelled = Tight * Tight;

    // A larger or smaller multiple of a row would drown the others' digits.
    private const double LargestWeight = 1e4;

    private readonly BoundedLp lp = round.Search.Program;
    private readonly RowAggregation aggregation = round.Aggregation;

    // Looking at a row that may cancel a column costs about a quarter of an entry of the aggregation.
    private long rowsSeen;

    /// <summary>Starts a chain at each row, from one that differs by round, until the budget is spent.</summary>
    public void Separate()
    {
        var end = aggregation.Work + round.Budget;
        var first = (int)(Jitter(round.Number) * lp.RowCount);
        for (var k = 0; k < lp.RowCount && aggregation.Work + (rowsSeen / 4) < end; k++)
        {
            var start = (first + k) % lp.RowCount;
            if (aggregation.Slack(start) > Tight || round.Bounds.IsVariableBound(start))
                continue;
            round.Search.Context.ThrowIfInterrupted();
            aggregation.Clear();
            aggregation.Add(start, 1);
            aggregation.Separate(isTableau: false);
            for (var length = 1; length < LongestChain && Extend(); length++)
                aggregation.Separate(isTableau: false);
        }

        round.Search.Charge(SeparationRound.WorkPerVisit * rowsSeen / 2);
    }

    /// <summary>Multiples of the golden ratio, which spread evenly over [0, 1).</summary>
    public static double Jitter(double count) => Integrality.Fraction(count * 0.6180339887);

    private bool Extend()
    {
        var row = -1;
        var weight = 0.0;
        var farthest = Tight;
        foreach (var j in aggregation.Sum.Nonzeros)
        {
            if (lp.IsInteger![j] || Math.Abs(aggregation.Sum.Value[j]) < Cancelled
                || round.Bounds.Distance(j) <= farthest)
            {
                continue;
            }

            if (RowToCancel(j) is ( >= 0, _) found)
            {
                row = found.Row;
                weight = found.Weight;
                farthest = round.Bounds.Distance(j);
            }
        }

        if (row >= 0)
            aggregation.Add(row, weight);
        return row >= 0;
    }

    // Short rows are preferred, with a repeatable jitter so that later rounds find other chains.
    private (int Row, double Weight) RowToCancel(int column)
    {
        var best = (Row: -1, Weight: 0.0);
        var least = double.MaxValue;
        rowsSeen += lp.Matrix.Length(column);
        for (var p = lp.Matrix.Start[column]; p < lp.Matrix.Start[column + 1]; p++)
        {
            var i = lp.Matrix.Index[p];
            if (aggregation.Slack(i) > Tight)
                continue;
            var weight = -aggregation.Sum.Value[column] / lp.Matrix.Value[p];
            var price = lp.Matrix.Transposed.Length(i) * (1 + Jitter((i + 1.0) * round.Number))
                * (lp.RowLower[i] == lp.RowUpper[i] ? 1 : 2);
            if (price < least && Math.Abs(weight) is > 1 / LargestWeight and < LargestWeight
                && !round.Bounds.IsVariableBound(i) && !aggregation.Contains(i))
            {
                best = (i, weight);
                least = price;
            }
        }

        return best;
    }
}
