namespace Halfspace.Solver.Integer;

/// <summary>
/// Conflict scores for branching (Achterberg and Berthold, 2009): how much of the recent conflicts each column has been
/// part of. A conflict shares its weight among its columns, and each counts a little more than the one before.
/// </summary>
internal sealed class ConflictScores(int columnCount)
{
    private const double Growth = 1.01;
    private const double LargestWeight = 1e100;

    // A column with this share of all the weight scores one half.
    private const double TypicalShare = 1.0 / 30;

    private readonly double[] weights = new double[columnCount];
    private double next = 1;
    private double total;

    /// <summary>Between 0 and 1.</summary>
    public double Of(int column) =>
        weights[column] == 0 ? 0 : weights[column] / (weights[column] + (TypicalShare * total));

    public void Record(List<int> columns)
    {
        if (columns.Count == 0)
            return;
        foreach (var j in columns)
            weights[j] += next / columns.Count;
        total += next;
        next *= Growth;
        if (next < LargestWeight)
            return;
        for (var j = 0; j < weights.Length; j++)
            weights[j] /= next;
        total /= next;
        next = 1;
    }
}
