using System.CommandLine;
using System.IO.Enumeration;

namespace Halfspace.Benchmarks.Compare;

/// <summary><c>compare FOLDER</c>: Halfspace and its peers on the same models in the same run.</summary>
internal sealed class CompareCommand : IBenchmarkCommand
{
    private readonly Argument<DirectoryInfo> folder =
        new("folder") { Description = $"Model files, with their answers in {TestModel.AnswersFile}." };

    private readonly Option<string[]> solvers = new("--solvers", "-s")
    {
        Description = $"Each is {Entrant.Syntax}.",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [nameof(SolveMethod.Automatic), Entrant.HighsSimplex, Entrant.HighsInteriorPoint],
    };

    private readonly Option<string[]> names = new("--models", "-m")
    {
        Description = "The names of the models to solve, in which * and ? are wildcards.",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => ["*"],
    };

    private readonly Option<double> limit =
        new("--time-limit", "-t") { Description = "Seconds for each solve.", DefaultValueFactory = _ => 60 };
    private readonly Option<double> warmUp = new("--warm-up")
    {
        Description = "Seconds of untimed solves for each method of Halfspace.",
        DefaultValueFactory = _ => 4,
    };
    private readonly Option<int> runs = new("--runs")
    {
        Description = "A short solve is timed up to this often, and the fastest counts.",
        DefaultValueFactory = _ => 3,
    };
    private readonly Option<bool> processorTime = new("--cpu-time")
    {
        Description = "Show processor time, which is steadier on a busy machine but includes handing the model over.",
    };
    private readonly Option<bool> presolved =
        new("--presolved") { Description = "Also show what HiGHS's presolve leaves of each model." };

    private readonly Option<bool> relaxed = new("--ignore-integrality")
    {
        Description = "Solve the relaxations, for a set whose answers are theirs.",
    };

    private readonly Option<bool> tuned =
        new("--tuning") { Description = "Leave out the held-out models: every third of energy and miplib2017." };

    private readonly Option<bool> memory =
        new("--memory") { Description = "Also weigh the peak memory of continuous solves, each in a new process." };

    public Command Create()
    {
        var command = new Command(
            "compare",
            "Solves a folder of models with Halfspace and its peers, checks every answer and prints the times. "
            + "Exits with 1 if Halfspace fails on a model.")
        {
            folder, solvers, names, limit, warmUp, runs, processorTime, presolved, relaxed, tuned, memory,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Refuse(string message)
    {
        Console.Error.WriteLine(message);
        return 2;
    }

    private int Run(ParseResult arguments)
    {
        var set = arguments.GetRequiredValue(folder);
        var solverNames = arguments.GetRequiredValue(solvers);
        if (Array.Find(solverNames, name => Entrant.Parse(name) is null) is { } unknown)
            return Refuse($"'{unknown}' is not a solver. Name {Entrant.Syntax}.");
        if (!File.Exists(Path.Combine(set.FullName, TestModel.AnswersFile)))
            return Refuse($"There is no {TestModel.AnswersFile} in {set.FullName}.");
        if (!(arguments.GetValue(limit) > 0) || arguments.GetValue(runs) < 1)
            return Refuse($"{limit.Name} and {runs.Name} must be positive.");

        var patterns = arguments.GetRequiredValue(names);
        var models = TestModel.ReadAll(
            set,
            name => patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name)),
            arguments.GetValue(tuned));
        if (models.Count == 0)
            return Refuse($"No model in {set.FullName} matches {names.Name}.");
        if (arguments.GetValue(relaxed))
            models = models.ConvertAll(model => model.Relaxed());

        var comparison = new Comparison(
            models,
            [.. solverNames.Select(name => Entrant.Parse(name)!)],
            TimeSpan.FromSeconds(arguments.GetValue(limit)),
            arguments.GetValue(runs))
        {
            CountsProcessorTime = arguments.GetValue(processorTime),
            WeighsMemory = arguments.GetValue(memory),
        };
        comparison.WarmUp(TimeSpan.FromSeconds(arguments.GetValue(warmUp)));
        return comparison.Run(arguments.GetValue(presolved)) ? 0 : 1;
    }
}
