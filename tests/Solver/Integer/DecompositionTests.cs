using Halfspace.Solver.Integer;

namespace Halfspace.Solver.Tests.Integers;

public class DecompositionTests
{
    [Fact]
    public void A_block_finds_the_minimum_that_enumeration_finds()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            double[] weights = [3, -7, 11, random.Next(1, 20), -random.Next(1, 20)];
            double[] costs = [.. weights.Select(_ => random.Next(-9, 10) * 1.0)];
            double[] lower = [0, -1, 2, 0, 0], upper = [6, 2, 3, 1, 4];
            var side = random.Next(10, 40) + 0.5;
            var matrix = SparseMatrix.FromEntries(1, 5, weights.Select((weight, j) => (0, j, weight)));
            var lp = Whole(new BoundedLp(matrix, costs, 0, lower, upper, [double.NegativeInfinity], [side]));
            IEnumerable<double[]> points = [[]];
            foreach (var (least, most) in lower.Zip(upper))
            {
                var values = Enumerable.Range((int)least, (int)(most - least) + 1);
                points = points.SelectMany(point => values.Select(value => (double[])[.. point, value]));
            }

            var block = KnapsackBlock.Of(lp, 0, new Domain(lp, 1e-7));
            var x = new double[5];
            block.Minimize(costs, x, new double[block.TableSize]);

            var feasible = points.Where(point => Vectors.Dot(weights, point) <= side).ToList();
            Assert.Contains(x, feasible);
            Assert.Equal(feasible.Min(point => Vectors.Dot(costs, point)), Vectors.Dot(costs, x));
        }
    }

    [Fact]
    public void Block_cuts_give_the_bound_of_column_generation()
    {
        var search = BinPacking();
        Assert.InRange(search.Relaxation.Objective, 8, 9);

        search.Relaxation.ReplaceCuts(_ => true, DantzigWolfeCuts.Separate(search, LinkedKnapsacks.Find(search)));
        search.Relaxation.Solve(search.Cutoff);
        Assert.InRange(search.Relaxation.Objective, 10.4, 10.5 + 1e-9);
    }

    [Fact]
    public void The_dive_finds_the_best_packing_and_leaves_the_bounds_as_they_were()
    {
        var search = BinPacking();
        var knapsacks = LinkedKnapsacks.Find(search);
        knapsacks.RaiseBound(10_000_000);
        new LagrangianDive(search, knapsacks).Run();
        Assert.Equal(11, search.Mip.PrimalBound);
        Assert.DoesNotContain(search.Integers, search.Domain.IsFixed);
    }

    // Any three of the items overfill a bin, so the 21 need 11 bins, although they weigh less than 9 hold.
    private static SearchState BinPacking()
    {
        const int Items = 21, Bins = 12, Columns = (Items + 1) * Bins;
        var entries = new List<(int, int, double)>();
        for (var b = 0; b < Bins; b++)
        {
            entries.Add((Items + b, (Items * Bins) + b, -100));
            for (var i = 0; i < Items; i++)
                entries.AddRange([(i, (b * Items) + i, 1), (Items + b, (b * Items) + i, 34 + (i % 13))]);
        }

        var lp = Whole(new BoundedLp(
            SparseMatrix.FromEntries(Items + Bins, Columns, entries),
            [.. new double[Items * Bins], .. Vectors.Ones(Bins)],
            0,
            new double[Columns],
            Vectors.Ones(Columns),
            [.. Vectors.Ones(Items), .. Enumerable.Repeat(double.NegativeInfinity, Bins)],
            [.. Vectors.Ones(Items), .. new double[Bins]]));
        var mip = new MipState(lp, new SolveContext(SolveOptions.Default), isWatched: false);
        var search = new SearchState(lp, new SearchSettings(mip, mip.Offer));
        search.Relaxation.Solve(search.Cutoff);
        return search;
    }

    private static BoundedLp Whole(BoundedLp lp) =>
        lp with { IsInteger = [.. Enumerable.Repeat(true, lp.ColumnCount)] };
}
