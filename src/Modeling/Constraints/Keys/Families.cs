using System.Globalization;
using Halfspace.Algebra;

namespace Halfspace.Constraints;

/// <summary>Adds arrays and keyed families to a model: wholly, or not at all.</summary>
internal static class Families
{
    public static Variable[] Variables(VariableTable table, int count, string? name, Domain domain)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var variables = new Variable[count];
        var first = table.AddFamily(
            count,
            string.IsNullOrEmpty(name) ? null : k => string.Create(CultureInfo.InvariantCulture, $"{name}[{k}]"),
            domain);
        for (var k = 0; k < variables.Length; k++)
            variables[k] = new Variable(table, first + k);
        return variables;
    }

    public static KeyedMap<TKey, Variable> Variables<TKey>(
        VariableTable table, IEnumerable<TKey> keys, string? name, Func<TKey, string>? label, Domain domain,
        Func<TKey, double>? lower = null, Func<TKey, double>? upper = null)
        where TKey : notnull
    {
        var index = new KeyList<TKey>(keys, nameof(keys));
        var bounds = Bounds(domain, index.At(lower), index.At(upper));
        return new(index, AddVariables(table, index, name, index.At(label), domain, bounds), name);
    }

    public static KeyedMap<TKey1, TKey2, Variable> Variables<TKey1, TKey2>(
        VariableTable table, KeyProduct<TKey1, TKey2> index, string? name, Func<TKey1, TKey2, string>? label,
        Domain domain, Func<TKey1, TKey2, (double, double)>? bounds)
        where TKey1 : notnull where TKey2 : notnull =>
        new(index, AddVariables(table, index, name, index.At(label), domain, Sole(index.At(bounds), domain)), name);

    public static KeyedMap<TKey1, TKey2, Variable> Variables<TKey1, TKey2>(
        VariableTable table, KeyProduct<TKey1, TKey2> index, string? name, Func<TKey1, TKey2, string>? label,
        Domain domain, Func<TKey1, TKey2, double>? lower = null, Func<TKey1, TKey2, double>? upper = null)
        where TKey1 : notnull where TKey2 : notnull =>
        new(
            index,
            AddVariables(table, index, name, index.At(label), domain, Bounds(domain, index.At(lower), index.At(upper))),
            name);

    public static KeyedMap<TKey1, TKey2, TKey3, Variable> Variables<TKey1, TKey2, TKey3>(
        VariableTable table, KeyProduct<TKey1, TKey2, TKey3> index, string? name,
        Func<TKey1, TKey2, TKey3, string>? label, Domain domain, Func<TKey1, TKey2, TKey3, (double, double)>? bounds)
        where TKey1 : notnull where TKey2 : notnull where TKey3 : notnull =>
        new(index, AddVariables(table, index, name, index.At(label), domain, Sole(index.At(bounds), domain)), name);

    public static KeyedMap<TKey1, TKey2, TKey3, TKey4, Variable> Variables<TKey1, TKey2, TKey3, TKey4>(
        VariableTable table, KeyProduct<TKey1, TKey2, TKey3, TKey4> index, string? name,
        Func<TKey1, TKey2, TKey3, TKey4, string>? label, Domain domain,
        Func<TKey1, TKey2, TKey3, TKey4, (double, double)>? bounds)
        where TKey1 : notnull where TKey2 : notnull where TKey3 : notnull where TKey4 : notnull =>
        new(index, AddVariables(table, index, name, index.At(label), domain, Sole(index.At(bounds), domain)), name);

    public static KeyedMap<TKey, Constraint> Constraints<TKey>(
        ConstraintTable table, IEnumerable<TKey> keys, Func<TKey, Relation> relation, string? name,
        Func<TKey, string>? label, SourceLocation source)
        where TKey : notnull
    {
        var index = new KeyList<TKey>(keys, nameof(keys));
        return new(index, AddConstraints(table, index, name, index.At(label), index.At(relation), source), name);
    }

    public static KeyedMap<TKey1, TKey2, Constraint> Constraints<TKey1, TKey2>(
        ConstraintTable table, KeyProduct<TKey1, TKey2> index, Func<TKey1, TKey2, Relation> relation, string? name,
        Func<TKey1, TKey2, string>? label, SourceLocation source)
        where TKey1 : notnull where TKey2 : notnull =>
        new(index, AddConstraints(table, index, name, index.At(label), index.At(relation), source), name);

    public static KeyedMap<TKey1, TKey2, TKey3, Constraint> Constraints<TKey1, TKey2, TKey3>(
        ConstraintTable table, KeyProduct<TKey1, TKey2, TKey3> index, Func<TKey1, TKey2, TKey3, Relation> relation,
        string? name, Func<TKey1, TKey2, TKey3, string>? label, SourceLocation source)
        where TKey1 : notnull where TKey2 : notnull where TKey3 : notnull =>
        new(index, AddConstraints(table, index, name, index.At(label), index.At(relation), source), name);

    public static KeyedMap<TKey1, TKey2, TKey3, TKey4, Constraint> Constraints<TKey1, TKey2, TKey3, TKey4>(
        ConstraintTable table, KeyProduct<TKey1, TKey2, TKey3, TKey4> index,
        Func<TKey1, TKey2, TKey3, TKey4, Relation> relation, string? name,
        Func<TKey1, TKey2, TKey3, TKey4, string>? label, SourceLocation source)
        where TKey1 : notnull where TKey2 : notnull where TKey3 : notnull where TKey4 : notnull =>
        new(index, AddConstraints(table, index, name, index.At(label), index.At(relation), source), name);

    private static Func<int, (double, double)>? Bounds(
        Domain domain, Func<int, double>? lower, Func<int, double>? upper) =>
        lower is null && upper is null
            ? null
            : position => (lower?.Invoke(position) ?? domain.Lower, upper?.Invoke(position) ?? domain.Upper);

    /// <summary>Refuses bounds by key beside bounds for all, since one of the two would be ignored.</summary>
    private static Func<int, (double, double)>? Sole(Func<int, (double, double)>? bounds, Domain domain) =>
        bounds is null || (domain.Lower == 0 && double.IsPositiveInfinity(domain.Upper))
            ? bounds
            : throw new ArgumentException(
                "The function 'bounds' gives both bounds of each variable, so leave out 'lower' and 'upper'.",
                nameof(bounds));

    private static Func<int, string>? Namer(KeyIndex index, string? name, string defaultName, Func<int, string>? label)
    {
        if (string.IsNullOrEmpty(name) && label is null)
            return null;
        var family = string.IsNullOrEmpty(name) ? defaultName : name;
        return position => $"{family}[{label?.Invoke(position) ?? index.LabelAt(position)}]";
    }

    private static Func<int, Variable> AddVariables(
        VariableTable table,
        KeyIndex index,
        string? name,
        Func<int, string>? label,
        Domain domain,
        Func<int, (double, double)>? bounds)
    {
        // The user's functions may throw, so all of them run before anything is added.
        var domains = new Domain[bounds is null ? 0 : index.Count];
        for (var k = 0; k < domains.Length; k++)
        {
            var (lower, upper) = bounds!(k);
            if (double.IsNaN(lower) || double.IsNaN(upper))
            {
                throw new ArgumentException(
                    $"A bound for the key [{Notation.Plain.Name(index.LabelAt(k))}] is NaN. For no bound, "
                    + "use an infinity.",
                    double.IsNaN(lower) ? nameof(lower) : nameof(upper));
            }

            domains[k] = new Domain(lower, upper);
        }

        var first = table.AddFamily(index.Count, Namer(index, name, "x", label), domain);
        for (var k = 0; k < domains.Length; k++)
            table.SetBounds(first + k, domains[k]);
        return position => new Variable(table, first + position);
    }

    private static Func<int, Constraint> AddConstraints(
        ConstraintTable table,
        KeyIndex index,
        string? name,
        Func<int, string>? label,
        Func<int, Relation>? relation,
        SourceLocation source)
    {
        ArgumentNullException.ThrowIfNull(relation);
        var member = Namer(index, name, "c", label);

        // The user's function may add constraints of its own, so the ids need not be consecutive.
        var ids = new int[index.Count];
        var firstId = table.NextId;
        var done = 0;
        try
        {
            for (; done < ids.Length; done++)
                ids[done] = table.Add(relation(done), null, source, member, done);
        }
        catch (ArgumentException refusal) when (refusal.GetType() == typeof(ArgumentException))
        {
            throw new ArgumentException(
                $"For the key [{Notation.Plain.Name(index.LabelAt(done))}]: {refusal.Message}", refusal);
        }
        finally
        {
            if (done < ids.Length)
                table.Truncate(firstId);
        }

        return position => new Constraint(table, ids[position]);
    }
}
