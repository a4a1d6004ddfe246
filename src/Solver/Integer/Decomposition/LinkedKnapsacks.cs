namespace Halfspace.Solver.Integer;

/// <summary>
/// A program of knapsacks that share no column and that other rows link, as in bin packing or assignment with
/// capacities. Its Lagrangian relaxation prices the linking rows, and solves each knapsack exactly.
/// </summary>
internal sealed class LinkedKnapsacks
{
    // The blocks must hold this share of the columns, and their tables at most this many entries together.
    private const double MinCoverage = 0.8;
    private const long MaxEntries = 2_000_000;

    // The gap is taken to be at most this share of the bound.
    private const double LargestGap = 0.05;

    private readonly SearchState search;
    private readonly double[] table;

    private LinkedKnapsacks(SearchState search, List<KnapsackBlock> blocks, int[] linking)
    {
        this.search = search;
        table = new double[blocks.Max(block => block.TableSize)];
        Blocks = blocks;
        Dual = new VolumeAlgorithm(search.Program, linking, Minimize);
        var known = search.Relaxation.Objective;
        Gap = Math.Min(search.Mip.PrimalBound - known, LargestGap * Math.Max(1, Math.Abs(known)));
    }

    public List<KnapsackBlock> Blocks { get; }

    public VolumeAlgorithm Dual { get; }

    /// <summary>A guess at how far the optimum is from the linear relaxation's bound.</summary>
    public double Gap { get; }

    /// <summary>At the root, with a solved relaxation. Null if the program has no such structure.</summary>
    public static LinkedKnapsacks? Find(SearchState search)
    {
        var lp = search.Program;
        var domain = search.Domain;
        if (search.IsBadlyScaled || search.Integers.Length < MinCoverage * lp.ColumnCount
            || !double.IsFinite(Vectors.Largest(domain.Lower) + Vectors.Largest(domain.Upper)))
        {
            return null;
        }

        var blocks = new List<KnapsackBlock>();
        var linking = new List<int>();
        var isInBlock = new bool[lp.ColumnCount];
        var entries = (long)lp.Matrix.NonzeroCount;
        for (var i = 0; i < lp.RowCount && entries <= MaxEntries; i++)
        {
            if (KnapsackBlock.Of(lp, i, domain) is not { } block || Array.Exists(block.Columns, j => isInBlock[j]))
            {
                linking.Add(i);
                continue;
            }

            blocks.Add(block);
            Array.ForEach(block.Columns, j => isInBlock[j] = true);
            entries += block.TableSize;
        }

        return entries <= MaxEntries && blocks.Count > 1
            && blocks.Sum(block => block.Columns.Length) >= MinCoverage * lp.ColumnCount
                ? new LinkedKnapsacks(search, blocks, [.. linking])
                : null;
    }

    /// <summary>Improves the multipliers for so much work at most, or until the bound has passed the cutoff.</summary>
    public void RaiseBound(long work)
    {
        var deadline = search.Mip.Work + work;
        Dual.Run(bound => search.Mip.Work > deadline || bound > search.Cutoff + (Gap / 10)
            ? null
            : Math.Max(bound, search.Relaxation.Objective) + Gap);
    }

    /// <summary>Fits the knapsacks to narrower bounds. The multipliers stay, as a start.</summary>
    public void FollowBounds()
    {
        Blocks.ForEach(block => block.FollowBounds());
        Dual.Restart(search.Domain);
    }

    /// <summary>Puts the cheapest values of one block's columns into a point.</summary>
    public void Minimize(KnapsackBlock block, double[] costs, double[] x) =>
        search.Mip.Work += block.Minimize(costs, x, table);

    private void Minimize(double[] costs, double[] x)
    {
        search.Context.ThrowIfInterrupted();
        for (var j = 0; j < x.Length; j++)
            x[j] = (costs[j] > 0 ? search.Domain.Lower : search.Domain.Upper)[j];
        foreach (var block in Blocks)
            Minimize(block, costs, x);
        search.Mip.Work += 2L * search.Program.Matrix.NonzeroCount;
    }
}
