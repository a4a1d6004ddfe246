namespace Halfspace.Solver.Tests.Pipeline;

/// <summary>With a second thread the interior point runs beside the simplex, and nothing shows but the time.</summary>
public class SideBySideTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Theory]
    [InlineData(1, SolveMethod.InteriorPoint)]
    [InlineData(0, SolveMethod.DualSimplex)]
    public void The_answer_is_the_same_whichever_thread_lags(double coupling, SolveMethod winner)
    {
        var program = Banded(coupling);
        var caller = Environment.CurrentManagedThreadId;
        var (alone, lines) = Solve(program, new SolveOptions { Threads = 1 });
        Assert.Equal((SolveStatus.Optimal, winner), (alone.Status, alone.Statistics.Method));

        foreach (var callerLags in new[] { true, false })
        {
            var checks = 0;
            var checksElsewhere = 0;
            var (beside, besideLines) = Solve(program, new SolveOptions { Threads = 2, OnInterruptionCheck = Lag });

            Assert.Equal(alone.Values.ToArray(), beside.Values.ToArray());
            Assert.Equal(alone.Duals.ToArray(), beside.Duals.ToArray());
            Assert.Equal(alone.Result.Basis!.Columns, beside.Result.Basis!.Columns);
            Assert.Equal(alone.Result.Basis.Rows, beside.Result.Basis.Rows);
            Assert.Equal(alone.Statistics.Iterations, beside.Statistics.Iterations);
            Assert.Equal(lines, besideLines);

            void Lag()
            {
                var isCaller = Environment.CurrentManagedThreadId == caller;
                var count = Interlocked.Increment(ref isCaller ? ref checks : ref checksElsewhere);
                if (isCaller == callerLags && count % 16 == 0)
                    Thread.Sleep(1);
            }
        }
    }

    [Fact]
    public void An_iteration_limit_ends_both_thread_counts_at_the_same_point()
    {
        var program = Banded(1);
        var limit = program.Solve(new SolveOptions { Threads = 1 }).Statistics.Iterations - 4;

        Assert.All([1, 2], threads =>
        {
            var stopped = program.Solve(new SolveOptions { Threads = threads, IterationLimit = limit });
            Assert.Equal((SolveStatus.IterationLimit, limit), (stopped.Status, stopped.Statistics.Iterations));
        });
    }

    [Fact]
    public void A_step_that_no_thread_has_begun_runs_where_it_is_taken()
    {
        var context = VertexClaim.NewContext();
        using var step = new Speculation<SolveContext>(view => view, context);

        Assert.Same(context, step.Take());
    }

    [Fact]
    public void A_step_that_ran_ahead_counts_and_reports_only_when_it_is_taken()
    {
        var reports = new Recorder();
        var context = new SolveContext(new SolveOptions { Progress = reports }).WithObjectiveScale(-2);
        using var step = new Speculation<string>(Count, context);
        step.RunAhead();
        Assert.True(SpinWait.SpinUntil(() => step.IsReady, Patience));
        Assert.Equal((0, 0), (context.Iterations, reports.Lines.Count));

        context.Iterations = 100;
        Assert.Equal("done", step.Take());
        Assert.Equal(105, context.Iterations);
        Assert.Equal([(103L, -14.0)], reports.Lines);

        static string Count(SolveContext view)
        {
            view.Iterations += 3;
            view.Report(new SolveProgress { Method = SolveMethod.InteriorPoint, Objective = 7 });
            view.Iterations += 2;
            return "done";
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_running_step_stops_when_it_is_cancelled_or_not_wanted(bool isCancelled)
    {
        using var source = new CancellationTokenSource();
        using var begun = new ManualResetEventSlim();
        var context = new SolveContext(new SolveOptions { TimeLimit = Patience }, source.Token);
        SolveStatus? reason = null;
        using (var step = new Speculation<string>(Endless, context))
        {
            step.RunAhead();
            Assert.True(begun.Wait(Patience));
            if (isCancelled)
            {
                source.Cancel();
                Assert.Throws<SolveInterruptedException>(step.Take);
            }
        }

        Assert.Equal(SolveStatus.Cancelled, reason);
        Assert.Equal(isCancelled, context.Interruption is not null);

        string Endless(SolveContext view)
        {
            begun.Set();
            SpinWait.SpinUntil(() => (reason = view.Interruption) is not null);
            throw new SolveInterruptedException(reason!.Value);
        }
    }

    private static (LinearSolution, List<(long, double)>) Solve(LinearProgram program, SolveOptions options)
    {
        var reports = new Recorder();
        return (program.Solve(options with { Progress = reports }), reports.Lines);
    }

    // A covering model with whole data, and so with ties. The more its rows are coupled, the denser B⁻¹ is.
    // Without coupling each column joins two rows at random, which keeps B⁻¹ sparse and fills the Cholesky factor.
    private static LinearProgram Banded(double coupling)
    {
        const int Rows = 2500, Columns = 2 * Rows, Band = 12;
        var random = new Random(7);
        var entries = Enumerable.Range(0, Columns).SelectMany(j => Enumerable.Range(0, Band)
            .Where(k => k < 2 || random.NextDouble() < 0.4 * coupling)
            .Select(k => (((j / 2) + (k * Stride())) % Rows, j, (double)random.Next(1, 4))));
        return new LinearProgram(
            Arrays.Generate(Columns, _ => (double)random.Next(3, 6)),
            SparseMatrix.FromEntries(Rows, Columns, [.. entries]),
            Arrays.Generate(Rows, _ => (double)random.Next(8, 12)),
            Arrays.Filled(Rows, double.PositiveInfinity));

        int Stride() => coupling > 0 ? 1 : random.Next(Rows);
    }

    // Keeps the interior point's reports, and demands all on the thread that made it.
    private sealed class Recorder : IProgress<SolveProgress>
    {
        private readonly int thread = Environment.CurrentManagedThreadId;

        public List<(long Iteration, double Objective)> Lines { get; } = [];

        public void Report(SolveProgress value)
        {
            Assert.Equal(thread, Environment.CurrentManagedThreadId);
            if (value.Method == SolveMethod.InteriorPoint)
                Lines.Add((value.Iteration, value.Objective));
        }
    }
}
