using System.Text;

namespace Halfspace.Cli;

/// <summary>A solve's result for people.</summary>
internal static class TextReport
{
    private const int MostLines = 50;
    private const int WidestName = 40;
    private const int TitleWidth = 12;

    public static void Print(Terminal terminal, Model model, Solution solution, SensitivityReport? ranges)
    {
        var statistics = solution.Statistics;
        Line("Status", solution.Status.ToString());
        if (solution.HasValues)
            Line("Objective", $"{solution.Objective:G12}");
        if (solution.HasValues && solution.Gap > 0 && double.IsFinite(solution.BestBound))
            Line("Best bound", $"{solution.BestBound:G12} (gap {solution.Gap:G3})");
        Line("Method", statistics.Engine);
        Line("Iterations", $"{statistics.Iterations}");
        if (statistics.Nodes > 0)
            Line("Nodes", $"{statistics.Nodes}");
        Line("Time", $"{statistics.Elapsed.TotalSeconds:F3} s");

        if (ranges is not null)
            terminal.Print($"\n{ranges}");
        else if (solution.HasValues)
            PrintValues(terminal, model, solution);
        else if (solution.Status == SolveStatus.Unbounded)
            terminal.Print($"\n{solution}");

        void Line(string title, string text) => terminal.Print(Padded(title, TitleWidth) + text);
    }

    private static void PrintValues(Terminal terminal, Model model, Solution solution)
    {
        var shown = new List<Entry>();
        var count = 0;
        var width = 0;
        foreach (var variable in model.Variables)
        {
            if (solution[variable] == 0 || ++count > MostLines)
                continue;
            shown.Add(new Entry(variable.Name, solution[variable]));
            width = Math.Max(width, Math.Min(WidestName, variable.Name.Length));
        }

        terminal.Print(count == 0 ? "\nEvery variable is zero." : "\nValues other than zero");
        foreach (var (name, value) in shown)
            terminal.Print($"  {Padded(name, width)}  {value:G12}");
        if (count > shown.Count)
            terminal.Print($"  and {count - shown.Count} more; --output or --json gives them all");
    }

    // PadRight is not precompiled, and compiling it takes longer than printing the report.
    private static string Padded(string text, int width) =>
        new StringBuilder(text).Insert(text.Length, " ", Math.Max(0, width - text.Length)).ToString();

    private sealed record Entry(string Name, double Value);
}
