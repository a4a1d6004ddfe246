namespace Halfspace.Solver.Fitting;

/// <summary>
/// Eliminates a program's local columns, block by block, which leaves a <see cref="HingeProblem"/> in its few shared columns; and recovers
/// the program's values, duals and basis from a vertex of that. The first hinges are the shared columns' own bounds.
/// </summary>
internal sealed class FitReduction
{
    /// <summary>A column with more entries than this is shared. An observation's own have at most two inequalities and a maximum.</summary>
    private const int MostLocalEntries = 3;

    // Hinges are stored dense. These bound their entries: against the program's nonzeros, and so that ten hinges a row fit in one array.
    private const int MostEntriesPerNonzero = 16;
    private const long MostEntries = 200_000_000;

    private readonly BoundedLp lp;
    private readonly List<int> shared;
    private readonly int[] sharedPlace;
    private readonly SolveContext context;

    private FitReduction(BoundedLp lp, List<int> shared, SolveContext context)
    {
        (this.lp, this.shared, this.context) = (lp, shared, context);
        sharedPlace = GC.AllocateUninitializedArray<int>(lp.ColumnCount);
        sharedPlace.AsSpan().Fill(-1);
        for (var l = 0; l < shared.Count; l++)
            sharedPlace[shared[l]] = l;
        Problem = new HingeProblem(shared.Count, lp.RowCount + (2 * shared.Count));
        Start = new int[shared.Count];
    }

    public HingeProblem Problem { get; }

    /// <summary>The tight hinges of a first vertex: each variable at a bound, or pinned when it has none.</summary>
    public int[] Start { get; }

    /// <summary>The reduction, or null when it would need more shared columns than allowed.</summary>
    public static FitReduction? TryApply(BoundedLp lp, int mostShared, SolveContext context)
    {
        var shared = new List<int>();
        for (var j = 0; j < lp.ColumnCount && shared.Count <= mostShared; j++)
        {
            if (lp.Matrix.Length(j) is 0 or > MostLocalEntries)
                shared.Add(j);
        }

        // The longest columns of a block that has no hinges, such as that of a rare category, become shared. So there are few rounds.
        var mostEntries = Math.Min(MostEntries, (long)MostEntriesPerNonzero * lp.Matrix.NonzeroCount);
        while (shared.Count > 0 && shared.Count <= mostShared && (long)shared.Count * lp.RowCount <= mostEntries)
        {
            var reduction = new FitReduction(lp, shared, context);
            var misfits = reduction.AddHinges(mostShared - shared.Count);
            if (misfits.Count == 0)
                return reduction;
            shared = [.. shared, .. misfits];
        }

        return null;
    }

    /// <summary>The program's result at a vertex at which the hinge problem has the given status. Any other status gives the point alone.</summary>
    public LpResult Recover(HingeVertex vertex, SolveStatus status)
    {
        var recovery = new FitRecovery(lp, Problem, vertex, status);
        var hinge = 0;
        for (var l = 0; l < shared.Count; l++)
            recovery.RecoverShared(shared[l], l, ref hinge);
        var (blocks, tableau, kinks) = Walk(BlockTableau.MostVariables);
        for (var step = 0; blocks.MoveNext() && tableau.TryLoad(blocks) && kinks.TryFind(); step++)
        {
            Pace.Check(step, context);
            recovery.RecoverBlock(blocks, tableau, kinks.Kinks, hinge);
            hinge += kinks.Kinks.Length;
        }

        return recovery.Result;
    }

    private (RowBlocks, BlockTableau, BlockKinks) Walk(int mostColumns)
    {
        var tableau = new BlockTableau(lp, sharedPlace, shared.Count);
        return (new RowBlocks(lp.Matrix, sharedPlace, mostColumns), tableau, new BlockKinks(tableau, shared.Count));
    }

    /// <summary>Fills in the problem, and gives the columns to share from blocks that have no hinges; it stops once they are more than may be shared.</summary>
    private List<int> AddHinges(int mostMisfits)
    {
        for (var l = 0; l < shared.Count; l++)
            AddBounds(l);
        var misfits = new List<int>();
        var (blocks, tableau, kinks) = Walk(Math.Max(mostMisfits, BlockTableau.MostVariables));
        for (var step = 0; misfits.Count <= mostMisfits && blocks.MoveNext(); step++)
        {
            Pace.Check(step, context);
            if (!tableau.TryLoad(blocks) || !kinks.TryFind())
            {
                misfits.AddRange(blocks.Columns.Count > mostMisfits ? blocks.Columns : Longest(blocks.Columns));
                continue;
            }

            tableau.AddSlope(tableau.RowCount, -1, Problem.Cost);
            foreach (var kink in kinks.Kinks)
                tableau.AddSlope(kink.Row, kink.Sign, Problem.Add(kink.Offset, kink.Weight));
        }

        return misfits;
    }

    private List<int> Longest(List<int> columns)
    {
        var longest = columns.Max(lp.Matrix.Length);
        return columns.FindAll(column => lp.Matrix.Length(column) == longest);
    }

    private void AddBounds(int place)
    {
        var (lower, upper) = (lp.ColumnLower[shared[place]], lp.ColumnUpper[shared[place]]);
        Problem.Cost[place] = lp.Cost[shared[place]];
        Start[place] = HingeVertex.Pinned;
        if (double.IsFinite(lower))
        {
            Start[place] = Problem.Count;
            Problem.Add(lower, double.PositiveInfinity)[place] = 1;
        }

        if (double.IsFinite(upper))
        {
            Start[place] = Math.Abs(upper) < Math.Abs(lower) ? Problem.Count : Start[place];
            Problem.Add(-upper, double.PositiveInfinity)[place] = -1;
        }
    }
}
