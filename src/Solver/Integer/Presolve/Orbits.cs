namespace Halfspace.Solver.Integer;

/// <summary>The orbits of integer columns under those exchanges of a program that keep the domain's bounds.</summary>
internal sealed class Orbits
{
    private readonly Domain domain;

    // Each exchange cut down to the integer columns, and for each column the exchanges that move it.
    private readonly (int From, int To)[][] pairs;
    private readonly ILookup<int, (int Image, int Exchange)> moves;

    // The number of the last call that has reached a column, or found that an exchange changes the bounds.
    private readonly long[] reached;
    private readonly long[] refuted;
    private readonly List<Member> members = [];
    private long calls;

    public Orbits(List<Dictionary<int, int>> exchanges, Domain domain)
    {
        this.domain = domain;
        pairs =
        [
            .. exchanges.Select(images => images.Where(pair => domain.IsInteger[pair.Key])
                .Select(pair => (pair.Key, pair.Value))
                .ToArray()),
        ];
        moves = pairs.SelectMany((moved, k) => moved.Select(pair => (pair.From, Move: (pair.To, k))))
            .ToLookup(entry => entry.From, entry => entry.Move);
        reached = new long[domain.Lower.Length];
        refuted = new long[pairs.Length];
    }

    /// <summary>The entries visited so far.</summary>
    public long Work { get; private set; }

    /// <summary>The orbit, with the column itself first. The next call overwrites it.</summary>
    public List<Member> Of(int column)
    {
        members.Clear();
        members.Add(new Member(column, -1, -1));
        reached[column] = ++calls;
        for (var k = 0; k < members.Count; k++)
        {
            foreach (var (image, exchange) in moves[members[k].Column])
            {
                Work++;
                if (reached[image] == calls || refuted[exchange] == calls || !KeepsBounds(exchange))
                    continue;
                reached[image] = calls;
                members.Add(new Member(image, k, exchange));
            }
        }

        return members;
    }

    private bool KeepsBounds(int exchange)
    {
        foreach (var (from, to) in pairs[exchange])
        {
            Work++;
            if (domain.Lower[from] != domain.Lower[to] || domain.Upper[from] != domain.Upper[to])
            {
                refuted[exchange] = calls;
                return false;
            }
        }

        return true;
    }

    /// <summary>A column of an orbit, and the exchange that swaps it with the earlier member at a position.</summary>
    internal readonly record struct Member(int Column, int Earlier, int Exchange);
}
