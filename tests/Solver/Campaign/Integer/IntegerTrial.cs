namespace Halfspace.Solver.RandomModels;

/// <summary>How a solve compares with the exact answer.</summary>
internal enum IntegerOutcome
{
    Right,

    /// <summary>Better than the exact answer, through a point that is feasible within the tolerance.</summary>
    WithinTolerance,

    /// <summary>Nothing contradicts it, but the exact search did not finish.</summary>
    Unconfirmed,

    /// <summary>
    /// Undecided for want of digits: a side has lost some, or the optimum is beyond 1e15 and the bound has reached it.
    /// </summary>
    BeyondDoubles,

    /// <summary>NumericalFailure, or a limit.</summary>
    Undecided,
    WrongStatus,
    WrongOptimum,
    WrongPoint,

    /// <summary>A step discarded the planted optimum.</summary>
    Discarded,
    Exception,
}

/// <summary>One seeded integer model with its exact answer, against which solves are judged.</summary>
internal sealed class IntegerTrial
{
    // What doubles may lose of a row's terms: a few units in the last place.
    private const double Rounding = 4e-15;

    // What an objective may miss beyond the gap that was asked for.
    private const double AbsoluteSlack = 1e-6;
    private const double RelativeSlack = 1e-9;

    // A limit that does not depend on the machine. These models need a few thousand iterations at most.
    private const long MostIterations = 200_000;

    public IntegerTrial(IntegerFamily family, int seed)
    {
        Name = $"{family}-{seed}";
        var random = new Random((seed * 64) + (int)family);
        Model = IntegerFamilies.Draw(family, random);
        Program = Model.ToProgram();
        Exact = ExactAnswer.Of(Model);
        Options = new SolveOptions
        {
            Threads = 1,
            RelativeGap = random.Pick(0, SolveOptions.Default.RelativeGap),
            IterationLimit = MostIterations,
        };
    }

    public string Name { get; }

    public DecimalModel Model { get; }

    public LinearProgram Program { get; }

    public ExactAnswer Exact { get; }

    public SolveOptions Options { get; }

    private double Optimum => Exact.Point is null ? double.PositiveInfinity
        : Exact.HasRay ? double.NegativeInfinity
        : Model.ObjectiveAt(Exact.Point).ToDouble();

    /// <summary>Solves the model, and returns the outcome with a line that explains it.</summary>
    /// <param name="options">How to solve.</param>
    /// <param name="plantsOptimum">Whether each step is held against the exact optimum, as a debug solution.</param>
    public (IntegerOutcome Outcome, string Account) Run(SolveOptions options, bool plantsOptimum)
    {
        var account = $"{Name}, presolve {(options.Presolve ? "on" : "off")}: expected {Exact.Status} {Optimum:R}";
        try
        {
            var found = (plantsOptimum ? Planted() : Program).Solve(options);
            var objective = found.HasValues ? $"{found.Objective:R}, bound {found.BestBound:R}" : "";
            return (Judge(found, options), $"{account}, found {found.Status} {objective}");
        }
        catch (DebugSolutionException exception)
        {
            return (IntegerOutcome.Discarded, $"{account}, but {exception.Message}");
        }
        catch (Exception exception)
        {
            return (IntegerOutcome.Exception, $"{account}, but {exception}");
        }
    }

    private LinearProgram Planted()
    {
        if (Exact.Status != SolveStatus.Optimal || Program.Minimized.IsInteger is null)
            return Program;
        var optimum = Array.ConvertAll(Exact.Point!, value => value.ToDouble());
        return new LinearProgram(DebugSolution.Plant(Program.Minimized, optimum), ObjectiveSense.Minimize);
    }

    private IntegerOutcome Judge(LinearSolution found, SolveOptions options)
    {
        var agreed = Exact.IsComplete ? IntegerOutcome.Right : IntegerOutcome.Unconfirmed;
        if (found.Status == SolveStatus.Infeasible)
            return Exact.Point is null ? agreed : IntegerOutcome.WrongStatus;
        var point = found.Result.Values?.Select(Fraction.Of).ToArray();
        if (point is not null && !Model.Admits(point, options.FeasibilityTolerance, Rounding))
            return IntegerOutcome.WrongPoint;
        if (!AreTailsExact(found.Result, options))
            return IntegerOutcome.WrongPoint;
        if (found.Status == SolveStatus.Unbounded)
        {
            return point is null ? IntegerOutcome.WrongPoint
                : Exact.Status == SolveStatus.Infeasible ? IntegerOutcome.WithinTolerance
                : Exact.HasRay || Exact.MayHaveRay ? agreed
                : IntegerOutcome.WrongStatus;
        }

        if (found.Status == SolveStatus.Optimal && Exact.HasRay)
            return IntegerOutcome.WrongStatus;
        var slack = AbsoluteSlack + ObjectiveError(point) + ObjectiveError(Exact.Point);
        if (found.Result.BestBound > Optimum + slack)
            return IntegerOutcome.WrongOptimum;
        if (found.Status != SolveStatus.Optimal)
        {
            var isFar = Math.Abs(Optimum) is > 1e15 and < 1e30 && found.Result.BestBound >= Optimum - slack;
            return isFar || Model.HasLongSide ? IntegerOutcome.BeyondDoubles : IntegerOutcome.Undecided;
        }

        var objective = Model.ObjectiveAt(point!).ToDouble();
        if (objective > Optimum + slack + (options.RelativeGap * Math.Abs(objective)))
            return IntegerOutcome.WrongOptimum;
        return Exact.IsComplete && objective < Optimum - slack ? IntegerOutcome.WithinTolerance : agreed;
    }

    // A point that comes with the tails of its values must meet the rows with no allowance for rounding.
    private bool AreTailsExact(LpResult result, SolveOptions options) =>
        result is not { Engine: "BranchAndCut", Values: { } heads, ValueTails: { } tails }
        || Model.Admits(
            [.. heads.Zip(tails, (head, tail) => Fraction.Of(head) + Fraction.Of(tail))], options.FeasibilityTolerance);

    private double ObjectiveError(Fraction[]? point) => point is null ? 0
        : (RelativeSlack * Math.Abs(Model.ObjectiveAt(point).ToDouble()))
            + (Rounding * point.Select((x, j) => Math.Abs((double)Model.Columns[j].Cost * x.ToDouble())).Sum());
}
