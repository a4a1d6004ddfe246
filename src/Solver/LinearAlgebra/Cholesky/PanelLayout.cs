using System.Diagnostics;

namespace Halfspace.Solver.Cholesky;

/// <summary>
/// Some adjacent columns of the factor with one pattern, stored row by row from <paramref name="Offset"/>.
/// Its first <paramref name="Width"/> rows are its own columns.
/// </summary>
internal readonly record struct Panel(int First, int Width, int RowStart, int Height, long Offset);

/// <summary>
/// The rows [<paramref name="From"/>, <paramref name="To"/>) of an earlier panel are columns of the panel that it
/// updates.
/// </summary>
internal readonly record struct PanelUpdate(int Source, int From, int To);

/// <summary>
/// The symbolic factorisation: where each entry of the factor is stored, and which panels update which.
/// </summary>
internal sealed class PanelLayout
{
    /// <summary>
    /// Wider supernodes are cut, so that one panel's packed rows stay in the second-level cache and threads can
    /// overlap.
    /// </summary>
    public const int WidestPanel = 144;

    private readonly int[] updateStart;
    private readonly PanelUpdate[] updates;

    public PanelLayout(Graph graph, EliminationTree tree, IWorkContext context)
    {
        (Order, var first, var rowCount) = Supernodes.Find(tree);
        context.ThrowIfInterrupted();
        Place = EliminationTree.Invert(Order);
        (Rows, var rowStart) = FindRows(graph, first, rowCount, context);
        var count = 0;
        for (var s = 0; s + 1 < first.Length; s++)
            count += (first[s + 1] - first[s] + WidestPanel - 1) / WidestPanel;
        Panels = new Panel[count];
        var panelOf = PanelOf = new int[Order.Length];
        for (int s = 0, next = 0; s + 1 < first.Length; s++)
        {
            for (var column = first[s]; column < first[s + 1]; column += WidestPanel)
            {
                var start = rowStart[s] + column - first[s];
                var panel = new Panel(
                    column, Math.Min(WidestPanel, first[s + 1] - column), start, rowStart[s + 1] - start, StorageSize);
                panelOf.AsSpan(column, panel.Width).Fill(next);
                Panels[next++] = panel;
                StorageSize += (long)panel.Width * panel.Height;
            }
        }

        Parent = Array.ConvertAll(Panels, panel =>
            panel.Height > panel.Width ? panelOf[Rows[panel.RowStart + panel.Width]] : EliminationTree.NoParent);
        (updateStart, updates) = FindUpdates(panelOf, context);
    }

    /// <summary>The vertex that each column stands for.</summary>
    public int[] Order { get; }

    /// <summary>The column of each vertex.</summary>
    public int[] Place { get; }

    /// <summary>Every panel's rows, ascending.</summary>
    public int[] Rows { get; }

    public Panel[] Panels { get; }

    /// <summary>The panel of each column.</summary>
    public int[] PanelOf { get; }

    public int[] Parent { get; }

    public long StorageSize { get; }

    public ReadOnlySpan<int> RowsOf(in Panel panel) => Rows.AsSpan(panel.RowStart, panel.Height);

    /// <summary>A panel's updates, in the one order in which they are ever applied.</summary>
    public ReadOnlySpan<PanelUpdate> UpdatesOf(int panel) =>
        updates.AsSpan(updateStart[panel], updateStart[panel + 1] - updateStart[panel]);

    /// <summary>
    /// A supernode's rows are its own columns, the matrix's entries below them, and what its children pass up.
    /// </summary>
    private (int[] Rows, int[] Start) FindRows(Graph graph, int[] first, int rowCount, IWorkContext context)
    {
        var rows = new int[rowCount];
        var count = 0;
        var start = new int[first.Length];
        var seenBy = new int[Order.Length];
        var waiting = new Stack<(int From, int To)>();
        var poller = new InterruptionPoller(context);
        for (var s = 0; s + 1 < first.Length; s++)
        {
            var end = first[s + 1];
            for (var column = first[s]; column < end; column++)
                rows[count++] = column;
            var below = count;
            for (var column = first[s]; column < end; column++)
            {
                poller.Spend(graph.Degree(Order[column]));
                foreach (var neighbour in graph.Neighbours(Order[column]))
                    Include(Place[neighbour], end);
            }

            while (waiting.TryPeek(out var child) && rows[child.From] < end)
            {
                waiting.Pop();
                for (var p = child.From; p < child.To; p++)
                    Include(rows[p], end);
            }

            rows.AsSpan(below, count - below).Sort();
            poller.Spend(8L * (count - below));
            if (count > below)
                waiting.Push((below, count));
            start[s + 1] = count;
        }

        Debug.Assert(count == rowCount, "The tree has counted the rows of each supernode.");
        return (rows, start);

        void Include(int row, int end)
        {
            if (row < end || seenBy[row] == end)
                return;
            seenBy[row] = end;
            rows[count++] = row;
        }
    }

    private (int[] Start, PanelUpdate[] Updates) FindUpdates(int[] panelOf, IWorkContext context)
    {
        var start = new int[Panels.Length + 2];
        Visit((target, _) => start[target + 2]++);
        for (var k = 2; k < start.Length; k++)
            start[k] += start[k - 1];
        var sorted = new PanelUpdate[start[^1]];
        Visit((target, update) => sorted[start[target + 1]++] = update);
        return (start, sorted);

        void Visit(Action<int, PanelUpdate> take)
        {
            var poller = new InterruptionPoller(context);
            for (var source = 0; source < Panels.Length; source++)
            {
                var rows = RowsOf(Panels[source]);
                poller.Spend(rows.Length);
                for (int from = Panels[source].Width, to = from; from < rows.Length; from = to)
                {
                    var target = panelOf[rows[from]];
                    while (to < rows.Length && panelOf[rows[to]] == target)
                        to++;
                    take(target, new PanelUpdate(source, from, to));
                }
            }
        }
    }
}
