namespace Halfspace.Solver.Cholesky;

/// <summary>
/// Left-looking supernodal Cholesky factorisation, as L D L' (Ng and Peyton, 1993). A panel, which is a run of the
/// factor's columns with one pattern, is assembled, takes the updates of earlier panels in a fixed order, and is
/// factorised, all on one thread. Threads work on different panels and wait where one needs another's, so their number
/// changes no bit of the result.
/// </summary>
internal sealed unsafe class SparseCholesky
{
    // A pivot that has cancelled to this share of its diagonal entry is rounding error.
    private const double LeastRelativePivot = 1e-15;

    // Keeps the reciprocal of a pivot, and its products, finite.
    private const double LeastPivot = 1e-150;

    // Below this many stored entries, waking a thread takes about as long as the factorisation.
    private const int LeastEntriesForEachThread = 15_000;

    private readonly PanelLayout layout;
    private readonly PanelKernels kernels;
    private readonly IWorkContext context;
    private readonly double[] factor;
    private readonly double[] pivots;
    private readonly bool[] isFinished;
    private (int From, int To)[] jobs = [];
    private Workspace[] workspaces = [];
    private int jobsTaken;
    private volatile bool isAbandoned;

    public SparseCholesky(PanelLayout layout, PanelKernels kernels, IWorkContext context)
    {
        this.layout = layout;
        this.kernels = kernels;
        this.context = context;
        factor = new double[layout.StorageSize + (PanelKernels.OverrunRows * PanelLayout.WidestPanel)];
        pivots = new double[layout.Order.Length];
        isFinished = new bool[layout.Panels.Length];
    }

    /// <summary>D, with zero for each row that was found to depend on earlier ones.</summary>
    public ReadOnlySpan<double> Pivots => pivots;

    public void Factorize(IPanelSource matrix)
    {
        context.ThrowIfInterrupted();
        ShareAmongThreads();
        Array.Clear(isFinished);
        jobsTaken = 0;
        isAbandoned = false;
        Workers.Run(workspaces.Length, workspaces.Length, thread =>
        {
            try
            {
                TakeJobs(matrix, workspaces[thread]);
            }
            catch
            {
                isAbandoned = true;
                throw;
            }
        });
    }

    /// <summary>Replaces a right-hand side, in the factor's order, by the solution.</summary>
    public void Solve(Span<double> x)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, pivots.Length);
        context.ThrowIfInterrupted();
        fixed (double* values = factor, diagonal = pivots, unknowns = x)
            kernels.Solve(layout, values, diagonal, unknowns);
    }

    // The number of threads may change from one factorisation to the next.
    private void ShareAmongThreads()
    {
        var mostThreads = Math.Min(context.Threads, 2 * Environment.ProcessorCount);
        var threads = (int)Math.Clamp(layout.StorageSize / LeastEntriesForEachThread, 1, mostThreads);
        if (threads == workspaces.Length)
            return;
        jobs = PanelSchedule.Jobs(layout, threads);
        var widest = pivots.Length < DenseBlock.ShortestColumn ? 0 : DenseBlock.MostColumns;
        foreach (var panel in layout.Panels)
            widest = Math.Max(widest, panel.Width);
        workspaces = Arrays.Generate(threads, _ => new Workspace(
            new double[PanelScratch.NumberCount(widest)],
            new int[PanelScratch.IndexCount(pivots.Length)],
            new double[pivots.Length]));
    }

    private void TakeJobs(IPanelSource matrix, Workspace workspace)
    {
        var poller = new InterruptionPoller(context);
        fixed (double* values = factor, diagonal = pivots, scratchNumbers = workspace.Numbers)
        fixed (int* rows = layout.Rows, scratchIndices = workspace.Indices)
        {
            var scratch = new PanelScratch(scratchNumbers, scratchIndices);
            for (int job; (job = Interlocked.Increment(ref jobsTaken) - 1) < jobs.Length;)
            {
                for (var p = jobs[job].From; p < jobs[job].To; p++)
                {
                    var target = new PanelView(layout.Panels[p], values, diagonal, rows);
                    Assemble(matrix, target, scratch, workspace.Zeros);
                    foreach (var (source, from, to) in layout.UpdatesOf(p))
                    {
                        if (!Volatile.Read(ref isFinished[source]) && !WaitFor(source))
                            return;
                        var view = new PanelView(layout.Panels[source], values, diagonal, rows);
                        kernels.Update(view, from, to, target, scratch);
                        poller.Spend((long)(view.Height - from) * (to - from));
                    }

                    kernels.Factorize(target, scratch);
                    Volatile.Write(ref isFinished[p], true);
                    poller.Spend((long)target.Height * target.Width);
                }
            }
        }
    }

    private void Assemble(IPanelSource matrix, in PanelView panel, in PanelScratch scratch, double[] zeros)
    {
        var values = new Span<double>(panel.Values, panel.Height * panel.Width);
        values.Clear();
        for (var r = 0; r < panel.Height; r++)
            scratch.RowOffsets[panel.Rows[r]] = r * panel.Width;
        matrix.WritePanel(panel, kernels, scratch, zeros);
        for (var c = 0; c < panel.Width; c++)
        {
            var least = LeastRelativePivot * Math.Abs(values[c * panel.Width + c]) + LeastPivot;
            panel.Pivots[c] = matrix.IsNegative(panel.First + c) ? -least : least;
        }
    }

    private bool WaitFor(int panel)
    {
        var spinner = default(SpinWait);
        while (!Volatile.Read(ref isFinished[panel]))
        {
            if (isAbandoned)
                return false;
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        return true;
    }

    private sealed record Workspace(double[] Numbers, int[] Indices, double[] Zeros);
}
