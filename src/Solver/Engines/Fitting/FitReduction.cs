namespace Halfspace.Solver.Fitting;

/// <summary>
/// Eliminates a program's local columns, block by block, which leaves a <see cref="HingeProblem"/> in its few shared
/// columns; and recovers the program's values, duals and basis from a vertex of that. The first hinges are the shared
/// columns' own bounds.
/// </summary>
internal sealed class FitReduction
{
    /// <summary>
    /// A column with more entries than this is shared. An observation's own have at most two inequalities and a
    /// maximum.
    /// </summary>
    private const int MostLocalEntries = 3;

    // Hinges are stored dense. These bound their entries: against the program's nonzeros, and so that ten hinges a row
    // fit in one array.
    private const int MostEntriesPerNonzero = 16;
    private const long MostEntries = 200_000_000;

    private readonly BoundedLp lp;
    private readonly List<int> shared;
    private readonly int[] sharedIndex;
    private readonly List<(int Hinge, int Place, int Sign, double Value)> bounds = [];
    private readonly SolveContext context;
    private readonly Orthogonalization? change;

    private FitReduction(BoundedLp lp, List<int> shared, SolveContext context)
    {
        this.lp = lp;
        this.shared = shared;
        this.context = context;
        sharedIndex = Arrays.Places([.. shared], lp.ColumnCount);
        Problem = new HingeProblem(shared.Count, lp.RowCount + (2 * shared.Count));
        Start = new int[shared.Count];
        var sample = ObservationSample.Draw(lp, shared, sharedIndex);
        change = new Orthogonalization(sample, shared.Count, context) is { IsNeeded: true } needed ? needed : null;
        for (var l = 0; l < shared.Count && change is not null; l++)
        {
            Problem.NeedsKink[l] = IsBounded(l) || !change.IsCollinear(l);
            if (IsBounded(l))
                change.Balance([.. shared.Select(column => column == shared[l] ? 1.0 : 0)]);
        }
    }

    public HingeProblem Problem { get; }

    /// <summary>
    /// The tight hinges of a first vertex: each variable at a bound, or pinned when it has none. After a change of
    /// variables all are pinned, because the bounds are then nearly parallel.
    /// </summary>
    public int[] Start { get; }

    /// <summary>Whether the problem is in new variables, which need no further scaling.</summary>
    public bool IsOrthogonalized => change is not null;

    /// <summary>The reduction, or null when it would need more shared columns than allowed.</summary>
    public static FitReduction? TryApply(BoundedLp lp, int mostShared, SolveContext context)
    {
        var shared = new List<int>();
        for (var j = 0; j < lp.ColumnCount && shared.Count <= mostShared; j++)
        {
            if (lp.Matrix.Length(j) is 0 or > MostLocalEntries)
                shared.Add(j);
        }

        // The longest columns of a block that has no hinges, such as that of a rare category, become shared. So there
        // are few rounds.
        var mostEntries = Math.Min(MostEntries, (long)MostEntriesPerNonzero * lp.Matrix.NonzeroCount);
        while (shared.Count > 0 && shared.Count <= mostShared && (long)shared.Count * lp.RowCount <= mostEntries)
        {
            var reduction = new FitReduction(lp, shared, context);
            var toShare = reduction.AddHinges(mostShared - shared.Count);
            if (toShare.Count == 0)
                return reduction;
            shared = [.. shared, .. toShare];
        }

        return null;
    }

    /// <summary>
    /// The program's result at a vertex at which the hinge problem has the given status. Any other status gives the
    /// point alone.
    /// </summary>
    public LpResult Recover(HingeVertex vertex, SolveStatus status, SolveContext limits)
    {
        var edge = new DoubleDouble[shared.Count];
        if (change is null)
            edge = Unscale(vertex.Edge);
        else
            change.Move(edge, vertex.Edge);
        var recovery = new FitRecovery(lp, Problem, vertex, status, PointAt(vertex), edge, IsOrthogonalized);
        var hinge = 0;
        for (var l = 0; l < shared.Count; l++)
            recovery.RecoverShared(shared[l], l, ref hinge);
        var (blocks, tableau, kinks) = Walk(BlockTableau.MostVariables);
        for (var step = 0; TryLoadNext(blocks, tableau) && kinks.TryFind(); step++)
        {
            InterruptionPoller.AtStep(step, limits);
            recovery.RecoverBlock(blocks, tableau, kinks.Kinks, hinge);
            hinge += kinks.Kinks.Length;
        }

        if (status != SolveStatus.Optimal)
            return recovery.Result;
        var refinement = new DualRefinement(lp, Problem, shared, change);
        return refinement.Refine(recovery.Result, vertex, recovery.DualRates, limits);
    }

    /// <summary>Moves to the next block and loads it; false if there is none, or it is too large.</summary>
    private static bool TryLoadNext(RowBlocks blocks, BlockTableau tableau) =>
        tableau.TryLoadTwin(blocks) || (blocks.MoveNext() && tableau.TryLoad(blocks));

    private bool IsBounded(int place) =>
        double.IsFinite(lp.ColumnLower[shared[place]]) || double.IsFinite(lp.ColumnUpper[shared[place]]);

    private DoubleDouble[] Unscale(double[] scaled) =>
        Arrays.Generate(scaled.Length, l => (DoubleDouble)(scaled[l] * Problem.Scales[l]));

    /// <summary>
    /// The shared columns' values. A column at a bound is later put exactly there, and with large entries even a change
    /// in its last digit would break the other tight hinges. So iterative refinement first takes it there along their
    /// kinks.
    /// </summary>
    private DoubleDouble[] PointAt(HingeVertex vertex)
    {
        if (change is null)
            return Unscale(vertex.Point);
        var point = change.Recover(vertex.Point);
        int[] tight = [.. vertex.Tight];
        var basis = new EdgeBasis(Problem, tight, []);
        if (!bounds.Exists(bound => vertex.Sides[bound.Hinge] == Side.Tight) || !basis.TryInvert())
            return point;
        var misses = new double[tight.Length];
        var step = new double[tight.Length];
        for (var pass = 0; pass < 2; pass++)
        {
            foreach (var (hinge, place, sign, value) in bounds)
            {
                if (Array.IndexOf(tight, hinge) is >= 0 and var position)
                    misses[position] = sign * Problem[hinge].Scale * (value - point[place]).Head;
            }

            basis.Solve(misses, step);
            change.Move(point, step);
        }

        return point;
    }

    private (RowBlocks, BlockTableau, BlockKinks) Walk(int mostColumns)
    {
        var tableau = new BlockTableau(lp, sharedIndex, shared.Count);
        return (new RowBlocks(lp.Matrix, sharedIndex, mostColumns), tableau, new BlockKinks(tableau, shared.Count));
    }

    /// <summary>
    /// Fills in the problem, and gives the columns to share from blocks that have no hinges; it stops once they are
    /// more than may be shared.
    /// </summary>
    private List<int> AddHinges(int mostToShare)
    {
        var writer = new HingeWriter(Problem, change);
        writer.SetCost(Arrays.Generate(shared.Count, l => lp.Cost[shared[l]]));
        for (var l = 0; l < shared.Count; l++)
            AddBounds(l, writer);
        var toShare = new List<int>();
        var (blocks, tableau, kinks) = Walk(Math.Max(mostToShare, BlockTableau.MostVariables));
        for (var step = 0; toShare.Count <= mostToShare && blocks.PeekRow() >= 0; step++)
        {
            InterruptionPoller.AtStep(step, context);
            if (!TryLoadNext(blocks, tableau) || !kinks.TryFind())
            {
                List<int> columns = [.. blocks.Columns];
                toShare.AddRange(columns.Count > mostToShare ? columns : Longest(columns));
                continue;
            }

            writer.AddBlock(tableau, kinks.Kinks);
        }

        return toShare;
    }

    private List<int> Longest(List<int> columns)
    {
        var longest = columns.Max(lp.Matrix.Length);
        return columns.FindAll(column => lp.Matrix.Length(column) == longest);
    }

    private void AddBounds(int place, HingeWriter writer)
    {
        var lower = lp.ColumnLower[shared[place]];
        var upper = lp.ColumnUpper[shared[place]];
        Start[place] = HingeVertex.Pinned;
        Add(1, lower, isStart: true);
        Add(-1, upper, isStart: Math.Abs(upper) < Math.Abs(lower));

        void Add(int sign, double bound, bool isStart)
        {
            if (double.IsInfinity(bound))
                return;
            if (isStart && change is null)
                Start[place] = Problem.Count;
            bounds.Add((Problem.Count, place, sign, bound));
            writer.AddBound(place, sign, bound);
        }
    }
}
