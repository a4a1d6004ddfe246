using Halfspace.Solver;

namespace Halfspace.Files;

/// <summary>The model that a reader has gathered so far.</summary>
internal sealed class ModelDraft(FileReport report)
{
    private readonly List<int> starts = [0];
    private readonly List<int> indices = [];
    private readonly List<double> values = [];

    public string Name { get; set; } = "";

    public ObjectiveSense Sense { get; set; }

    public double Offset { get; set; }

    /// <summary>The column that <see cref="Remarks.ConstantColumn"/> named, if any.</summary>
    public byte[]? ConstantColumn { get; set; }

    public NameTable Columns { get; } = new(report);

    public List<double> Cost { get; } = [];

    public List<double> Lower { get; } = [];

    public List<double> Upper { get; } = [];

    public List<bool> IsInteger { get; } = [];

    public List<string> RowNames { get; } = [];

    public List<double> RowLower { get; } = [];

    public List<double> RowUpper { get; } = [];

    /// <summary>Adds a column with the default bounds, or returns false when the name is taken.</summary>
    public bool TryAddColumn(ReadOnlySpan<byte> name, bool isInteger = false)
    {
        if (!Columns.TryAdd(name))
            return false;
        Cost.Add(0);
        Lower.Add(0);
        Upper.Add(double.PositiveInfinity);
        IsInteger.Add(isInteger);
        return true;
    }

    public void AddRow(string name, double lower, double upper)
    {
        RowNames.Add(name);
        RowLower.Add(lower);
        RowUpper.Add(upper);
    }

    /// <summary>Adds an entry to the matrix vector in hand: a column in MPS, a row in LP.</summary>
    public void AddEntry(int index, double value)
    {
        if (value == 0)
            return;
        indices.Add(index);
        values.Add(value);
    }

    public void EndVector() => starts.Add(indices.Count);

    public ModelData Build(bool vectorsAreRows)
    {
        var matrix = new SparseMatrix(vectorsAreRows ? Cost.Count : RowNames.Count, starts.Count - 1, [.. starts], [.. indices], [.. values]);
        if (vectorsAreRows)
            matrix = matrix.Transposed;
        var names = Enumerable.Range(0, Columns.Count).Select(Columns.Text).ToList();
        matrix = FoldConstantColumn(matrix, names);
        if (!double.IsFinite(Offset))
            throw report.Error("the objective's constant is too large for a double.");
        var program = new LinearProgram([.. Cost], matrix, [.. RowLower], [.. RowUpper], [.. Lower], [.. Upper], Sense, Offset, [.. IsInteger]);
        return new ModelData(Name, program, names, RowNames) { Warnings = report.Warnings };
    }

    // A column that was edited into more than a constant stays a column.
    private SparseMatrix FoldConstantColumn(SparseMatrix matrix, List<string> names)
    {
        var j = ConstantColumn is null ? -1 : Columns.Find(ConstantColumn);
        if (j < 0 || Lower[j] != 1 || Upper[j] != 1 || matrix.Length(j) > 0)
            return matrix;
        Offset += Cost[j];
        Cost.RemoveAt(j);
        Lower.RemoveAt(j);
        Upper.RemoveAt(j);
        IsInteger.RemoveAt(j);
        names.RemoveAt(j);
        return new SparseMatrix(matrix.RowCount, names.Count, [.. matrix.Start[..j], .. matrix.Start[(j + 1)..]], matrix.Index, matrix.Value);
    }
}
