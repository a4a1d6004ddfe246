namespace Halfspace.Solver.Integer;

/// <summary>
/// Finds symmetries that exchange columns in pairs, as when two machines, bins or colours trade places. The vertices
/// are the columns and then the rows. Colour refinement proposes each exchange, which is then verified exactly, so a
/// collision of hashes can only lose a symmetry.
/// </summary>
internal sealed class SymmetryDetection(BoundedLp lp, SolveContext context, long maxWork = 50_000_000)
{
    // The entries that refinement may visit: so many for each one of the matrix, up to a limit.
    private const long WorkPerEntry = 2000;

    // Detection ends after this many pairs in a row that look alike but cannot be exchanged.
    private const int MaxFailures = 3;

    private const int MaxStoredPairs = 1_000_000;

    private readonly int columns = lp.ColumnCount;
    private readonly List<Dictionary<int, int>> found = [];
    private long budget = Math.Min(maxWork, WorkPerEntry * lp.Matrix.NonzeroCount);

    /// <summary>Each symmetry as the image of every column that it moves.</summary>
    public List<Dictionary<int, int>> Run()
    {
        ulong[] colours = [.. Enumerable.Range(0, columns + lp.RowCount).Select(FirstColour)];
        Refine(colours);
        int[] orbit = [.. Enumerable.Range(0, columns)];
        var failures = 0;

        // Small classes come first: their members tend to differ by one exchange, not by a product of several.
        foreach (var alike in Enumerable.Range(0, columns).Where(j => lp.IsInteger![j]).GroupBy(j => colours[j])
            .OrderBy(group => group.Count()))
        {
            var first = found.Count;
            var leader = alike.First();
            foreach (var other in alike.Where(j => orbit[j] != orbit[leader]))
            {
                if (budget < 0 || failures >= MaxFailures)
                    break;
                var exchange = TryExchange(colours, leader, other);
                failures = exchange is null ? failures + 1 : 0;
                if (exchange is null)
                    continue;
                found.Add(exchange);
                Join(orbit, exchange);
            }

            AddConjugates(found.GetRange(first, found.Count - first));
        }

        return found;
    }

    // The finaliser of a multiplicative hash.
    private static ulong Mix(ulong first, ulong second)
    {
        var hash = (first ^ (first >> 29) ^ (second * 0x9E3779B97F4A7C15)) * 0xBF58476D1CE4E5B9;
        return hash ^ (hash >> 32);
    }

    private static ulong Bits(double value) => (ulong)BitConverter.DoubleToInt64Bits(value + 0.0);

    // Labels each column by the least one that it can be sent to.
    private static void Join(int[] orbit, Dictionary<int, int> exchange)
    {
        foreach (var (from, to) in exchange)
            orbit[Math.Max(Root(from), Root(to))] = Math.Min(Root(from), Root(to));
        for (var j = 0; j < orbit.Length; j++)
            orbit[j] = orbit[orbit[j]];

        int Root(int column)
        {
            while (orbit[column] != column)
                column = orbit[column];
            return column;
        }
    }

    // From the exchanges of one block with each other block, those among the others: (a b)(a c)(a b) = (b c).
    private void AddConjugates(List<Dictionary<int, int>> star)
    {
        var stored = star.Count > 1 ? found.Sum(exchange => exchange.Count) : 0;
        for (var k = 0; k < star.Count; k++)
        {
            var outer = star[k];
            foreach (var inner in star.Skip(k + 1).TakeWhile(next => (stored += next.Count) < MaxStoredPairs))
            {
                found.Add(inner.ToDictionary(
                    pair => outer.GetValueOrDefault(pair.Key, pair.Key),
                    pair => outer.GetValueOrDefault(pair.Value, pair.Value)));
            }
        }
    }

    private (int Kind, double Lower, double Upper, double Cost) Data(int vertex) => vertex < columns
        ? (lp.IsInteger![vertex] ? 1 : 2, lp.ColumnLower[vertex], lp.ColumnUpper[vertex], lp.Cost[vertex])
        : (3, lp.RowLower[vertex - columns], lp.RowUpper[vertex - columns], 0);

    private ulong FirstColour(int vertex)
    {
        var (kind, lower, upper, cost) = Data(vertex);
        return Mix(Mix(Mix((ulong)kind, Bits(lower)), Bits(upper)), Bits(cost));
    }

    // Adds its neighbours' colours to each vertex's own, until no class splits.
    private void Refine(ulong[] colours)
    {
        var matrix = lp.Matrix;
        var sums = new ulong[colours.Length];
        for (int before = 0, count; budget >= 0 && (count = colours.Distinct().Count()) > before; before = count)
        {
            context.ThrowIfInterrupted();
            Array.Clear(sums);
            for (var j = 0; j < columns; j++)
            {
                for (var p = matrix.Start[j]; p < matrix.Start[j + 1]; p++)
                {
                    var row = columns + matrix.Index[p];
                    sums[j] += Mix(colours[row], Bits(matrix.Value[p]));
                    sums[row] += Mix(colours[j], Bits(matrix.Value[p]));
                }
            }

            for (var v = 0; v < colours.Length; v++)
                colours[v] = Mix(colours[v], sums[v]);
            budget -= matrix.NonzeroCount + (10L * colours.Length);
        }
    }

    // Marks two vertices in one colouring, and the same two the other way round in a second. A vertex whose colours
    // then differ must go to one that has them the other way round. Where several do, one is marked in turn.
    private Dictionary<int, int>? TryExchange(ulong[] colours, int vertex, int partner)
    {
        ulong[] here = [.. colours], there = [.. colours];
        while (budget >= 0)
        {
            here[vertex] = there[partner] = Mix((ulong)budget, 1);
            here[partner] = there[vertex] = Mix((ulong)budget, 2);
            Refine(here);
            Refine(there);
            int[] moved = [.. Enumerable.Range(0, here.Length).Where(v => here[v] != there[v])];
            var byColours = moved.ToLookup(v => (here[v], there[v]));
            if (Array.Exists(moved, v => !byColours.Contains((there[v], here[v]))))
                return null;
            if (byColours.FirstOrDefault(group => group.Skip(1).Any()) is not { } tied)
            {
                var image = moved.ToDictionary(v => v, v => byColours[(there[v], here[v])].First());
                return moved.Length > 0 && Array.TrueForAll(moved, v => Preserves(image, v))
                    ? image.Where(pair => pair.Key < columns).ToDictionary(pair => pair.Key, pair => pair.Value)
                    : null;
            }

            vertex = tied.First();
            partner = byColours[(there[vertex], here[vertex])].First();
        }

        return null;
    }

    private bool Preserves(Dictionary<int, int> image, int vertex) =>
        Data(vertex) == Data(image[vertex])
        && Edges(image[vertex]).ToHashSet()
            .SetEquals(Edges(vertex).Select(edge => (image.GetValueOrDefault(edge.End, edge.End), edge.Value)));

    private IEnumerable<(int End, double Value)> Edges(int vertex)
    {
        var isColumn = vertex < columns;
        var lines = isColumn ? lp.Matrix : lp.Matrix.Transposed;
        var line = isColumn ? vertex : vertex - columns;
        for (var p = lines.Start[line]; p < lines.Start[line + 1]; p++)
            yield return (lines.Index[p] + (isColumn ? columns : 0), lines.Value[p]);
    }
}
