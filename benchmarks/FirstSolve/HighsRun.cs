using System.Diagnostics;
using System.Runtime.InteropServices;
using static Halfspace.Benchmarks.Peers.HighsApi;

namespace Halfspace.FirstSolve;

/// <summary>One solve by HiGHS on one thread, through its C API.</summary>
internal static class HighsRun
{
    public static Timing Solve(string libraryPath, string solver, string file)
    {
        NativeLibrary.SetDllImportResolver(typeof(HighsRun).Assembly, (_, _, _) => NativeLibrary.Load(libraryPath));
        var highs = Highs_create();
        Check(Highs_setBoolOptionValue(highs, "output_flag", 0));
        Check(Highs_setIntOptionValue(highs, "threads", 1));
        Check(Highs_setStringOptionValue(highs, "solver", solver));
        Check(Highs_readModel(highs, file));

        // Binding the function is our runtime's work, which must not count as the peer's.
        Marshal.Prelink(((Func<nint, int>)Highs_run).Method);
        var watch = Stopwatch.StartNew();
        var status = Highs_run(highs);
        watch.Stop();
        Check(status);
        return new Timing(watch.Elapsed.TotalSeconds, Highs_getObjectiveValue(highs));
    }
}
