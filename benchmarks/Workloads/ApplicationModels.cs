using static Halfspace.Functions;

namespace Halfspace.Benchmarks.Workloads;

/// <summary>Seeded integer models of the kinds that users write, each as a newcomer would state it.</summary>
internal static class ApplicationModels
{
    /// <summary>Every third is held out: the solver is not tuned on it.</summary>
    public static (string Name, bool IsHeldOut, Func<Random, Model> Build)[] All { get; } =
    [
        ("machines", false, Machines),
        ("colouring", false, Colouring),
        ("depots", true, Depots),
        ("bin-packing", false, BinPacking),
        ("roster", false, Roster),
        ("commitment", true, Commitment),
        ("set-packing", false, SetPacking),
        ("lot-sizing", false, LotSizing),
        ("project", true, Project),
    ];

    // Jobs of whole lengths on equal machines, with the least greatest load.
    private static Model Machines(Random random)
    {
        const int Jobs = 30, Count = 6;
        var length = Draw(random, Jobs, 10, 100);
        var m = new Model();
        var on = m.BinaryVars(Jobs, Count, "on");
        var makespan = m.Var("makespan");
        m.AddEach(Jobs, j => Sum(Count, k => on[j, k]) == 1);
        m.AddEach(Count, k => Sum(Jobs, j => length[j] * on[j, k]) <= makespan);
        return m.Minimize(makespan);
    }

    private static Model Colouring(Random random)
    {
        const int Nodes = 36, Colours = 10;
        var m = new Model();
        var has = m.BinaryVars(Nodes, Colours, "has");
        var used = m.BinaryVars(Colours, "used");
        m.AddEach(Nodes, v => Sum(Colours, c => has[v, c]) == 1);
        for (var v = 0; v < Nodes; v++)
        {
            foreach (var w in Enumerable.Range(0, v).Where(_ => random.NextDouble() < 0.35))
                m.AddEach(Colours, c => has[v, c] + has[w, c] <= used[c]);
        }

        return m.Minimize(Sum(Colours, c => used[c]));
    }

    private static Model BinPacking(Random random)
    {
        const int Items = 40, Bins = 22;
        var size = Draw(random, Items, 20, 70);
        var m = new Model();
        var into = m.BinaryVars(Items, Bins, "into");
        var used = m.BinaryVars(Bins, "used");
        m.AddEach(Items, i => Sum(Bins, b => into[i, b]) == 1);
        m.AddEach(Bins, b => Sum(Items, i => size[i] * into[i, b]) <= 100 * used[b]);
        return m.Minimize(Sum(Bins, b => used[b]));
    }

    // Four weeks of early, late and night shifts. Missing staff and unwanted shifts cost points.
    private static Model Roster(Random random)
    {
        const int Nurses = 30, Days = 28, Shifts = 3, Night = 2;
        var m = new Model();
        var works = m.BinaryVars(Nurses, Days, Shifts, "works");
        var missing = m.Vars(Days, Shifts, "missing");
        var need = Draw(random, Days * Shifts, 5, 8);
        var dislike = Draw(random, Nurses * Days * Shifts, 0, 5);
        m.AddEach(Nurses, Days, (n, d) => OnDay(n, d) <= 1);
        m.AddEach(Days, Shifts, (d, s) => Sum(Nurses, n => works[n, d, s]) + missing[d, s] >= need[(d * Shifts) + s]);
        m.AddEach(Nurses, Days - 1, (n, d) => works[n, d, Night] + works[n, d + 1, 0] + works[n, d + 1, 1] <= 1);
        m.AddEach(Nurses, Days - 5, (n, d) => Sum(6, k => OnDay(n, d + k)) <= 5);
        m.AddEach(Nurses, Days - 2, (n, d) => OnDay(n, d + 1) <= OnDay(n, d) + OnDay(n, d + 2));
        m.AddEach(Nurses, n => Sum(Days, d => OnDay(n, d)) <= 19);
        m.AddEach(Nurses, n => Sum(Days, d => works[n, d, Night]) <= 7);
        var unwanted = Sum(Nurses, Days, Shifts, (n, d, s) => Unwanted(n, d, s) * works[n, d, s]);
        return m.Minimize((100 * Sum(Days, Shifts, (d, s) => missing[d, s])) + unwanted);

        Expr OnDay(int nurse, int day) => Sum(Shifts, s => works[nurse, day, s]);

        double Unwanted(int nurse, int day, int shift) =>
            dislike[(((nurse * Days) + day) * Shifts) + shift] == 0 ? 1 : 0;
    }

    private static Model SetPacking(Random random)
    {
        const int Items = 20_000, Rows = 15_000;
        var worth = Draw(random, Items, 1, 100);
        var m = new Model();
        var take = m.BinaryVars(Items, "take");
        m.AddEach(Rows, _ => Sum(5, _ => take[random.Next(Items)]) <= 1);
        return m.Maximize(Sum(Items, i => worth[i] * take[i]));
    }

    // Several products share a machine, and each run has a set-up cost.
    private static Model LotSizing(Random random)
    {
        const int Products = 10, Periods = 24, Capacity = 900;
        var demand = Draw(random, Products * Periods, 20, 100);
        var setUpCost = Draw(random, Products, 200, 800);
        var m = new Model();
        var make = m.Vars(Products, Periods, "make");
        var stock = m.Vars(Products, Periods, "stock");
        var setUp = m.BinaryVars(Products, Periods, "setUp");
        m.AddEach(Products, Periods, (p, t) => Before(p, t) + make[p, t] - stock[p, t] == demand[(p * Periods) + t]);
        m.AddEach(Products, Periods, (p, t) => make[p, t] <= Capacity * setUp[p, t]);
        m.AddEach(Periods, t => Sum(Products, p => make[p, t]) <= Capacity);
        return m.Minimize(Sum(Products, Periods, (p, t) => (setUpCost[p] * setUp[p, t]) + stock[p, t]));

        Expr Before(int product, int period) => period == 0 ? Expr.Zero : stock[product, period - 1];
    }

    // Capacitated facility location in a square, where each customer has a single depot.
    private static Model Depots(Random random)
    {
        const int Sites = 20, Customers = 60;
        var x = Draw(random, Sites + Customers, 0, 100);
        var y = Draw(random, Sites + Customers, 0, 100);
        var demand = Draw(random, Customers, 5, 36);
        var capacity = Draw(random, Sites, 100, 300);
        var rent = Draw(random, Sites, 600, 1400);
        var m = new Model();
        var open = m.BinaryVars(Sites, "open");
        var serves = m.BinaryVars(Sites, Customers, "serves");
        m.AddEach(Customers, c => serves[.., c].Sum() == 1);
        m.AddEach(Sites, s => Sum(Customers, c => demand[c] * serves[s, c]) <= capacity[s] * open[s]);
        return m.Minimize(Dot(rent, open) + Sum(Sites, Customers, (s, c) => Freight(s, c) * serves[s, c]));

        double Freight(int s, int c) =>
            Math.Round(0.1 * demand[c] * double.Hypot(x[s] - x[Sites + c], y[s] - y[Sites + c]));
    }

    // Unit commitment over two days, with least outputs, ramps, start costs, least times on, and a reserve.
    private static Model Commitment(Random random)
    {
        const int Units = 20, Hours = 48;
        var most = Draw(random, Units, 50, 400);
        var fuel = Draw(random, Units, 15, 45);
        var startCost = Draw(random, Units, 500, 6000);
        var hoursOn = Draw(random, Units, 2, 8);
        var demand = Draw(random, Hours, 95, 105)
            .Select((noise, t) => Math.Round(most.Sum() * noise * (0.006 - (0.002 * Math.Cos(t * Math.PI / 12)))))
            .ToArray();
        var m = new Model();
        var on = m.BinaryVars(Units, Hours, "on");
        var start = m.BinaryVars(Units, Hours, "start");
        var output = m.Vars(Units, Hours, "output");
        m.AddEach(Hours, t => output[.., t].Sum() == demand[t]);
        m.AddEach(Hours, t => Sum(Units, u => most[u] * on[u, t]) >= 1.1 * demand[t]);
        m.AddEach(Units, Hours, (u, t) => output[u, t] <= most[u] * on[u, t]);
        m.AddEach(Units, Hours, (u, t) => output[u, t] >= 0.4 * most[u] * on[u, t]);
        m.AddEach(Units, Hours - 1, (u, t) => start[u, t + 1] >= on[u, t + 1] - on[u, t]);
        m.AddEach(Units, Hours - 1, (u, t) => Abs(output[u, t + 1] - output[u, t]) <= 0.5 * most[u]);
        m.AddEach(Units, Hours, (u, t) => Sum(Math.Min(t + 1, (int)hoursOn[u]), k => start[u, t - k]) <= on[u, t]);
        return m.Minimize(Sum(Units, Hours, Cost));

        Expr Cost(int u, int t) => (fuel[u] * output[u, t]) + (4 * most[u] * on[u, t]) + (startCost[u] * start[u, t]);
    }

    // Tasks with predecessors share two crews. Each has a binary for each day on which it may start.
    private static Model Project(Random random)
    {
        const int Tasks = 18, Days = 50, Crews = 2, CrewSize = 10;
        var length = Draw(random, Tasks, 1, 6);
        var need = Draw(random, Tasks * Crews, 1, 7);
        var m = new Model();
        var starts = m.BinaryVars(Tasks, Days, "starts");
        var end = m.Var("end");
        m.AddEach(Tasks, j => starts[j, ..].Sum() == 1);
        m.AddEach(Tasks, j => Start(j) + length[j] <= end);
        for (var j = 3; j < Tasks; j++)
        {
            var before = random.Next(j);
            m.Add(Start(before) + length[before] <= Start(j));
        }

        m.AddEach(Crews, Days, (c, d) => Sum(Tasks, j => need[(j * Crews) + c] * IsRunning(j, d)) <= CrewSize);
        return m.Minimize(end);

        Expr Start(int task) => Sum(Days, d => d * starts[task, d]);

        Expr IsRunning(int task, int day) => Sum(Math.Min(day + 1, (int)length[task]), k => starts[task, day - k]);
    }

    private static double[] Draw(Random random, int count, int least, int beyond) =>
        [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(least, beyond))];
}
