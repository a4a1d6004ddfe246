namespace Halfspace.Solver.RandomModels;

/// <summary>Items that are shared out among bins: bin packing, cutting stock and generalised assignment.</summary>
internal static class PackingModels
{
    public static DecimalModel Draw(Random random)
    {
        var model = new DecimalModel();
        var items = random.Next(4, 7);
        var bins = random.Next(2, 5);
        var unit = random.Pick(1, 1, 0.1m);
        var mayStayOut = random.Chance(0.3);
        var areAlike = random.Chance(0.5);
        var sizes = Numbers(20, 70);
        var counts = Numbers(1, random.Pick(2, 2, 3));
        for (var b = 0; b < bins; b++)
        {
            for (var i = 0; i < items; i++)
                model.AddColumn(0, counts[i], true, mayStayOut ? -random.Next(30) : areAlike ? 0 : random.Next(30), 0);
        }

        for (var i = 0; i < items; i++)
        {
            var places = Enumerable.Range(0, bins).Select(b => ((b * items) + i, 1m));
            model.AddRow(mayStayOut ? null : counts[i], places, mayStayOut || random.Chance(0.7) ? counts[i] : null);
        }

        var capacity = Math.Max(70, sizes.Zip(counts, (size, count) => size * count).Sum() * 5 / 4 / bins);
        for (var b = 0; b < bins; b++)
        {
            var own = areAlike ? sizes : Numbers(20, 70);
            var terms = own.Select((size, i) => ((b * items) + i, size * unit)).ToList();
            var room = (capacity - (mayStayOut ? 20 : 0)) * unit;
            if (areAlike || random.Chance(0.5))
                model.AddRow(null, [.. terms, (model.AddColumn(0, 1, true, areAlike ? 7 : 20, 0), -room)], 0);
            else
                model.AddRow(-room, terms.Select(term => (term.Item1, -term.Item2)), null);
        }

        return model;

        int[] Numbers(int least, int beyond) => [.. Enumerable.Range(0, items).Select(_ => random.Next(least, beyond))];
    }
}
