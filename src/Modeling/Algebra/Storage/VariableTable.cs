namespace Halfspace.Algebra;

/// <summary>A model's variables, as flat arrays. Its identity tells one model's variables from another's.</summary>
internal sealed class VariableTable
{
    // These two are only as long as the last variable that needs them.
    private bool[] integers = [];
    private double[] starts = [];

    private long atomCount;

    public int Count { get; private set; }

    /// <summary>Counts the edits.</summary>
    public long Version { get; private set; }

    public NameTable Names { get; } = new("x");

    /// <summary>Where the next residual goes.</summary>
    public ResidualBlock? OpenResidualBlock { get; set; }

    public BoundList Lower { get; } = new(0);

    public BoundList Upper { get; } = new(double.PositiveInfinity);

    /// <summary>The one model that two expressions speak of; null if both are constant.</summary>
    public static VariableTable? Common(VariableTable? first, VariableTable? second) =>
        first is null || first == second ? second
        : second is null ? first
        : throw new ArgumentException("An expression cannot mix variables of one model with those of another model.");

    /// <summary>The new length of an array that is too short. Growing by half keeps the spare room small.</summary>
    public static int CapacityFor(int needed, int length) => Math.Max(needed, Math.Max(4, length + (length / 2)));

    /// <summary>The first of so many new numbers. Expressions may be built on several threads at once.</summary>
    public long TakeAtomSerials(int count) => Interlocked.Add(ref atomCount, count) - count + 1;

    public bool IsInteger(int index) => index < integers.Length && integers[index];

    public int IndexOf(Variable variable) =>
        variable.Table == this ? variable.Index : throw Foreign($"The variable {variable} belongs", nameof(variable));

    public void RequireOwn(in Expr expression, string parameter)
    {
        if (expression.Owner is { } owner && owner != this)
            throw Foreign($"The variables in {ExprPrinter.Excerpt(expression)} belong", parameter);
    }

    public Variable Add(string? name, in Domain domain)
    {
        Names.Begin(Count, name);
        return new Variable(this, Append(1, domain));
    }

    /// <summary>Adds variables that are alike, and gives the index of the first.</summary>
    public int AddFamily(int count, Func<int, string>? member, in Domain domain)
    {
        var first = Append(count, domain);
        Names.Begin(first, null, member);
        return first;
    }

    public void SetBounds(int index, in Domain domain)
    {
        Lower.Set(index, 1, domain.Lower);
        Upper.Set(index, 1, domain.Upper);
        Version++;
    }

    public void MakeInteger(int first, int count)
    {
        if (integers.Length < first + count)
            Array.Resize(ref integers, CapacityFor(Count, integers.Length));
        integers.AsSpan(first, count).Fill(true);
        Version++;
    }

    public void SetStart(int index, double? value)
    {
        if (value is { } number && !double.IsFinite(number))
        {
            throw new ArgumentException(
                $"The starting value of {Names.Printed(index)} is {Notation.Exact(number)}; it must be finite, "
                + "or null for none.",
                nameof(value));
        }

        if (starts.Length <= index)
            starts = StartsFor(CapacityFor(Count, starts.Length));
        starts[index] = value ?? double.NaN;
        Version++;
    }

    /// <summary>
    /// The integrality of each column of a program that begins with these variables; null if none is integer.
    /// </summary>
    public bool[]? CopyIntegers(int columnCount)
    {
        if (integers.Length == 0)
            return null;
        var copy = new bool[columnCount];
        Array.Copy(integers, copy, Math.Min(Count, integers.Length));
        return copy;
    }

    /// <summary>The starting value of each such column, NaN for none; null if there is none at all.</summary>
    public double[]? CopyStarts(int columnCount) =>
        starts.Length > 0 && Array.Exists(starts, double.IsFinite) ? StartsFor(columnCount) : null;

    private static ArgumentException Foreign(string subject, string parameter) =>
        new($"{subject} to another model. A variable can be used only with the model that made it.", parameter);

    private double[] StartsFor(int length)
    {
        var copy = new double[length];
        Array.Fill(copy, double.NaN);
        Array.Copy(starts, copy, Math.Min(Count, starts.Length));
        return copy;
    }

    private int Append(int count, in Domain domain)
    {
        var first = Count;
        var end = checked(first + count);
        Lower.Set(first, count, domain.Lower);
        Upper.Set(first, count, domain.Upper);
        Count = end;
        Version++;
        if (domain.IsInteger && count > 0)
            MakeInteger(first, count);
        return first;
    }
}
