namespace Halfspace.Solver.Integer;

/// <summary>Makes the progress reports of an integer solve, and the line of the log that comes before them.</summary>
internal sealed class SearchReporter(BoundedLp lp, SolveContext context)
{
    private bool isIntroduced;
    private double[]? shown;
    private IReadOnlyList<double>? values;

    // A start is tried before presolve, but its report should follow the line on presolve.
    private readonly List<SolveProgress> waiting = [];

    /// <summary>Describes the program, and what presolve has left of it if it has run, once.</summary>
    public void Introduce(BoundedLp? presolved)
    {
        if (isIntroduced)
            return;
        isIntroduced = true;
        if (presolved is null || !context.Options.Presolve)
            context.Announce($"Branch and cut on {Size(lp)}");
        else
            context.Announce($"Branch and cut on {Size(lp)}; presolve leaves {Size(presolved)}");
        waiting.ForEach(context.Report);
    }

    public void AnnounceStage(string name) => context.Announce($"Stage: {name}.");

    public void Report(MipState mip, string? foundBy = null)
    {
        var source = context.Options.Source;
        if (mip.Incumbent is { } best && best != shown)
        {
            shown = best;
            values = [.. best.Take(source?.VariableCount ?? best.Length)];
        }

        var progress = new SolveProgress
        {
            Method = SolveMethod.DualSimplex,
            IsInteger = true,
            Nodes = mip.Nodes,
            Objective = values is null ? double.NaN : mip.PrimalBound,
            BestBound = mip.DualBound,
            Gap = values is null ? double.NaN : Bound.Gap(mip.PrimalBound, mip.DualBound),
            FoundBy = foundBy,
            Values = values,
            Source = source,
        };
        if (isIntroduced)
            context.Report(progress);
        else
            waiting.Add(progress);
    }

    private static string Size(BoundedLp program) => FormattableString.Invariant(
        $"{program.RowCount} rows, {program.ColumnCount} columns ({program.IsInteger!.Count(flag => flag)} integer), ")
        + FormattableString.Invariant($"{program.Matrix.NonzeroCount} nonzeros");
}
