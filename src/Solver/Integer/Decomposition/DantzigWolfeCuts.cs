namespace Halfspace.Solver.Integer;

/// <summary>
/// Dantzig–Wolfe block cuts (Chen, Günlük and Lodi, 2025), for a program of knapsacks that other rows link, as in bin
/// packing or assignment with capacities. For any costs r, each block has r'x ≥ its least r'x. With the reduced costs
/// of the best Lagrangian multipliers, these cuts together give the bound of column generation.
/// </summary>
internal sealed class DantzigWolfeCuts
{
    // The blocks must hold this share of the columns.
    private const double MinCoverage = 0.8;

    // The entries of all the knapsacks' tables.
    private const long MaxEntries = 2_000_000;

    // On the work clock.
    private const long MaxWork = 60_000_000;

    // The cuts are dense, so they must close this share of the gap that the other cuts have left.
    private const double MinGain = 0.1;

    // Without an incumbent, the gap is taken as this share of the bound.
    private const double GuessedGap = 0.05;

    // A cut's coefficients are whole numbers up to this, so that its side is exact.
    private const double Resolution = 1e5;

    private readonly SearchState search;
    private readonly List<KnapsackBlock> blocks = [];
    private readonly List<int> linking = [];
    private readonly bool[] isInBlock;
    private double[] table = [];

    private DantzigWolfeCuts(SearchState search)
    {
        this.search = search;
        isInBlock = new bool[search.Program.ColumnCount];
    }

    /// <summary>The cuts for a solved relaxation; none unless they raise its bound by enough.</summary>
    public static List<Inequality> Separate(SearchState search)
    {
        var separator = new DantzigWolfeCuts(search);
        return search.Settings.IsMain && !search.IsBadlyScaled && separator.FindBlocks() ? separator.FindCuts() : [];
    }

    private bool FindBlocks()
    {
        var lp = search.Program;
        var domain = search.Domain;
        if (search.Integers.Length < MinCoverage * lp.ColumnCount
            || !double.IsFinite(Vectors.Largest(domain.Lower) + Vectors.Largest(domain.Upper)))
        {
            return false;
        }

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
            && blocks.Sum(block => block.Columns.Length) >= MinCoverage * lp.ColumnCount;
    }

    private List<Inequality> FindCuts()
    {
        var mip = search.Mip;
        var known = search.Relaxation.Objective;
        var gap = Math.Min(mip.PrimalBound - known, GuessedGap * Math.Max(1, Math.Abs(known)));
        var deadline = mip.Work + MaxWork;
        table = new double[blocks.Max(block => block.TableSize)];
        var volume = new VolumeAlgorithm(search.Program, [.. linking], Minimize);
        volume.Run(bound => mip.Work > deadline || bound > search.Cutoff + (MinGain * gap)
            ? null
            : Math.Max(bound, known) + gap);
        var step = search.ObjectiveStep;
        var gain = Math.Max(volume.Bound - known, step.RoundUp(volume.Bound) - step.RoundUp(known));
        return gain >= MinGain * gap
            ? [.. blocks.Select(block => CutOf(block, volume.BestCosts)).OfType<Inequality>()]
            : [];
    }

    private void Minimize(double[] costs, double[] x)
    {
        search.Context.ThrowIfInterrupted();
        for (var j = 0; j < x.Length; j++)
            x[j] = (costs[j] > 0 ? search.Domain.Lower : search.Domain.Upper)[j];
        foreach (var block in blocks)
            search.Mip.Work += block.Minimize(costs, x, table);
        search.Mip.Work += 2L * search.Program.Matrix.NonzeroCount;
    }

    private Inequality? CutOf(KnapsackBlock block, double[] costs)
    {
        var domain = search.Domain;
        var open = Array.FindAll(block.Columns, j => !domain.IsFixed(j) && costs[j] != 0);
        if (open.Length == 0)
            return null;
        var scale = Resolution / open.Max(j => Math.Abs(costs[j]));
        var whole = new double[costs.Length];
        foreach (var j in open)
            whole[j] = Math.Round(scale * costs[j]);
        var x = new double[costs.Length];
        block.Minimize(whole, x, table);
        var columns = Array.FindAll(open, j => whole[j] != 0);
        var cut = new Inequality(columns, Array.ConvertAll(columns, j => -whole[j]), -Vectors.Dot(whole, x));
        domain.CheckRow("a Dantzig–Wolfe cut", cut);
        return cut;
    }
}
