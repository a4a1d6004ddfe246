using Halfspace.Solver;

namespace Halfspace;

/// <summary>How to solve. Every property has a default that suits most models.</summary>
public sealed record SolveOptions
{
    internal static SolveOptions Default { get; } = new();

    /// <summary>The algorithm. The default is <see cref="SolveMethod.Automatic"/>.</summary>
    public SolveMethod Method
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw Refuse(nameof(Method), value, "one of the named methods");
    }

    /// <summary>
    /// Another solver to use in place of Halfspace's own. Its answers are checked. The default, null, is none.
    /// </summary>
    public ISolver? Solver { get; init; }

    /// <summary>Whether the model may be simplified before an engine runs. The default is true.</summary>
    public bool Presolve { get; init; } = true;

    /// <summary>
    /// Whether an interior-point answer is moved to an optimal vertex, which ranges and warm starts need. The default
    /// is true.
    /// </summary>
    public bool Crossover { get; init; } = true;

    /// <summary>The longest that the solve may take. The default, null, is no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init =>
            field = value < TimeSpan.Zero
                ? throw Refuse(nameof(TimeLimit), value, "zero or more, or null for no limit")
                : value;
    }

    /// <summary>The most iterations, summed over every engine that runs. The default, null, is no limit.</summary>
    public long? IterationLimit
    {
        get;
        init =>
            field = value < 0
                ? throw Refuse(nameof(IterationLimit), value, "zero or more, or null for no limit")
                : value;
    }

    /// <summary>
    /// For integer models: the most branch-and-bound nodes. With 0, only presolve, cuts and heuristics run. The
    /// default, null, is no limit.
    /// </summary>
    public long? NodeLimit
    {
        get;
        init => field = value < 0
            ? throw Refuse(nameof(NodeLimit), value, "zero or more, or null for no limit")
            : value;
    }

    /// <summary>
    /// For integer models: the search ends once it has found this many solutions, each better than the last. The
    /// default, null, is no limit.
    /// </summary>
    public int? SolutionLimit
    {
        get;
        init => field = value < 1
            ? throw Refuse(nameof(SolutionLimit), value, "1 or more, or null for no limit")
            : value;
    }

    /// <summary>
    /// The most threads to use. The default, 0, is one for each processor. A continuous model's answer does not depend
    /// on it; an integer model's is the same on every run with the same number.
    /// </summary>
    public int Threads
    {
        get;
        init => field = value < 0 ? throw Refuse(nameof(Threads), value, "positive, or 0 for every processor") : value;
    }

    /// <summary>How far a value may lie outside its bounds. The default is 1e-7.</summary>
    public double FeasibilityTolerance
    {
        get;
        init => field = CheckTolerance(nameof(FeasibilityTolerance), value);
    } = 1e-7;

    /// <summary>How far a dual or reduced cost may have the wrong sign. The default is 1e-7.</summary>
    public double OptimalityTolerance
    {
        get;
        init => field = CheckTolerance(nameof(OptimalityTolerance), value);
    } = 1e-7;

    /// <summary>
    /// For integer models: the search ends as optimal once the objective is proved within this fraction of the best
    /// possible. The default is 1e-4.
    /// </summary>
    public double RelativeGap
    {
        get;
        init =>
            field = value is >= 0 and < 1
                ? value
                : throw Refuse(nameof(RelativeGap), value, "at least 0 and less than 1");
    } = 1e-4;

    /// <summary>
    /// For integer models: the search also ends as optimal once the objective is proved within this distance of the
    /// best possible, which suits an optimum near 0. The default, 0, leaves only the allowance for rounding.
    /// </summary>
    public double AbsoluteGap
    {
        get;
        init => field = value is >= 0 and < double.PositiveInfinity
            ? value
            : throw Refuse(nameof(AbsoluteGap), value, "a finite number, 0 or more");
    }

    /// <summary>
    /// Whether integer variables are treated as continuous, so that the relaxation is solved. The default is false.
    /// </summary>
    public bool IgnoreIntegrality { get; init; }

    /// <summary>The parameters of the classical methods. The fast engines ignore them.</summary>
    public ClassicalOptions Classical
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Classical));
    } = ClassicalOptions.Default;

    /// <summary>
    /// Receives the state of the solve as it goes. The default, null, costs nothing. <see cref="Progress{T}"/> delivers
    /// later and in no fixed order; a <see cref="ProgressRecorder"/> keeps every report in order.
    /// </summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Receives a line of text for each progress report. The default, null, costs nothing.</summary>
    public TextWriter? Log { get; init; }

    /// <summary>The model that the program was made from, for the methods that speak in its names.</summary>
    internal IProgramSource? Source { get; init; }

    /// <summary>Set for one of many solves that can do without an answer, and so should not labour for it.</summary>
    internal bool MayStayUndecided { get; init; }

    /// <summary>Called at each check of the limits: tests cancel there, and a benchmark times the gaps.</summary>
    internal Action? OnInterruptionCheck { get; init; }

    /// <summary>
    /// An integer search that has done less work, about a fifth of a second, may end soon: it does without threads and
    /// the costlier heuristics. Tests lower this.
    /// </summary>
    internal long HardSearchWork { get; init; } = 200_000_000;

    /// <summary>The options for what remains of a solve that has used some of its time.</summary>
    internal SolveOptions After(TimeSpan spent) =>
        TimeLimit is { } limit ? this with { TimeLimit = limit > spent ? limit - spent : TimeSpan.Zero } : this;

    internal static ArgumentOutOfRangeException Refuse(string name, object? value, string expected) =>
        new(name, value, $"{name} must be {expected}.");

    private static double CheckTolerance(string name, double value) =>
        value is >= 1e-12 and <= 1e-2 ? value : throw Refuse(name, value, "between 1e-12 and 1e-2");
}
