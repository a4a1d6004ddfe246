namespace Halfspace.Solver.Cholesky;

/// <summary>
/// The analysis of A D A'. A column of length k puts a clique of k² entries into that matrix, so long columns may be
/// kept out of the product, as unknowns of their own in a quasi-definite system. Keeping none gives the normal
/// equations and keeping all the augmented system; the choice goes by predicted work.
/// </summary>
internal sealed record NormalPattern(int[] KeptColumns, Graph Graph, EliminationTree Tree, double FormingWork)
{
    // Sparse arithmetic, in forming the product and in the solves, costs about this many flops of the dense kernels.
    private const double CostOfProduct = 60;
    private const double CostOfDenseProduct = 3;
    private const double CostOfFactorEntry = 800;

    // Arrays are indexed by int; supernodes add some zeros to the factor's count.
    private const double MostEntries = 1e9;

    // The plain normal equations are the more stable, so kept columns must save at least this factor.
    private const double LeastGain = 2;

    // A column is a candidate for keeping when it is this long, and this many times as long as most.
    private const int ShortestKept = 30;
    private const int LongFactor = 5;

    // Kept columns tend to make a dense block of their own, which is negligible only with this many rows for each.
    private const int RowsForEachKept = 10;

    // Beside the products of the short columns, those of the long ones may be too few to be worth a second analysis,
    // provided that the factor proves cheap; or too many.
    private const double NegligibleProducts = 0.25;
    private const double NegligibleFlopsPerEntry = 1000;
    private const double HopelessProducts = 8;

    private const int ProductsToSampleFirst = 10;

    /// <summary>The flops of forming the matrix, factorising it and a few solves.</summary>
    public double Work => FormingWork + Tree.Flops + CostOfFactorEntry * Tree.Nonzeros;

    /// <summary>The same, allowing for what <see cref="Dissected"/> is likely to save.</summary>
    public double ExpectedWork => Work - (FillReducingOrder.IsWorthDissecting(Graph, Tree) ? Tree.Flops / 2 : 0);

    /// <summary>The cheapest form in its best order, or null as for <see cref="ByMinimumDegree"/>.</summary>
    public static NormalPattern? Analyze(SparseMatrix matrix, double workLimit, IWorkContext context) =>
        ByMinimumDegree(matrix, workLimit, context)?.Dissected(context);

    /// <summary>
    /// The cheapest form; dissection is dear, so the forms compete without it. Null when each was abandoned, on being
    /// seen to need more flops than the limit for a factorisation and a few solves; an analysis that got to its end is
    /// returned whatever its work.
    /// </summary>
    public static NormalPattern? ByMinimumDegree(SparseMatrix matrix, double workLimit, IWorkContext context)
    {
        var cutoffs = Cutoffs(matrix);
        var triesPlainFirst = cutoffs.Count > 1
            && Products(matrix, int.MaxValue) < (1 + NegligibleProducts) * Products(matrix, cutoffs[0]);
        var best = triesPlainFirst ? Analyze(matrix, int.MaxValue, workLimit, double.PositiveInfinity, context) : null;
        if (best?.Tree.Flops < NegligibleFlopsPerEntry * matrix.NonzeroCount)
            return best;
        foreach (var longest in cutoffs)
        {
            // Multiplying out is one order for the form that keeps the columns, and a poor one if it adds this much.
            if (best is not null && Products(matrix, longest) > HopelessProducts * Products(matrix, cutoffs[0])
                && best.KeptColumns.Length * (long)RowsForEachKept <= matrix.RowCount)
            {
                break;
            }

            if (triesPlainFirst && longest == int.MaxValue)
                break;
            var gain = longest == int.MaxValue ? LeastGain : best?.KeptColumns.Length == 0 ? 1 / LeastGain : 1;
            var toBeat = best is null ? double.PositiveInfinity : gain * best.Work;
            if (Analyze(matrix, longest, workLimit, toBeat, context) is { } pattern && pattern.Work <= toBeat)
                best = pattern;
        }

        return best;
    }

    /// <summary>The same form in the order of nested dissection if that is better; null if it is too large.</summary>
    public NormalPattern? Dissected(IWorkContext context)
    {
        var tree = FillReducingOrder.IsWorthDissecting(Graph, Tree)
            ? new FillReducingOrder(Graph, context).Improve(Tree)
            : Tree;
        return tree.Nonzeros <= MostEntries ? this with { Tree = tree } : null;
    }

    /// <summary>
    /// A low guess at the work from the lengths of the columns alone. Long ones are multiplied out unless they are few.
    /// </summary>
    public static double GuessWork(SparseMatrix matrix)
    {
        var all = 0.0;
        var shortOnly = 0.0;
        var longCount = 0L;
        var isCovered = CoveredColumns.Find(matrix, int.MaxValue);
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            double length = matrix.Length(j);
            var forming = CostOfProducts(matrix, j, isCovered[j]);
            all += forming;
            shortOnly += length > ShortestKept ? CostOfFactorEntry * length : forming;
            longCount += length > ShortestKept ? 1 : 0;
        }

        return longCount * RowsForEachKept <= matrix.RowCount ? shortOnly : all;
    }

    private static double Products(SparseMatrix matrix, int longestEliminated)
    {
        var products = 0.0;
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            double length = matrix.Length(j);
            products += length > longestEliminated ? length : length * (length + 1) / 2;
        }

        return products;
    }

    private static double CostOfProducts(SparseMatrix matrix, int column, bool isCovered)
    {
        var length = matrix.Length(column);
        var isInBlock = isCovered || DenseBlock.IsNearlyFull(length, matrix.RowCount);
        return (isInBlock ? CostOfDenseProduct : CostOfProduct) * length * (length + 1) / 2;
    }

    /// <summary>
    /// The lengths above which to try keeping columns, sparsest graph first so that it bounds the effort on the others.
    /// </summary>
    private static List<int> Cutoffs(SparseMatrix matrix)
    {
        List<int> cutoffs = [];
        var columns = 0;
        var entries = 0.0;
        var longest = 0;
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            longest = Math.Max(longest, matrix.Length(j));
            if (matrix.Length(j) <= 2 * Math.Sqrt(matrix.RowCount))
            {
                columns++;
                entries += matrix.Length(j);
            }
        }

        var cutoff = (int)Math.Max(ShortestKept, LongFactor * entries / Math.Max(columns, 1));
        var count = Arrays.IndicesWhere(matrix.ColumnCount, j => matrix.Length(j) > cutoff).Length;
        if (count > 0 && count < matrix.RowCount)
            cutoffs.Add(cutoff);
        if (count > 0 && longest > 20 * cutoff
            && Arrays.IndicesWhere(matrix.ColumnCount, j => matrix.Length(j) > 10 * cutoff).Length < count)
        {
            cutoffs.Add(10 * cutoff);
        }

        cutoffs.Add(int.MaxValue);
        return cutoffs;
    }

    private static NormalPattern? Analyze(
        SparseMatrix matrix, int longestEliminated, double overallLimit, double toBeat, IWorkContext context)
    {
        context.ThrowIfInterrupted();
        var workLimit = Math.Min(overallLimit, toBeat);
        var kept = new List<int>();
        var isCovered = CoveredColumns.Find(matrix, longestEliminated);
        var products = 0.0;
        var forming = 0.0;
        var largestClique = 0.0;
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            double length = matrix.Length(j);
            if (length > longestEliminated)
            {
                kept.Add(j);
                continue;
            }

            forming += CostOfProducts(matrix, j, isCovered[j]);
            products += isCovered[j] ? 0 : length * (length + 1) / 2;
            largestClique = Math.Max(largestClique, length);
        }

        var cliqueEntries = largestClique * largestClique / 2;
        if (forming + cliqueEntries * (CostOfFactorEntry + 2 * largestClique / 3) > workLimit
            || Math.Min(2 * products, (double)matrix.RowCount * matrix.RowCount) > 2 * MostEntries)
        {
            return null;
        }

        // A graph that is far larger than the matrix is not built just to find that its factor costs too much.
        if (products > ProductsToSampleFirst * (double)matrix.NonzeroCount)
        {
            var isLeftOut = Arrays.Generate(
                isCovered.Length, j => isCovered[j] || matrix.Length(j) > longestEliminated);
            var entries = Graph.EstimateEntryCount(matrix, isLeftOut, context) / 2;
            if (forming + entries * (CostOfFactorEntry + entries / matrix.RowCount) > workLimit)
                return null;
        }

        var graph = Graph.OfNormalEquations(matrix, [.. kept], context, isCovered);
        var flopLimit = Math.Min(FillReducingOrder.GreatestGain * (overallLimit - forming), toBeat - forming);
        return forming + CostOfFactorEntry * graph.EntryCount / 2 <= workLimit
            && new FillReducingOrder(graph, context).ByMinimumDegree(flopLimit) is { } tree
                ? new NormalPattern([.. kept], graph, tree, forming)
                : null;
    }
}
