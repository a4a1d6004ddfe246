using System.Runtime.CompilerServices;
using Halfspace;

// Without an argument this is the empty program: the library is loaded only when Solve is compiled.
return args.Length == 0 || Solve() == 52 ? 0 : 1;

[MethodImpl(MethodImplOptions.NoInlining)]
static double Solve()
{
    var m = new Model("furniture");
    var tables = m.Var("tables");
    var chairs = m.Var("chairs");
    m.Add(2 * tables + 2 * chairs <= 8, "small");
    m.Add(2 * tables + chairs <= 6, "large");
    return Math.Round(m.Maximize(16 * tables + 10 * chairs).Solve().Objective, 6);
}
