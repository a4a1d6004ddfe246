namespace Halfspace.Solver.Integer;

internal static class Tune
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double?> Known = new();

    public static double Get(string name, double fallback) => Known.GetOrAdd(name, n => Environment.GetEnvironmentVariable(n) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : null) ?? fallback;
}
