namespace Halfspace.Benchmarks.Compare;

/// <summary>
/// The measures for continuous models of today's size, apart for those that the solver is tuned on and those held out.
/// Halfspace is the first of its entrants with one thread, and the same method with two.
/// </summary>
internal sealed class ContinuousSummary(IReadOnlyList<Entrant> entrants, TimeSpan limit, bool weighsMemory)
{
    private const double ShiftSeconds = 0.1;

    private readonly List<Line> lines = [];

    public void Add(TestModel model, Outcome[] outcomes)
    {
        var runs = entrants
            .Zip(outcomes, (entrant, outcome) => new Run(entrant, model.Fault(outcome) is null ? outcome.Time : limit))
            .ToList();
        var ours = runs.Find(run => run.Entrant is { IsOurs: true, Threads: 1 });
        var highs = runs
            .Where(run => run.Entrant is { Solver: Entrant.HighsSimplex or Entrant.HighsInteriorPoint, Threads: 1 })
            .MinBy(run => run.Time);
        if (ours is null || highs is null)
            return;
        var two = runs.Find(run => run.Entrant.Solver == ours.Entrant.Solver && run.Entrant.Threads == 2);
        lines.Add(new Line(model, ours, highs, two, Peak(two ?? ours), Peak(highs)));

        double Peak(Run run) => weighsMemory ? PeakMemoryCommand.Megabytes(run.Entrant, model.Lp, limit) : double.NaN;
    }

    public void Print()
    {
        if (lines.Count == 0)
            return;
        if (weighsMemory)
        {
            Markdown.Header("Model", "Halfspace, MB", "HiGHS, MB");
            foreach (var line in lines)
                Markdown.Row(line.Model.Name, $"{line.OurPeak:F0}", $"{line.HighsPeak:F0}");
        }

        Markdown.Header(
            "Models", "Count", "÷ better HiGHS", "Worst", "Two threads ÷ one", "Memory ÷ HiGHS", "Worst memory");
        if (lines.Exists(line => line.Model.IsHeldOut))
        {
            PrintRow("Tuned on", lines.FindAll(line => !line.Model.IsHeldOut));
            PrintRow("Held out", lines.FindAll(line => line.Model.IsHeldOut));
        }

        PrintRow("All", lines);
        Console.WriteLine($"\nRatios of geometric means shifted by {ShiftSeconds} s; the worst is not shifted."
            + (weighsMemory ? " Memory is what a solve adds to the peak of a new process that holds the model." : ""));
    }

    private static double Mean(IEnumerable<Run?> runs) =>
        Math.Exp(runs.Average(run => Math.Log(run!.Time.TotalSeconds + ShiftSeconds))) - ShiftSeconds;

    private static string Worst(List<Line> group, Func<Line, double> ratio) =>
        $"{group.Max(ratio):F2} {group.MaxBy(ratio)!.Model.Name}";

    private void PrintRow(string title, List<Line> group)
    {
        if (group.Count == 0)
            return;
        var ours = Mean(group.Select(line => line.Ours));
        Markdown.Row(
            title,
            $"{group.Count}",
            $"{ours / Mean(group.Select(line => line.Highs)):F2}",
            Worst(group, line => line.Ours.Time / line.Highs.Time),
            group[0].Two is null ? "" : $"{Mean(group.Select(line => line.Two)) / ours:F2}",
            weighsMemory ? $"{Math.Exp(group.Average(line => Math.Log(line.OurPeak / line.HighsPeak))):F2}" : "",
            weighsMemory ? Worst(group, line => line.OurPeak / line.HighsPeak) : "");
    }

    private sealed record Run(Entrant Entrant, TimeSpan Time);

    private sealed record Line(TestModel Model, Run Ours, Run Highs, Run? Two, double OurPeak, double HighsPeak);
}
