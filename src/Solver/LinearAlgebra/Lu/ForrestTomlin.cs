using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Halfspace.Solver.Lu;

/// <summary>
/// The column replacements since the last factorisation (Forrest and Tomlin, 1972), which keep B = L R⁻¹ U D.
/// Replacing position p moves its row and column to the end of U. The new column is the spike R L⁻¹ a, and the old row
/// is eliminated by one more row operation in R, whose multipliers are row p of U⁻¹.
/// </summary>
internal sealed class ForrestTomlin(int size)
{
    private readonly PackedLists spikes = new(4, size);
    private readonly PackedLists rowOperations = new(4, size);
    private int[] positions = new int[4];
    private int[] operationPositions = new int[4];
    private int operationCount;

    public int Count { get; private set; }

    /// <summary>What the updates add to one solve, in entries touched.</summary>
    public int WorkPerSolve => spikes.Used + rowOperations.Used + (4 * (Count + operationCount));

    public void Clear() => Count = operationCount = spikes.Used = rowOperations.Used = 0;

    /// <summary>Keeps the partial result of the entering column's solve.</summary>
    public void KeepSpike(SparseVector partial) => Keep(spikes, Count, partial);

    /// <summary>Keeps the partial result of the leaving row's solve.</summary>
    public void KeepRow(SparseVector partial) => Keep(rowOperations, operationCount, partial);

    public double DotKeptSpike(double[] x) => spikes.Dot(Count, x);

    public double DotKeptRow(double[] x) => rowOperations.Dot(operationCount, x);

    /// <summary>
    /// Puts the kept spike in a position. <paramref name="pivot"/> is that position's entry of the entering column
    /// B⁻¹a.
    /// </summary>
    public void Replace(int position, double pivot, LuFactors factors)
    {
        factors.UpperColumns.Lists.Empty(position, factors.UpperRows.Lists);
        factors.UpperRows.Lists.Empty(position, factors.UpperColumns.Lists);
        RemoveFromSpikes(position);

        if (Count == positions.Length)
        {
            Array.Resize(ref positions, 2 * Count);
            Array.Resize(ref operationPositions, 2 * Count);
        }

        var inversePivot = factors.InversePivot[position];
        if (Commit(rowOperations, operationCount, position, -1 / inversePivot) > 0)
            operationPositions[operationCount++] = position;
        factors.InversePivot[position] = inversePivot / pivot;
        Commit(spikes, Count, position, inversePivot / pivot);
        positions[Count++] = position;
    }

    /// <summary>x ← R x.</summary>
    public void ApplyRowOperations(double[] x, ulong[]? marks)
    {
        for (var t = 0; t < operationCount; t++)
            Gather(rowOperations, t, operationPositions.At(t), x, marks);
    }

    /// <summary>x ← R' x.</summary>
    public void ApplyRowOperationsTransposed(double[] x, ulong[]? marks) =>
        Scatter(rowOperations, operationPositions, operationCount, x, marks);

    /// <summary>The part of U⁻¹x that lies in the spikes, which comes before the sweep of the rest.</summary>
    public void SolveSpikes(double[] x, ulong[]? marks) => Scatter(spikes, positions, Count, x, marks);

    /// <summary>The part of U⁻ᵀx that lies in the spikes, which comes after the sweep of the rest.</summary>
    public void SolveSpikesTransposed(double[] x, ulong[]? marks)
    {
        for (var t = 0; t < Count; t++)
            Gather(spikes, t, positions.At(t), x, marks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(PackedLists lists, int t, int position, double[] x, ulong[]? marks)
    {
        var sum = lists.Dot(t, x);
        x.At(position) -= sum;
        if (marks is not null && sum != 0)
            Marks.Set(marks, position);
    }

    private static void Scatter(PackedLists lists, int[] positions, int count, double[] x, ulong[]? marks)
    {
        for (var t = count - 1; t >= 0; t--)
        {
            var multiple = x.At(positions.At(t));
            if (Math.Abs(multiple) <= Tolerance.Drop)
                continue;
            if (marks is null)
                lists.Subtract(t, multiple, x);
            else
                lists.SubtractAndMark(t, multiple, x, marks);
        }
    }

    // The entries lie beyond Used until they are committed, so a solve that leads to no pivot leaves nothing behind.
    private static void Keep(PackedLists lists, int t, SparseVector partial)
    {
        lists.Open(t, partial.Count);
        var index = lists.Index;
        var value = lists.Value;
        var from = partial.Value;
        var p = lists.Used;
        foreach (var i in partial.Nonzeros)
        {
            index.At(p) = i;
            value.At(p++) = from.At(i);
        }

        lists.End[t] = p;
    }

    private static int Commit(PackedLists lists, int t, int position, double scale)
    {
        var start = lists.Start[t];
        var end = lists.End[t];
        Debug.Assert(start == lists.Used, "The solve for this update has kept its partial result.");
        if (lists.Index.AsSpan(start, end - start).IndexOf(position) is >= 0 and var diagonal)
        {
            end--;
            lists.Index[start + diagonal] = lists.Index[end];
            lists.Value[start + diagonal] = lists.Value[end];
        }

        foreach (ref var entry in lists.Value.AsSpan(start, end - start))
            entry *= scale;
        lists.Used = lists.End[t] = end;
        return end - start;
    }

    // Entries are zeroed where they stand: one vectorised search over all spikes costs less than keeping them by rows.
    private void RemoveFromSpikes(int position)
    {
        var earlier = positions.AsSpan(0, Count).LastIndexOf(position);
        if (earlier >= 0)
            spikes.End[earlier] = spikes.Start[earlier];
        for (var p = earlier >= 0 ? spikes.Start[earlier] : 0;
            spikes.Index.AsSpan(p, spikes.Used - p).IndexOf(position) is >= 0 and var offset;
            p += offset + 1)
        {
            spikes.Value[p + offset] = 0;
        }
    }
}
