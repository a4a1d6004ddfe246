namespace Halfspace.Solver.Cholesky;

/// <summary>A symmetric matrix that is positive semidefinite or quasi-definite, with rows and columns in the factor's order.</summary>
internal interface IPanelSource
{
    /// <summary>Whether a column belongs to the negative definite block.</summary>
    bool IsNegative(int column);

    /// <summary>Adds the entries of a column from the diagonal down: that of row i to values[rowOffsets[i]].</summary>
    void AddColumn(int column, Span<double> values, ReadOnlySpan<int> rowOffsets);
}

/// <summary>
/// The supernodal factorisation L D L', left-looking: a panel is assembled, takes the updates of earlier panels in a fixed order,
/// and is factorised, all on one thread. Threads work on different panels and wait where one needs another's, so their number
/// changes no bit of the result.
/// </summary>
internal sealed unsafe class SparseCholesky
{
    // A pivot that has cancelled to this share of its diagonal entry is rounding error.
    private static readonly double LeastRelativePivot = Knob.Get("PV", 1e-15);

    // Keeps the reciprocal of a pivot, and its products, finite.
    private const double LeastPivot = 1e-150;

    // Below this many stored entries, waking a thread takes about as long as the factorisation.
    private const int LeastEntriesForEachThread = 15_000;

    private readonly PanelLayout layout;
    private readonly PanelKernels kernels;
    private readonly SolveContext context;
    private readonly double[] factor;
    private readonly double[] pivots;
    private readonly bool[] isFinished;
    private readonly (int From, int To)[] jobs;
    private readonly (double[] Numbers, int[] Indices)[] workspaces;
    private int jobsTaken;
    private volatile bool isAbandoned;

    public SparseCholesky(PanelLayout layout, PanelKernels kernels, SolveContext context)
    {
        (this.layout, this.kernels, this.context) = (layout, kernels, context);
        factor = new double[layout.StorageSize + PanelKernels.Overrun];
        pivots = new double[layout.Order.Length];
        isFinished = new bool[layout.Panels.Length];
        var threads = (int)Math.Clamp(layout.StorageSize / LeastEntriesForEachThread, 1, Math.Min(context.Threads, 2 * Environment.ProcessorCount));
        jobs = PanelSchedule.Jobs(layout, threads);
        var widest = layout.Panels.Length == 0 ? 0 : layout.Panels.Max(panel => panel.Width);
        workspaces = new (double[], int[])[threads];
        for (var t = 0; t < threads; t++)
            workspaces[t] = (new double[PanelScratch.NumberCount(widest)], new int[PanelScratch.IndexCount(pivots.Length)]);
    }

    /// <summary>D, with zero for each row that was found to depend on earlier ones.</summary>
    public ReadOnlySpan<double> Pivots => pivots;

    public void Factorize(IPanelSource matrix)
    {
        Array.Clear(isFinished);
        (jobsTaken, isAbandoned) = (0, false);
        Workers.Run(workspaces.Length, workspaces.Length, thread =>
        {
            try
            {
                TakeJobs(matrix, workspaces[thread].Numbers, workspaces[thread].Indices);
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
        fixed (double* values = factor, diagonal = pivots, unknowns = x)
            kernels.Solve(layout, values, diagonal, unknowns);
    }

    private void TakeJobs(IPanelSource matrix, double[] numbers, int[] indices)
    {
        var pacer = new Pacer(context);
        fixed (double* values = factor, diagonal = pivots, scratchNumbers = numbers)
        fixed (int* rows = layout.Rows, scratchIndices = indices)
        {
            var scratch = new PanelScratch(scratchNumbers, scratchIndices);
            for (int job; (job = Interlocked.Increment(ref jobsTaken) - 1) < jobs.Length;)
            {
                for (var p = jobs[job].From; p < jobs[job].To; p++)
                {
                    var target = new PanelView(layout.Panels[p], values, diagonal, rows);
                    Assemble(matrix, target, new Span<int>(scratch.RowOffsets, pivots.Length));
                    foreach (var (source, from, to) in layout.UpdatesOf(p))
                    {
                        if (!Volatile.Read(ref isFinished[source]) && !WaitFor(source))
                            return;
                        var view = new PanelView(layout.Panels[source], values, diagonal, rows);
                        kernels.Update(view, from, to, target, scratch);
                        pacer.Spend((long)(view.Height - from) * (to - from));
                    }

                    kernels.Factorize(target, scratch);
                    Volatile.Write(ref isFinished[p], true);
                    pacer.Spend((long)target.Height * target.Width);
                }
            }
        }
    }

    private static void Assemble(IPanelSource matrix, in PanelView panel, Span<int> rowOffsets)
    {
        var values = new Span<double>(panel.Values, panel.Height * panel.Width);
        values.Clear();
        for (var r = 0; r < panel.Height; r++)
            rowOffsets[panel.Rows[r]] = r * panel.Width;
        for (var c = 0; c < panel.Width; c++)
        {
            matrix.AddColumn(panel.First + c, values[c..], rowOffsets);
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
}
