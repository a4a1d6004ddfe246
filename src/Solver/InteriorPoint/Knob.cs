#pragma warning disable
namespace Halfspace.Solver;
internal static class Knob
{
    static readonly System.Collections.Concurrent.ConcurrentDictionary<string,double> c = new();
    public static double Get(string n, double d) => c.GetOrAdd(n, k => Environment.GetEnvironmentVariable("K_" + k) is {} s ? double.Parse(s) : double.NaN) is var v && !double.IsNaN(v) ? v : d;
    public static long C; public static readonly int PB = (int)Get("PB", 0); public static bool V = Get("V", 0) > 0;
}
