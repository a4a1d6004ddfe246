using Halfspace.Solver.HighPrecision;

namespace Halfspace.Solver.Integer;

/// <summary>
/// The relaxation of an <see cref="ExactProgram"/>, by the simplex method on a dense tableau with Bland's rule. Each
/// column holds the rates at which all forms follow one nonbasic form, or a parameter that is still free.
/// </summary>
internal sealed class ExactRelaxation
{
    private readonly ExactProgram program;
    private readonly WorkBudget budget;
    private readonly Rational[][] columns;

    // The form of each column; negative for a free parameter.
    private readonly int[] nonbasic;

    public ExactRelaxation(ExactProgram program, WorkBudget budget)
    {
        this.program = program;
        this.budget = budget;
        var table = program.Table.Copy(addedForms: program.Table.Integer.Count);
        for (var k = 0; k < table.Integer.Count; k++)
            table.Integer[k][FormCount + k] = Scalar.Of<Rational>(1);
        columns = [.. table.Continuous, .. table.Integer];
        nonbasic = [.. Enumerable.Range(-columns.Length, columns.Length)];
        Values = table.Origin;
    }

    /// <summary>The value of each form, and then of each whole parameter.</summary>
    public Rational[] Values { get; }

    /// <summary>The same entries of a direction along which the objective falls for ever, if there is one.</summary>
    public Rational[]? Ray { get; private set; }

    private int FormCount => program.Lower.Length;

    /// <summary>False when the relaxation is infeasible.</summary>
    public bool Solve()
    {
        while (FirstViolated() is var (form, direction))
        {
            if (Entering(form, direction) is not { } entering)
                return false;
            Pivot(entering, form, BoundAhead(form, -direction)!.Value);
        }

        while (Ray is null && Entering(program.Objective, -1) is { } entering)
            Step(entering, -columns[entering][program.Objective].Sign);
        return true;
    }

    /// <summary>
    /// The least rise of the objective for a unit by which an entry of <see cref="Values"/> moves this way (Driebeek's
    /// penalty); infinite if it cannot.
    /// </summary>
    public double Penalty(int entry, int direction)
    {
        budget.Spend(20 * columns.Length);
        return Movers(entry, direction)
            .Select(k => Math.Abs(columns[k][program.Objective].Approximation / columns[k][entry].Approximation))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
    }

    /// <summary>The change of the whole parameters along each edge that leaves the vertex.</summary>
    /// <param name="allowedRise">An edge ends where the objective has risen by this much.</param>
    /// <param name="longest">It also ends where a parameter has changed by this much.</param>
    public IEnumerable<double[]> Edges(double allowedRise, double longest)
    {
        for (var k = 0; k < columns.Length; k++)
        {
            var rates = Array.ConvertAll(columns[k][FormCount..], rate => rate.Approximation);
            var length = Vectors.Largest(rates) == 0
                ? 0
                : Math.Min(Math.Max(Length(k, 1), Length(k, -1)), longest / Vectors.Largest(rates));
            var rise = length * Math.Abs(columns[k][program.Objective].Approximation);
            yield return Array.ConvertAll(rates, rate => rate * length * (rise > allowedRise ? allowedRise / rise : 1));
        }

        double Length(int k, int direction) =>
            RatioTest(k, direction) is ( >= 0, var step) ? step.Approximation : double.PositiveInfinity;
    }

    private Rational? BoundAhead(int form, int direction) => (direction > 0 ? program.Upper : program.Lower)[form];

    private Rational? Room(int form, int direction)
    {
        budget.Spend(Values[form].Cost);
        var room = BoundAhead(form, direction)?.Minus(Values[form]);
        return direction > 0 ? room : room?.Negated();
    }

    // With the direction in which it must move.
    private (int Form, int Direction)? FirstViolated()
    {
        for (var i = 0; i < FormCount; i++)
        {
            if (Room(i, -1)?.Sign < 0)
                return (i, 1);
            if (Room(i, 1)?.Sign < 0)
                return (i, -1);
        }

        return null;
    }

    private IEnumerable<int> Movers(int entry, int direction) => Enumerable.Range(0, columns.Length).Where(k =>
        columns[k][entry].Sign is not 0 and var sign
        && (nonbasic[k] < 0 || Room(nonbasic[k], direction * sign)?.Sign != 0));

    private int? Entering(int form, int direction) =>
        Movers(form, direction).OrderBy(k => nonbasic[k]).Cast<int?>().FirstOrDefault();

    private void Step(int entering, int direction)
    {
        var column = columns[entering];
        if (RatioTest(entering, direction).Leaving is >= 0 and var leaving)
            Pivot(entering, leaving, BoundAhead(leaving, direction * column[leaving].Sign)!.Value);
        else
            Ray = direction > 0 ? column : Array.ConvertAll(column, rate => -rate);
    }

    // The first form to reach a bound, or −1.
    private (int Leaving, Rational Step) RatioTest(int entering, int direction)
    {
        var column = columns[entering];
        var leaving = -1;
        var shortest = default(Rational);
        for (var i = 0; i < FormCount; i++)
        {
            if (column[i].Sign == 0 || Room(i, direction * column[i].Sign) is not { } room)
                continue;
            var ratio = room / (column[i].Sign > 0 ? column[i] : -column[i]);
            budget.Spend(2 * ratio.Cost);
            if (leaving < 0 || (ratio - shortest).Sign < 0)
            {
                leaving = i;
                shortest = ratio;
            }
        }

        return (leaving, shortest);
    }

    // Makes a form nonbasic at a value.
    private void Pivot(int entering, int form, Rational value)
    {
        var pivot = columns[entering][form];
        (int Index, Rational Value)[] rates =
            [.. columns[entering].Select((rate, i) => (i, rate / pivot)).Where(entry => entry.Item2.Sign != 0)];
        foreach (var (index, rate) in rates)
        {
            columns[entering][index] = rate;
            budget.Spend(rate.Cost);
        }

        foreach (var column in columns.Where(column => column != columns[entering]))
            budget.Scatter(column, rates, column[form]);
        budget.Scatter(Values, rates, Values[form] - value);
        nonbasic[entering] = form;
    }
}
