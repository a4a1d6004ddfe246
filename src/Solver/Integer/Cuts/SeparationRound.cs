namespace Halfspace.Solver.Integer;

/// <summary>What a separator reads in one round of cuts, and where it puts the cuts that it finds.</summary>
/// <param name="Search">The domain, and the relaxation whose optimum is to be cut off.</param>
/// <param name="Number">Counts the rounds from 0.</param>
/// <param name="Candidates">The fractional columns.</param>
/// <param name="Implications">The implication graph of the binary columns.</param>
/// <param name="Bounds">The variable bounds of the continuous columns.</param>
/// <param name="Aggregation">Derives rounding and cover cuts from a weighted sum of rows, and collects them.</param>
/// <param name="Cuts">Takes any other valid inequality.</param>
/// <param name="Budget">The number of entries that each separator may visit.</param>
internal sealed record SeparationRound(
    SearchState Search,
    int Number,
    List<Fractional> Candidates,
    Implications Implications,
    VariableBounds Bounds,
    RowAggregation Aggregation,
    CutCollector Cuts,
    long Budget)
{
    /// <summary>What a unit of the budget takes on the clock <see cref="MipState.Work"/>.</summary>
    public const long WorkPerVisit = 8;
}
