namespace Halfspace.Solver.Cholesky;

/// <summary>
/// Finds the long columns whose rows all lie in an earlier column of about their length, as in a dense part of A. They
/// add nothing to the pattern of A A', and will most likely go into a <see cref="DenseBlock"/>.
/// </summary>
internal static class CoveredColumns
{
    /// <summary>Whether each column is covered. One above the given length covers nothing.</summary>
    public static bool[] Find(SparseMatrix matrix, int longest)
    {
        var isCovered = new bool[matrix.ColumnCount];
        var lastCover = Arrays.Filled(matrix.RowCount, -1);
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            var rows = matrix.Indices(j);
            if (rows.Length < DenseBlock.ShortestColumn || rows.Length > longest)
                continue;
            var cover = lastCover[rows[0]];
            var shared = 0;
            while (shared < rows.Length && lastCover[rows[shared]] == cover)
                shared++;
            isCovered[j] = cover >= 0 && shared == rows.Length && 2 * shared >= matrix.Length(cover);
            foreach (var row in isCovered[j] ? [] : rows)
                lastCover[row] = j;
        }

        return isCovered;
    }
}
