using System.Diagnostics;
using Halfspace.Solver;
using Halfspace.Solver.Cholesky;

namespace Halfspace.Benchmarks;

/// <summary>
/// A full positive definite Toeplitz matrix, factorised by the same code as the sparse ones. Filling the factor's
/// storage is timed too.
/// </summary>
internal sealed class DenseCholesky : IPanelSource
{
    // Every row, up to the diagonal, is the end of the last.
    private readonly double[] lastRow;
    private readonly SparseCholesky cholesky;

    public DenseCholesky(int order)
    {
        var random = new Random(1);
        lastRow = [.. Enumerable.Range(0, order).Select(k => k == order - 1 ? order : random.NextDouble() - 0.5)];
        int[] all = [.. Enumerable.Range(0, order)];
        var graph = new Graph(
            [.. Enumerable.Range(0, order + 1).Select(v => v * (order - 1))],
            [.. all.SelectMany(v => all.Where(other => other != v))]);
        var context = new SolveContext(new SolveOptions { Threads = 1 });
        cholesky = new SparseCholesky(
            new PanelLayout(graph, new EliminationTree(graph, all, context), context), PanelKernels.Fastest, context);
    }

    public TimeSpan TimeFactorization()
    {
        var started = Stopwatch.GetTimestamp();
        cholesky.Factorize(this);
        return Stopwatch.GetElapsedTime(started);
    }

    /// <summary>The largest error in solving for a vector of ones.</summary>
    public double SolutionError()
    {
        double[] x = [.. lastRow.Select((_, row) => lastRow[^(row + 1)..].Sum() + lastRow[row..^1].Sum())];
        cholesky.Solve(x);
        return x.Max(value => Math.Abs(value - 1));
    }

    public bool IsNegative(int column) => false;

    public unsafe void WritePanel(in PanelView panel, PanelKernels kernels, in PanelScratch scratch, double[] zeros)
    {
        for (var r = 0; r < panel.Height; r++)
        {
            lastRow.AsSpan(lastRow.Length - 1 - r, Math.Min(panel.Width, r + 1))
                .CopyTo(new Span<double>(panel.Values + (r * panel.Width), panel.Width));
        }
    }
}
