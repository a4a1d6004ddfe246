using System.Runtime.InteropServices;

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
        (Order, var first) = Supernodes.Find(tree);
        context.ThrowIfInterrupted();
        Place = EliminationTree.Invert(Order);
        (Rows, var rowStart) = FindRows(graph, first, context);
        var panels = new List<Panel>(first.Length);
        var panelOf = PanelOf = new int[Order.Length];
        for (var s = 0; s + 1 < first.Length; s++)
        {
            for (var column = first[s]; column < first[s + 1]; column += WidestPanel)
            {
                var start = rowStart[s] + column - first[s];
                var panel = new Panel(
                    column, Math.Min(WidestPanel, first[s + 1] - column), start, rowStart[s + 1] - start, StorageSize);
                panelOf.AsSpan(column, panel.Width).Fill(panels.Count);
                panels.Add(panel);
                StorageSize += (long)panel.Width * panel.Height;
            }
        }

        Panels = [.. panels];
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
    private (int[] Rows, int[] Start) FindRows(Graph graph, int[] first, IWorkContext context)
    {
        var rows = new List<int>(4 * Order.Length);
        var start = new int[first.Length];
        var seenBy = new int[Order.Length];
        var waiting = new Stack<(int From, int To)>();
        var poller = new InterruptionPoller(context);
        for (var s = 0; s + 1 < first.Length; s++)
        {
            var end = first[s + 1];
            for (var column = first[s]; column < end; column++)
                rows.Add(column);
            var below = rows.Count;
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

            CollectionsMarshal.AsSpan(rows)[below..].Sort();
            poller.Spend(8L * (rows.Count - below));
            if (rows.Count > below)
                waiting.Push((below, rows.Count));
            start[s + 1] = rows.Count;
        }

        return ([.. rows], start);

        void Include(int row, int end)
        {
            if (row < end || seenBy[row] == end)
                return;
            seenBy[row] = end;
            rows.Add(row);
        }
    }

    private (int[] Start, PanelUpdate[] Updates) FindUpdates(int[] panelOf, IWorkContext context)
    {
        var found = new List<(int Target, PanelUpdate Update)>(2 * Panels.Length);
        var start = new int[Panels.Length + 2];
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
                found.Add((target, new PanelUpdate(source, from, to)));
                start[target + 2]++;
            }
        }

        for (var k = 2; k < start.Length; k++)
            start[k] += start[k - 1];
        var sorted = new PanelUpdate[found.Count];
        foreach (var (target, update) in found)
            sorted[start[target + 1]++] = update;
        return (start, sorted);
    }
}
