using Halfspace.Solver.Integer;

namespace Halfspace.Solver.Tests.Integers;

public class SymmetryTests
{
    [Fact]
    public void Every_two_equal_machines_can_be_exchanged_and_no_others()
    {
        var lp = Loading([3, 5, 7, 11, 13], speeds: [1, 1, 1, 1, 2]);
        var found = new SymmetryDetection(lp, new SolveContext(SolveOptions.Default)).Run();
        Assert.Equal(6, found.Select(images => (images.Keys.Min(), images[images.Keys.Min()])).Distinct().Count());
        Assert.All(found, images => Assert.Equal(10, images.Count));
        Assert.All(found, images => Assert.DoesNotContain(images.Keys, j => j % 5 == 4));
    }

    [Fact]
    public void Symmetric_models_keep_the_optimum_that_enumeration_finds()
    {
        var branched = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            double[] lengths = [.. Enumerable.Range(0, 8).Select(_ => random.Next(20, 26) * random.Next(1, 4) * 1.0)];
            double[] speeds = [1, 1, 1, random.Next(1, 3)];
            var (optimum, point) = Enumerate(lengths, speeds);
            var lp = DebugSolution.Plant(Loading(lengths, speeds), point);
            var options = new SolveOptions { RelativeGap = 0, Presolve = seed % 2 == 0 };
            var s = new LinearProgram(lp, ObjectiveSense.Minimize).Solve(options);
            Assert.Equal(SolveStatus.Optimal, s.Status);
            Near.Equal(optimum, s.Objective);
            branched += s.Statistics.Nodes > 2 ? 1 : 0;
        }

        Assert.InRange(branched, 10, 60);
    }

    [Fact]
    public void A_down_branch_spreads_to_the_machines_that_are_still_alike()
    {
        var lp = Loading([3, 5, 7], speeds: [1, 1, 1, 1]);
        var mip = new MipState(lp, new SolveContext(SolveOptions.Default), isWatched: false);
        var search = new SearchState(lp, new SearchSettings(mip, mip.Offer));
        Assert.True(search.Domain.Fix(0, 1));
        var found = new List<BoundChange>();
        new OrbitalBranching(search).FindBounds(new BoundChange(5, IsUpper: true, 0), found);
        Assert.Equal([6, 7], found.Select(change => change.Column).Order());
    }

    [Fact]
    public void The_nodes_of_a_clique_get_different_colours_and_the_start_moves_with_them()
    {
        // A triangle, and a node that is joined to one corner only.
        var lp = Colouring(4, colours: 5, [(0, 1), (0, 2), (1, 2), (2, 3)]);
        var narrowed = OrbitalProbing.Apply(
            lp with { StartValues = ColouringPoint([4, 2, 3, 4], 5) }, new SolveContext(SolveOptions.Default))!;
        int[] raised = [.. Enumerable.Range(0, 20).Where(j => narrowed.ColumnLower[j] == 1)];
        Assert.Equal([0, 1, 2], raised.Select(j => j / 5));
        Assert.Equal(3, raised.Select(j => j % 5).Distinct().Count());
        DebugSolution.Plant(lp, narrowed.StartValues!).DebugSolution!.CheckProgram("the test", narrowed);
    }

    [Fact]
    public void Orbital_probing_keeps_the_chromatic_number()
    {
        const int Nodes = 8, Colours = 4;
        var narrowed = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            (int, int)[] edges =
            [
                .. Enumerable.Range(0, Nodes).SelectMany(v => Enumerable.Range(0, v).Select(w => (v, w)))
                    .Where(_ => random.Next(5) < 2),
            ];
            var plans = Enumerable.Range(0, 1 << (2 * Nodes)).Where(plan => Array.TrueForAll(
                edges, edge => ColourOf(plan, edge.Item1) != ColourOf(plan, edge.Item2)));
            if (plans.Select(Decode).OrderBy(_ => random.Next()).MinBy(plan => plan.Distinct().Count()) is not { } best)
                continue;
            var lp = DebugSolution.Plant(Colouring(Nodes, Colours, edges), ColouringPoint(best, Colours));
            narrowed += OrbitalProbing.Apply(lp, new SolveContext(SolveOptions.Default)) is null ? 0 : 1;
            Near.Equal(best.Distinct().Count(), new LinearProgram(lp, ObjectiveSense.Minimize).Solve().Objective);
        }

        Assert.InRange(narrowed, 30, 40);

        static int ColourOf(int plan, int node) => (plan >> (2 * node)) & 3;

        static int[] Decode(int plan) => [.. Enumerable.Range(0, Nodes).Select(node => ColourOf(plan, node))];
    }

    // Column node × colours + colour gives a node a colour, and the last columns say which colours are used.
    private static BoundedLp Colouring(int nodes, int colours, (int, int)[] edges)
    {
        var count = (nodes + 1) * colours;
        var entries = new double[nodes + ((nodes + edges.Length) * colours), count];
        var row = nodes;
        for (var c = 0; c < colours; c++)
        {
            for (var v = 0; v < nodes; v++)
                entries[v, (v * colours) + c] = 1;
            foreach (var (v, w) in edges.Concat(Enumerable.Range(0, nodes).Select(v => (v, v))))
            {
                entries[row, (v * colours) + c] = entries[row, (w * colours) + c] = 1;
                entries[row++, (nodes * colours) + c] = -1;
            }
        }

        return new LinearProgram(
            [.. new double[nodes * colours], .. Vectors.Ones(colours)],
            SparseMatrix.FromDense(entries),
            [.. Vectors.Ones(nodes), .. Enumerable.Repeat(double.NegativeInfinity, row - nodes)],
            [.. Vectors.Ones(nodes), .. new double[row - nodes]],
            upper: Vectors.Ones(count),
            isInteger: [.. Enumerable.Repeat(true, count)]).Minimized;
    }

    private static double[] ColouringPoint(int[] plan, int colours) =>
    [
        .. plan.SelectMany(colour => Enumerable.Range(0, colours).Select(c => c == colour ? 1.0 : 0)),
        .. Enumerable.Range(0, colours).Select(c => plan.Contains(c) ? 1.0 : 0),
    ];

    // Column job × machines + machine assigns a job, and the last column is the greatest load.
    private static BoundedLp Loading(double[] lengths, double[] speeds)
    {
        var count = lengths.Length * speeds.Length;
        var entries = new double[lengths.Length + speeds.Length, count + 1];
        for (var j = 0; j < count; j++)
        {
            var (job, machine) = Math.DivRem(j, speeds.Length);
            entries[job, j] = 1;
            entries[lengths.Length + machine, j] = lengths[job] / speeds[machine];
            entries[lengths.Length + machine, count] = -1;
        }

        return new LinearProgram(
            [.. new double[count], 1],
            SparseMatrix.FromDense(entries),
            [.. lengths.Select(_ => 1.0), .. speeds.Select(_ => double.NegativeInfinity)],
            [.. lengths.Select(_ => 1.0), .. speeds.Select(_ => 0.0)],
            upper: [.. Vectors.Ones(count), double.PositiveInfinity],
            isInteger: [.. Enumerable.Repeat(true, count), false]).Minimized;
    }

    // For four machines: two bits of the plan give each job's machine.
    private static (double Optimum, double[] Point) Enumerate(double[] lengths, double[] speeds)
    {
        var best = Enumerable.Range(0, 1 << (2 * lengths.Length)).MinBy(Makespan);
        var point = Enumerable.Range(0, 4 * lengths.Length).Select(j => Machine(best, j / 4) == j % 4 ? 1.0 : 0);
        return (Makespan(best), [.. point, Makespan(best)]);

        static int Machine(int plan, int job) => (plan >> (2 * job)) & 3;

        double Makespan(int plan)
        {
            Span<double> loads = stackalloc double[4];
            for (var job = 0; job < lengths.Length; job++)
                loads[Machine(plan, job)] += lengths[job] / speeds[Machine(plan, job)];
            return Vectors.Largest(loads);
        }
    }
}
