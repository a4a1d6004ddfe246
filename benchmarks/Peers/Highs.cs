using System.Diagnostics;
using Halfspace.Benchmarks.Compare;
using Halfspace.Solver;
using static Halfspace.Benchmarks.Peers.HighsApi;

namespace Halfspace.Benchmarks.Peers;

/// <summary>
/// HiGHS through its C API, with its default options apart from the method, the threads and the time limit.
/// </summary>
/// <param name="solver">
/// The value of its option "solver": simplex (the dual), ipm (with crossover) or choose (which respects integers).
/// </param>
/// <param name="threads">The most threads that it may use.</param>
internal sealed class Highs(string solver, int threads) : IContender
{
    public static string Version => $"{Highs_versionMajor()}.{Highs_versionMinor()}.{Highs_versionPatch()}";

    /// <summary>The rows, columns and nonzeros that its presolve leaves.</summary>
    public static string PresolvedSize(BoundedLp lp) => With(lp, highs =>
    {
        Check(Highs_presolve(highs));
        return $"{Highs_getPresolvedNumRow(highs)} × {Highs_getPresolvedNumCol(highs)}, "
            + $"{Highs_getPresolvedNumNz(highs)}";
    });

    public static TimeSpan TimeReading(string path) => With(highs =>
    {
        var watch = Stopwatch.StartNew();
        Check(Highs_readModel(highs, path));
        return watch.Elapsed;
    });

    public Outcome Solve(BoundedLp lp, TimeSpan limit) =>
        With(lp, highs => Run(highs, limit, lp.IsInteger is not null));

    /// <summary>The outcome's objective has the file's own sense.</summary>
    public Outcome SolveFile(string path, TimeSpan limit) => With(highs =>
    {
        Check(Highs_readModel(highs, path));

        // With presolve, it rejects its own answer to about one small integer model in a thousand.
        Check(Highs_setStringOptionValue(highs, "presolve", "off"));
        return Run(highs, limit, countsNodes: false);
    });

    private Outcome Run(nint highs, TimeSpan limit, bool countsNodes)
    {
        Check(Highs_setStringOptionValue(highs, "solver", solver));
        Check(Highs_setIntOptionValue(highs, "threads", threads));
        Check(Highs_setDoubleOptionValue(highs, "time_limit", limit.TotalSeconds));

        var watch = Stopwatch.StartNew();
        var failed = Highs_run(highs) == Error;
        watch.Stop();

        var status = failed ? SolveStatus.NumericalFailure : Highs_getModelStatus(highs) switch
        {
            7 => SolveStatus.Optimal,
            8 or 9 => SolveStatus.Infeasible, // 9 is "unbounded or infeasible"
            10 => SolveStatus.Unbounded,
            13 => SolveStatus.TimeLimit,
            _ => SolveStatus.NumericalFailure,
        };
        var simplex = Count(highs, "simplex_iteration_count");
        var outcome = new Outcome(status, Highs_getObjectiveValue(highs), simplex, watch.Elapsed);
        if (solver == "ipm")
        {
            return outcome with
            {
                Iterations = Count(highs, "ipm_iteration_count"),
                Note = $"+{Count(highs, "crossover_iteration_count") + simplex}",
            };
        }

        return countsNodes && Highs_getInt64InfoValue(highs, "mip_node_count", out var nodes) == 0
            ? outcome with { Note = $"{nodes} nodes" }
            : outcome;
    }

    private static T With<T>(BoundedLp lp, Func<nint, T> use) => With(highs =>
    {
        var matrix = lp.Matrix;
        Check(Highs_passMip(
            highs, lp.ColumnCount, lp.RowCount, matrix.NonzeroCount, ByColumns, Minimize, lp.Offset, lp.Cost,
            lp.ColumnLower, lp.ColumnUpper,
            lp.RowLower, lp.RowUpper, matrix.Start, matrix.Index, matrix.Value,
            lp.IsInteger?.Select(isInteger => isInteger ? 1 : 0).ToArray()));
        return use(highs);
    });

    private static T With<T>(Func<nint, T> use)
    {
        // Its pool of threads is global, and refuses a run that asks for another number.
        Highs_resetGlobalScheduler(1);
        var highs = Highs_create();
        try
        {
            Check(Highs_setBoolOptionValue(highs, "output_flag", 0));
            return use(highs);
        }
        finally
        {
            Highs_destroy(highs);
        }
    }

    private static int Count(nint highs, string name) =>
        Highs_getIntInfoValue(highs, name, out var count) == 0 ? Math.Max(count, 0) : 0;
}
