using Halfspace.Solver.Integer;
using Halfspace.Solver.RandomModels;

namespace Halfspace.Solver.Tests.Integers;

/// <summary>Clique merging and flow path cuts find the inequalities that they are named for.</summary>
public class StrengtheningTests
{
    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    public void The_edges_of_a_clique_become_one_row(bool lacksAnEdge, int expectedRows)
    {
        // Four nodes that may take a colour only if it is used, and no two of them together.
        var model = new DecimalModel();
        for (var j = 0; j < 5; j++)
            model.AddColumn(0, 1, isInteger: true, 0, 0);
        for (var v = lacksAnEdge ? 2 : 1; v < 4; v++)
        {
            for (var w = 0; w < v; w++)
                model.AddRow(null, [(v, 1), (w, 1), (4, -1)], 0);
        }

        var search = SearchOf(model);
        var rows = new EditableRows(search.Program);
        new CliqueMerging(rows, search.Domain, search.Settings).Run();
        var merged = rows.ToProgram();
        Assert.Equal(expectedRows, merged.RowUpper.Count(double.IsFinite));
        for (var bits = 0; bits < 32; bits++)
        {
            double[] point = [.. Enumerable.Range(0, 5).Select(j => (double)((bits >> j) & 1))];
            Assert.Equal(Holds(search.Program, point), Holds(merged, point));
        }

        static bool Holds(BoundedLp lp, double[] point) =>
            lp.Matrix.Multiply(point).Zip(lp.RowUpper).All(row => row.First <= row.Second);
    }

    [Fact]
    public void Conflict_scores_favour_recent_and_short_conflicts_however_many_there_are()
    {
        var scores = new ConflictScores(5);
        for (var k = 0; k < 100_000; k++)
            scores.Record([0]);
        for (var k = 0; k < 200; k++)
            scores.Record(k % 2 == 0 ? [1] : [2, 3]);
        Assert.Equal([4, 0, 2, 3, 1], Enumerable.Range(0, 5).OrderBy(scores.Of));
        Assert.InRange(scores.Of(1), 0.5, 1);
    }

    [Fact]
    public void A_stored_basis_brings_its_cuts_only_if_they_extend_the_list()
    {
        var model = new DecimalModel();
        model.AddColumn(0, 9, isInteger: true, -1, 0);
        model.AddColumn(0, 9, isInteger: true, -1, 0);
        model.AddRow(null, [(0, 1), (1, 1)], 15);
        var relaxation = SearchOf(model).Relaxation;
        Solve();
        relaxation.ReplaceCuts(_ => false, [new Inequality([0], [1], 2)]);
        Near.Equal(-11, Solve());
        var stored = relaxation.GetBasis();
        relaxation.ReplaceCuts(_ => false, [new Inequality([1], [1], 4)]);
        Near.Equal(-13, Solve());
        relaxation.SetBasis(stored);
        Near.Equal(-13, Solve());
        relaxation.ReplaceCuts(_ => false, []);
        relaxation.SetBasis(stored);
        Near.Equal(-11, Solve());

        double Solve()
        {
            relaxation.SolveFully(double.PositiveInfinity);
            return relaxation.Objective;
        }
    }

    // The (l, S) inequalities describe the convex hull, so they alone must lead to the optimum of the dynamic program.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Flow_path_cuts_alone_close_the_gap_of_one_product_without_capacities(int seed)
    {
        const int Periods = 10, SetUpCost = 150;
        var random = new Random(seed);
        int[] demands = [.. Enumerable.Range(0, Periods).Select(_ => random.Next(10, 60))];
        var model = new DecimalModel();
        var least = new double[Periods + 1];
        for (var t = 0; t < Periods; t++)
        {
            var made = model.AddColumn(0, null, isInteger: false, 0, 0);
            var setUp = model.AddColumn(0, 1, isInteger: true, SetUpCost, 0);
            var stock = model.AddColumn(0, null, isInteger: false, 1, 0);
            model.AddRow(demands[t], [(stock - 3, t == 0 ? 0 : 1), (made, 1), (stock, -1)], demands[t]);
            model.AddRow(null, [(made, 1), (setUp, -1000)], 0);
            least[t + 1] = Enumerable.Range(0, t + 1).Min(start =>
                least[start] + SetUpCost + demands[start..(t + 1)].Select((demand, age) => demand * age).Sum());
        }

        var search = SearchOf(model);
        search.Relaxation.SolveFully(double.PositiveInfinity);
        Assert.True(search.Relaxation.Objective < least[Periods] / 2);
        for (var number = 0; number < 20; number++)
        {
            var cuts = new CutCollector(search);
            var implications = new Implications(search);
            var bounds = new VariableBounds(search, implications);
            var aggregation = new RowAggregation(search, bounds, cuts);
            new FlowPathSeparator(new(search, number, [], implications, bounds, aggregation, cuts, 100_000)).Separate();
            search.Relaxation.ReplaceCuts(_ => true, cuts.Select(100, 10_000, []));
            search.Relaxation.SolveFully(double.PositiveInfinity);
        }

        Assert.InRange(search.Relaxation.Objective, least[Periods] - 0.01, least[Periods]);
    }

    private static SearchState SearchOf(DecimalModel model)
    {
        var lp = model.ToProgram().Minimized;
        var mip = new MipState(lp, new SolveContext(SolveOptions.Default), isWatched: false);
        return new SearchState(lp, new SearchSettings(mip, mip.Offer));
    }
}
