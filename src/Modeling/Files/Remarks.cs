using Halfspace.Solver;

namespace Halfspace.Files;

/// <summary>
/// Comments that name the rows and the column which <see cref="PortableModel"/> added for other programs, so that reading can take
/// them out again. A program that skips the comments gets an equivalent model. Stored files hold these words, so they never change.
/// </summary>
internal sealed class Remarks
{
    public const string Constant = "Halfspace: objective constant in column ";
    public const string UpperSide = "Halfspace: upper side of a range in row ";
    public const string Placeholder = "Halfspace: placeholder in row ";

    private readonly HashSet<string> found = [];

    public void Note(ReadOnlySpan<byte> comment)
    {
        if (comment.StartsWith("Halfspace: "u8) && comment.Length <= FileLimits.WordLength)
            found.Add(FileReport.Decode(comment));
    }

    /// <summary>Takes out what the comments name. A row or column that was since edited into something else stays.</summary>
    public ModelData Fold(ModelData data) => found.Count == 0 ? data : FoldRows(FoldConstant(data));

    private static bool HaveSameEntries(SparseMatrix rows, int first, int second) =>
        rows.Indices(first).SequenceEqual(rows.Indices(second)) && rows.Values(first).SequenceEqual(rows.Values(second));

    private ModelData FoldConstant(ModelData data)
    {
        var lp = data.Program.Minimized;
        var j = Enumerable.Range(0, lp.ColumnCount).FirstOrDefault(IsConstant, -1);
        if (j < 0 || !double.IsFinite(lp.Offset + lp.Cost[j]))
            return data;
        var matrix = new SparseMatrix(lp.RowCount, lp.ColumnCount - 1, Without(lp.Matrix.Start), lp.Matrix.Index, lp.Matrix.Value);
        var folded = new BoundedLp(matrix, Without(lp.Cost), lp.Offset + lp.Cost[j], Without(lp.ColumnLower), Without(lp.ColumnUpper), lp.RowLower, lp.RowUpper)
        {
            IsInteger = lp.IsInteger is null ? null : Without(lp.IsInteger),
        };
        return data with { Program = new LinearProgram(folded, data.Program.Sense), ColumnNames = Without(data.ColumnNames) };

        bool IsConstant(int k) =>
            lp.ColumnLower[k] == 1 && lp.ColumnUpper[k] == 1 && lp.IsInteger?[k] != true && lp.Matrix.Length(k) == 0 && found.Contains(Constant + data.ColumnNames[k]);

        T[] Without<T>(IEnumerable<T> items) => [.. items.Where((_, k) => k != j)];
    }

    private ModelData FoldRows(ModelData data)
    {
        var lp = data.Program.Minimized;
        var rows = lp.Matrix.Transposed;
        var (kept, upper) = (new List<int>(), new List<double>());
        for (var i = 0; i < lp.RowCount; i++)
        {
            if (IsUpperSide(i))
            {
                upper[^1] = lp.RowUpper[i];
            }
            else if (!IsPlaceholder(i))
            {
                kept.Add(i);
                upper.Add(lp.RowUpper[i]);
            }
        }

        var folded = lp with { Matrix = PortableModel.SelectRows(lp.Matrix, kept), RowLower = [.. kept.Select(i => lp.RowLower[i])], RowUpper = [.. upper] };
        return data with { Program = new LinearProgram(folded, data.Program.Sense), RowNames = [.. kept.Select(i => data.RowNames[i])] };

        bool IsUpperSide(int i) =>
            kept.Count > 0 && double.IsPositiveInfinity(upper[^1]) && double.IsNegativeInfinity(lp.RowLower[i])
            && found.Contains(UpperSide + data.RowNames[i]) && HaveSameEntries(rows, kept[^1], i);

        bool IsPlaceholder(int i) => rows.Length(i) == 0 && lp.RowLower[i] <= 0 && lp.RowUpper[i] >= 0 && found.Contains(Placeholder + data.RowNames[i]);
    }
}
