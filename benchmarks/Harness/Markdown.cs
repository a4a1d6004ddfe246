namespace Halfspace.Benchmarks;

/// <summary>Prints a Markdown table a row at a time, so that a long run shows what it has so far.</summary>
internal static class Markdown
{
    public static void Header(params IReadOnlyList<string> titles)
    {
        Console.WriteLine();
        Row(titles);
        Console.WriteLine("|---|" + string.Concat(Enumerable.Repeat("--:|", titles.Count - 1)));
    }

    public static void Row(params IEnumerable<string> cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |");
}
