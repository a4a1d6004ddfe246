using Halfspace.Solver.HighPrecision;

namespace Halfspace.Solver.Integer;

/// <summary>
/// The vectors origin + Σ λ × column in exact fractions, with λ whole for the integer columns. Entry i of such a vector
/// is the value of form i. Operations on the integer columns are unimodular, so they keep the lattice.
/// </summary>
internal sealed class ExactColumns(int length, WorkBudget budget)
{
    // A projection of exactly a half would be subtracted and added back for ever.
    private const double MinProjection = 0.51;

    // What a projection may be off by, as a share of its terms. Far from the origin that is more than a half.
    private const double ProjectionError = 1e-13;

    public Rational[] Origin { get; private init; } = new Rational[length];

    public List<Rational[]> Integer { get; private init; } = [];

    public List<Rational[]> Continuous { get; private init; } = [];

    /// <summary>The whole multiple of a direction whose subtraction surely shortens a vector, or 0.</summary>
    public static double WholeProjection(double[] vector, double[] direction)
    {
        var square = Vectors.Dot(direction, direction);
        var projection = Vectors.Dot(vector, direction) / square;
        var error = ProjectionError * vector.Zip(direction, (a, b) => Math.Abs(a * b)).Sum() / square;
        return double.IsFinite(projection) && Math.Abs(projection) >= MinProjection + error
            ? Math.Round(projection)
            : 0;
    }

    /// <summary>A copy with further forms, all 0.</summary>
    public ExactColumns Copy(int addedForms)
    {
        var zeros = new Rational[addedForms];
        budget.Spend(length * (Integer.Count + Continuous.Count));
        return new ExactColumns(length + addedForms, budget)
        {
            Origin = [.. Origin, .. zeros],
            Integer = Integer.ConvertAll<Rational[]>(column => [.. column, .. zeros]),
            Continuous = Continuous.ConvertAll<Rational[]>(column => [.. column, .. zeros]),
        };
    }

    /// <summary>The step in which a form moves: 0 if it is constant, and null if it is continuous.</summary>
    public Rational? StepOf(int form)
    {
        if (Continuous.Exists(column => column[form].Sign != 0))
            return null;
        var step = default(Rational);
        foreach (var column in Integer.Where(column => column[form].Sign != 0))
        {
            step = step.CommonDivisor(column[form]);
            budget.Spend(column[form].Cost);
        }

        return step;
    }

    /// <summary>
    /// Holds a form at a value that it can take, which removes one column. False if the form is constant already.
    /// </summary>
    public bool Eliminate(int form, Rational value)
    {
        var pivot = Continuous.Where(column => column[form].Sign != 0)
            .MaxBy(column => Math.Abs(column[form].Approximation)) ?? IsolateDivisor(form);
        if (pivot is null || !(Continuous.Remove(pivot) || Integer.Remove(pivot)))
            return false;
        foreach (var column in Integer.Concat(Continuous))
            Subtract(column, column[form].Over(pivot[form]), pivot);
        Subtract(Origin, Origin[form].Minus(value).Over(pivot[form]), pivot);
        return true;
    }

    /// <summary>
    /// Shortens the integer columns against each other in pairs, in a weighted norm, and moves the origin along them
    /// towards a target. Floating point only chooses the multiples.
    /// </summary>
    public void Reduce(double[] weights, double[] target)
    {
        var zero = new double[weights.Length];
        for (var hasShrunk = true; hasShrunk;)
        {
            hasShrunk = false;
            foreach (var column in Integer)
            {
                var direction = Weighted(column, zero);
                foreach (var other in Integer.Where(other => other != column))
                    hasShrunk |= Shorten(other, Weighted(other, zero), column, direction);
                hasShrunk |= Shorten(Origin, Weighted(Origin, target), column, direction);
            }
        }

        double[] Weighted(Rational[] vector, double[] centre) =>
            [.. weights.Select((weight, i) => weight * (vector[i].Approximation - centre[i]))];
    }

    private bool Shorten(Rational[] vector, double[] weighted, Rational[] column, double[] direction)
    {
        budget.Spend(20 * length);
        var multiple = WholeProjection(weighted, direction);
        Subtract(vector, Scalar.Of<Rational>(multiple), column);
        return multiple != 0;
    }

    // Euclid's algorithm on the integer columns, until only one of them has an entry in the form.
    private Rational[]? IsolateDivisor(int form)
    {
        while (true)
        {
            var open = Integer.FindAll(column => column[form].Sign != 0);
            if (open.Count <= 1)
                return open.FirstOrDefault();

            // Entries that round to the same double must be told apart, or no remainder might shrink.
            var pivot = open.Aggregate((a, b) => Size(b[form]).Minus(Size(a[form])).Sign < 0 ? b : a);
            foreach (var column in open.Where(column => column != pivot))
                Subtract(column, column[form].Over(pivot[form]).Floor(), pivot);
        }

        static Rational Size(Rational entry) => entry.Sign < 0 ? entry.Negated() : entry;
    }

    private void Subtract(Rational[] vector, Rational multiple, Rational[] column)
    {
        for (var i = 0; i < length && multiple.Sign != 0; i++)
        {
            if (column[i].Sign != 0)
                budget.SubtractProduct(ref vector[i], multiple, column[i]);
        }
    }
}
