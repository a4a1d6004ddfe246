namespace Halfspace.Solver.Integer;

/// <summary>
/// Clique cuts (Savelsbergh, 1994). A literal is a binary column or its complement, and of literals that conflict in
/// pairs at most one is true. Cliques of the conflict graph are grown greedily from each fractional literal, and then
/// extended by literals that are zero in the relaxation.
/// </summary>
internal sealed class CliqueSeparator(SeparationRound round)
{
    // The graph is a dense table of the most fractional columns.
    private const int MaxColumns = 500;
    private const double MinViolation = 0.01;

    private readonly SearchState search = round.Search;
    private readonly Domain domain = round.Search.Domain;

    public void Separate()
    {
        var budget = round.Budget;
        Literal[] literals =
        [
            .. round.Candidates.Where(candidate => domain.IsBinary(candidate.Column))
                .OrderBy(candidate => Math.Abs(Integrality.Fraction(candidate.Value) - 0.5)).Take(MaxColumns)
                .SelectMany(candidate => new Literal[] { new(candidate.Column, true), new(candidate.Column, false) })
                .OrderByDescending(ValueOf),
        ];

        // A literal that is true violates its conflict with any fractional one.
        literals = [.. literals, .. literals.SelectMany(ExcludedBy).Where(IsTrue).Distinct().Take(MaxColumns)];
        var conflicts = Conflicts(literals);
        var isUsed = new bool[literals.Length];
        var clique = new List<int>();
        var votes = new int[2 * domain.Lower.Length];
        for (var seed = 0; seed < literals.Length && budget > 0; seed++)
        {
            if (isUsed[seed])
                continue;
            search.Context.ThrowIfInterrupted();
            clique.Clear();
            clique.Add(seed);
            for (var other = 0; other < literals.Length; other++)
            {
                if (conflicts[seed, other] && clique.TrueForAll(member => conflicts[other, member]))
                    clique.Add(other);
            }

            if (clique.Sum(member => ValueOf(literals[member])) < 1 + MinViolation)
                continue;
            clique.ForEach(member => isUsed[member] = true);
            var members = clique.ConvertAll(member => literals[member]);
            budget -= Extend(members, votes);
            round.Cuts.Add(
                [.. members.Select(member => member.Column)],
                [.. members.Select(member => member.IsUp ? 1.0 : -1.0)],
                1 + members.Sum(member => member.IsUp ? domain.Lower[member.Column] : -domain.Upper[member.Column]));
        }

        search.Charge(SeparationRound.WorkPerVisit * (round.Budget - budget + (literals.Length * literals.Length / 2)));
    }

    private double ValueOf(Literal literal) =>
        literal.IsUp
            ? search.Relaxation.Values[literal.Column] - domain.Lower[literal.Column]
            : domain.Upper[literal.Column] - search.Relaxation.Values[literal.Column];

    private bool IsTrue(Literal literal) => ValueOf(literal) >= 1 - Integrality.Tolerance;

    private IEnumerable<Literal> ExcludedBy(Literal literal) =>
        round.Implications.Of(literal.Column, literal.IsUp)
            .Where(change => domain.IsBinary(change.Column)
                && change.Value == (change.IsUpper ? domain.Lower : domain.Upper)[change.Column])
            .Select(change => new Literal(change.Column, change.IsUpper));

    private bool[,] Conflicts(Literal[] literals)
    {
        var positionOf = new int[2 * domain.Lower.Length];
        var conflicts = new bool[literals.Length, literals.Length];
        Array.Fill(positionOf, -1);
        for (var k = 0; k < literals.Length; k++)
            positionOf[literals[k].Number] = k;
        for (var k = 0; k < literals.Length; k++)
        {
            foreach (var excluded in ExcludedBy(literals[k]))
            {
                if (positionOf[excluded.Number] is >= 0 and var other)
                    conflicts[k, other] = conflicts[other, k] = true;
            }
        }

        return conflicts;
    }

    // Adds literals that every member excludes. Their own implications may be unknown, so they are taken from one row
    // that allows only one of them. Returns the work done.
    private long Extend(List<Literal> members, int[] votes)
    {
        var common = new List<int>();
        var visited = (long)votes.Length;
        Array.Clear(votes);
        for (var k = 0; k < members.Count; k++)
        {
            foreach (var excluded in ExcludedBy(members[k]))
            {
                visited++;
                if (votes[excluded.Number] == k && ++votes[excluded.Number] == members.Count && excluded.IsUp
                    && domain.Lower[excluded.Column] == 0)
                {
                    common.Add(excluded.Column);
                }
            }
        }

        if (common.Count == 0)
            return visited;
        var matrix = search.Program.Matrix;
        var groups = common.SelectMany(j => matrix.Indices(j).ToArray().Select(i => (Row: i, Column: j)))
            .GroupBy(entry => entry.Row, entry => entry.Column);
        var chosen = groups.OrderByDescending(group => group.Count())
            .FirstOrDefault(group => IsPacking(group.Key))?.ToList()
            ?? [common[0]];
        members.AddRange(chosen.Select(j => new Literal(j, true)));
        return visited + (10L * common.Sum(matrix.Length));
    }

    // Whether the row reads Σ x ≤ 1 over columns that are not negative.
    private bool IsPacking(int row)
    {
        var rows = search.Program.Matrix.Transposed;
        var isPacking = search.Program.RowUpper[row] == 1;
        for (var p = rows.Start[row]; isPacking && p < rows.Start[row + 1]; p++)
            isPacking = rows.Value[p] == 1 && domain.Lower[rows.Index[p]] >= 0;
        return isPacking;
    }

    private readonly record struct Literal(int Column, bool IsUp)
    {
        public int Number => (2 * Column) + (IsUp ? 1 : 0);
    }
}
