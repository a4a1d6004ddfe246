namespace Halfspace.Solver;

internal static class Tune
{
    public static double A = Get("A", 0.7), B = Get("B", 0.08), C = Get("C", 0.1), D = Get("D", 1), E = Get("E", 100), F = Get("F", 1), G = Get("G", 2), H = Get("H", 1), I = Get("I", 0), J = Get("J", 0), K = Get("K", 0);

    private static double Get(string name, double fallback) => Environment.GetEnvironmentVariable("T" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : fallback;
}
