namespace Halfspace.Solver.Fitting;

/// <summary>Draws the rows from which a program's <see cref="Orthogonalization"/> is found.</summary>
internal static class ObservationSample
{
    /// <summary>
    /// Rows that look like observations, each as its shared entries and then its right-hand side. Every shared column
    /// gives some of its rows, so that rare categories are there too.
    /// </summary>
    public static List<double[]> Draw(BoundedLp lp, List<int> shared, int[] sharedIndex)
    {
        var share = Orthogonalization.SampleSize(shared.Count) / shared.Count;
        var draws = new List<int>(share * shared.Count);
        for (var l = 0; l < shared.Count; l++)
        {
            var rows = lp.Matrix.Indices(shared[l]);
            for (var s = 0; s < Math.Min(share, rows.Length); s++)
            {
                var place = rows.Length <= share ? s : (int)(KinkTolerance.Uniform((l * share) + s) * rows.Length);
                draws.Add(rows[place]);
            }
        }

        var drawn = Arrays.SortedBy([.. draws], row => row);
        var distinct = Arrays.IndicesWhere(drawn.Length, s => s == 0 || drawn[s] != drawn[s - 1]);
        var sample = Array.ConvertAll(distinct, s => Read(lp, drawn[s], sharedIndex, shared.Count));
        if (sample.Length == 0)
            return [];

        // A side constraint or a penalty on the intercept would pass for an outlying observation, and hide that the
        // real ones are nearly collinear. Such rows are short, or lack the local columns that most rows have.
        var byLength = Arrays.SortedBy(Arrays.Range(0, sample.Length), s => sample[s].Length);
        var usualLength = sample[byLength[sample.Length / 4]].Length;
        var areMostLocal = 2 * sample.Count(row => row.HasLocal) > sample.Length;
        return [.. sample.Where(IsObservation).Select(row => row.Entries)];

        bool IsObservation(Row row) =>
            row.HasLocal ? row.Length >= Math.Min(2, usualLength) : !areMostLocal && row.Length >= usualLength;
    }

    private static Row Read(BoundedLp lp, int row, int[] sharedIndex, int count)
    {
        var entries = new double[count + 1];
        var indices = lp.Matrix.Transposed.Indices(row);
        var values = lp.Matrix.Transposed.Values(row);
        var length = 0;
        for (var e = 0; e < indices.Length; e++)
        {
            if (sharedIndex[indices[e]] is >= 0 and var place)
            {
                entries[place] = values[e];
                length++;
            }
        }

        var side = double.IsFinite(lp.RowLower[row]) ? lp.RowLower[row] : lp.RowUpper[row];
        entries[count] = double.IsFinite(side) ? side : 0;
        return new Row(entries, length, HasLocal: length < indices.Length);
    }

    private sealed record Row(double[] Entries, int Length, bool HasLocal);
}
