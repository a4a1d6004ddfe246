namespace Halfspace.Solver.Tests.Campaign;

/// <summary>A solve that is stopped, wherever that is, says so, and the same model then solves to the right answer.</summary>
public class InterruptionTests
{
    public static TheoryData<SolveMethod, string> Paths { get; } = new()
    {
        { SolveMethod.DualSimplex, nameof(Plan) },
        { SolveMethod.PrimalSimplex, nameof(Plan) },
        { SolveMethod.InteriorPoint, nameof(Plan) },
        { SolveMethod.Automatic, nameof(Plan) },
        { SolveMethod.NetworkSimplex, nameof(Transport) },
        { SolveMethod.Automatic, nameof(Line) },
        { SolveMethod.DualSimplex, nameof(Line) },
    };

    [Theory]
    [MemberData(nameof(Paths))]
    public void Cancelling_at_a_progress_report_leaves_the_model_usable(SolveMethod method, string name)
    {
        var counter = new CancelAt(int.MaxValue, null);
        var expected = Build(name).Solve(new SolveOptions { Method = method, Progress = counter }).Objective;
        Assert.InRange(counter.Reports, 2, int.MaxValue);

        var stride = 1 + (counter.Reports / 8);
        for (var report = 0; report < counter.Reports; report += stride)
        {
            using var source = new CancellationTokenSource();
            var model = Build(name);
            var stopped = model.Solve(new SolveOptions { Method = method, Progress = new CancelAt(report, source) }, source.Token);

            // The last report comes when the work is done.
            Assert.True(stopped.Status == SolveStatus.Cancelled || (report > 0 && stopped.Status == SolveStatus.Optimal), $"Report {report} ended as {stopped.Status}.");
            Near.Equal(expected, model.Solve(new SolveOptions { Method = method }).Objective, 1e-7);
        }
    }

    // Presolve, scaling, ordering and factorisation report nothing, but stop for a time limit where they stop for cancellation.
    // Limits that rise in small steps until one is enough land in each of them, on a machine of any speed.
    [Theory]
    [MemberData(nameof(Paths))]
    public void Stopping_at_any_moment_leaves_the_model_usable(SolveMethod method, string name)
    {
        var options = new SolveOptions { Method = method };
        var expected = Build(name).Solve(options).Objective;
        var stops = 0;
        for (var limit = TimeSpan.Zero; ; limit = (limit * 1.6) + TimeSpan.FromMicroseconds(100), stops++)
        {
            var model = Build(name);
            var stopped = model.Solve(options with { TimeLimit = limit });
            Near.Equal(expected, model.Solve(options).Objective, 1e-7);
            if (stopped.Status == SolveStatus.Optimal)
                break;
            Assert.Equal(SolveStatus.TimeLimit, stopped.Status);
        }

        Assert.NotEqual(0, stops);
    }

    private static Model Build(string name) => name switch
    {
        nameof(Plan) => Plan(new Random(1)),
        nameof(Transport) => Transport(new Random(2)),
        _ => Line(new Random(3)),
    };

    // Sparse capacities, with equations and fixed variables for presolve to remove.
    private static Model Plan(Random random)
    {
        var model = new Model();
        var x = model.Vars(500, upper: 10);
        for (var i = 0; i < 250; i++)
            model.Add(Functions.Sum(random.GetItems(x, 8).Select(v => random.Next(1, 9) * v)) <= random.Next(20, 60));
        for (var j = 0; j < 60; j += 3)
            model.SubjectTo(x[j] == 2 * x[j + 1]).SubjectTo(x[j + 2] == 0);
        return model.Maximize(Functions.Sum(x.Select(v => random.Next(1, 9) * v)));
    }

    private static Model Transport(Random random)
    {
        var model = new Model();
        var ship = Enumerable.Range(0, 1500).Select(_ => model.Vars(4, upper: 30)).ToArray();
        var senders = Enumerable.Range(0, 300).Select(_ => new List<Variable>()).ToArray();
        foreach (var routes in ship)
        {
            model.Add(Functions.Sum(routes) >= random.Next(40, 70));
            foreach (var route in routes)
                senders[random.Next(senders.Length)].Add(route);
        }

        foreach (var routes in senders)
            model.Add(Functions.Sum(routes) <= 16 * routes.Count);
        return model.Minimize(Functions.Sum(ship.SelectMany(routes => routes).Select(v => random.Next(1, 99) * v)));
    }

    // Far more rows than columns: a fit for Automatic, and a case for solving the dual otherwise.
    private static Model Line(Random random)
    {
        var model = new Model();
        var (weights, error) = (model.FreeVars(6), model.Var());
        for (var k = 0; k < 500; k++)
        {
            var residual = Functions.Sum(weights.Select(v => random.NextDouble() * v)) - random.NextDouble();
            model.SubjectTo(residual <= error).SubjectTo(-residual <= error);
        }

        return model.Minimize(error);
    }

    private sealed class CancelAt(int report, CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public int Reports { get; private set; }

        public void Report(SolveProgress value)
        {
            if (Reports++ == report)
                source.Cancel();
        }
    }
}
