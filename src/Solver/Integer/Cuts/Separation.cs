namespace Halfspace.Solver.Integer;

/// <summary>
/// One round of cuts: runs the separators that are due, checks the cut pool, and selects. The domain must show the
/// global bounds, so that each cut holds everywhere, whichever node the relaxation's optimum belongs to.
/// </summary>
internal sealed class Separation(SearchState search)
{
    // The cut pool: cuts that were passed over or removed are checked again in later rounds, up to this many.
    private const int MaxPoolSize = 2000;

    // The entries that each separator may visit in a round: this many, and more for each one of the model.
    private const long MinWork = 250_000;
    private const long WorkPerEntry = 10;

    // Every entry of a cut is paid for at every node, so all together may have this many more than twice the model's.
    private const long MinEntries = 3000;

    // On the work clock: the passes of a round over the relaxation, for each entry.
    private const long RoundWork = 50;

    // The separators, in the order in which they run. A new kind of cut is a file beside this one and a line here.
    private static readonly (string Name, Action<SeparationRound> Separate)[] Separators =
    [
        ("an implied-bound cut", ImpliedBoundSeparator.Separate),
        ("a clique cut", round => new CliqueSeparator(round).Separate()),
        ("a rounding or cover cut", round => new AggregationSeparator(round).Separate()),
        ("a flow path cut", round => new FlowPathSeparator(round).Separate()),
        ("a zero-half cut", ZeroHalfSeparator.Separate),
        ("a Gomory cut", GomorySeparator.Separate),
    ];

    private readonly LpRelaxation relaxation = search.Relaxation;
    private readonly (int Next, int Wait)[] turns = new (int, int)[Separators.Length];
    private List<Inequality> pool = [];
    private int rounds;

    public Implications Implications { get; } = new(search);

    /// <summary>The cuts to add.</summary>
    /// <param name="candidates">The fractional columns.</param>
    /// <param name="most">The largest number of cuts.</param>
    /// <param name="effort">The share of the full budget that each separator gets.</param>
    public List<Inequality> Run(List<Fractional> candidates, int most, double effort)
    {
        var model = search.Program;
        var collector = new CutCollector(search);
        var budget = (long)(effort * (MinWork + (WorkPerEntry * model.Matrix.NonzeroCount)));
        var bounds = new VariableBounds(search, Implications);
        var aggregation = new RowAggregation(search, bounds, collector);
        var round = new SeparationRound(
            search, rounds, candidates, Implications, bounds, aggregation, collector, budget);
        int[] due = [.. Enumerable.Range(0, Separators.Length).Where(k => turns[k].Next <= rounds)];
        foreach (var k in due)
        {
            collector.Separator = Separators[k].Name;
            Separators[k].Separate(round);
        }

        CheckPool(collector);
        var entries = MinEntries + (2L * model.Matrix.NonzeroCount)
            - relaxation.Cuts.Where((_, k) => relaxation.IsBinding(k)).Sum(cut => cut.Length);
        var cuts = collector.Select(most, entries, pool);
        search.Charge((SeparationRound.WorkPerVisit * aggregation.Work) + (RoundWork * relaxation.Program.Size));

        // A separator waits twice as long each time that none of its cuts is taken.
        rounds++;
        foreach (var k in due)
        {
            var wait = collector.Successful.Contains(Separators[k].Name) ? 0 : (2 * turns[k].Wait) + 1;
            turns[k] = (rounds + wait, wait);
        }

        return cuts;
    }

    /// <summary>Adds cuts to the relaxation, and moves those that no longer bind to the pool.</summary>
    public void Apply(List<Inequality> cuts)
    {
        pool.AddRange(relaxation.Cuts.Where((_, k) => !relaxation.IsBinding(k)));
        relaxation.ReplaceCuts(relaxation.IsBinding, cuts);
    }

    private void CheckPool(CutCollector collector)
    {
        collector.Separator = "a cut from the pool";
        var satisfied = new List<Inequality>();
        var visited = 0L;
        foreach (var row in pool.TakeLast(MaxPoolSize).Distinct())
        {
            visited += 20 + row.Length;
            if (collector.Rate(row) is { } cut)
                collector.Add(cut);
            else
                satisfied.Add(row);
        }

        pool = satisfied;
        search.Charge(2 * visited);
    }
}
