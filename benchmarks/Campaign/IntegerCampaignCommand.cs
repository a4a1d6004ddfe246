using System.Collections.Concurrent;
using System.CommandLine;
using Halfspace.Files;
using Halfspace.Reformulation;
using Halfspace.Solver.RandomModels;

namespace Halfspace.Benchmarks.Campaign;

/// <summary>
/// <c>integer-campaign</c>: seeded integer models, with presolve on and off, against branch and bound in exact
/// fractions.
/// </summary>
internal sealed class IntegerCampaignCommand : IBenchmarkCommand
{
    private readonly Option<int> count = new("--models", "-n")
    {
        Description = "How many models.",
        DefaultValueFactory = _ => 200_000,
    };

    private readonly Option<int> threads = new("--threads")
    {
        Description = "How many models at a time.",
        DefaultValueFactory = _ => Environment.ProcessorCount,
    };

    private readonly Option<int> first = new("--first") { Description = "The seed of the first model." };
    private readonly Option<IntegerFamily?> family = new("--family") { Description = "One family, not all in turn." };
    private readonly Option<bool> plant = new("--plant")
    {
        Description = "Plants the exact optimum, and names the step that discards it.",
    };

    private readonly Option<int?> searchThreads = new("--search-threads")
    {
        Description = "Treats each model as a hard one, with all heuristics and this many threads from the start.",
    };

    private readonly Option<DirectoryInfo> save = new("--save")
    {
        Description = "A folder for LP files of the models that were missed, or of the only model.",
    };

    public Command Create()
    {
        var description = "Checks random integer models against exact arithmetic. Exits with 1 on a wrong answer.";
        var command = new Command("integer-campaign", description)
        {
            count, first, family, plant, threads, searchThreads, save,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Save(IntegerTrial trial, DirectoryInfo folder)
    {
        folder.Create();
        var program = trial.Program;
        var data = new ModelData(trial.Name, program, Names('x', program.ColumnCount), Names('r', program.RowCount));
        ModelFile.Write(data, Path.Combine(folder.FullName, trial.Name + ".lp"));

        static string[] Names(char letter, int count) => [.. Enumerable.Range(0, count).Select(k => $"{letter}{k}")];
    }

    private static void Print<T>(string title, ICollection<(IntegerFamily Family, T Kind)> results, T[] kinds)
    {
        Markdown.Header([title, .. kinds.Select(kind => kind?.ToString() ?? "Unknown")]);
        foreach (var group in results.GroupBy(result => result.Family).OrderBy(group => group.Key))
            Row($"{group.Key}", group);
        Row("All", results);

        void Row(string name, IEnumerable<(IntegerFamily Family, T Kind)> some) =>
            Markdown.Row([name, .. kinds.Select(kind => $"{some.Count(result => Equals(result.Kind, kind))}")]);
    }

    private int Run(ParseResult arguments)
    {
        var models = arguments.GetValue(count);
        var start = arguments.GetValue(first);
        if (models < 1 || arguments.GetValue(threads) < 1 || arguments.GetValue(searchThreads) < 1
            || start < 0 || start > int.MaxValue - models)
        {
            Console.Error.WriteLine("The numbers of models and threads must be positive, and seeds from 0 to 2^31.");
            return 2;
        }

        var statuses = new ConcurrentQueue<(IntegerFamily, SolveStatus?)>();
        var outcomes = new ConcurrentQueue<(IntegerFamily, IntegerOutcome Outcome)>();
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = arguments.GetValue(threads) };
        Parallel.For(start, start + models, parallel, Try);
        SolveStatus?[] answers = [SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded, null];
        Print("Models", [.. statuses], answers);
        Print("Solves", [.. outcomes], Enum.GetValues<IntegerOutcome>());
        return outcomes.Any(result => result.Outcome > IntegerOutcome.Undecided) ? 1 : 0;

        void Try(int seed)
        {
            var kind = arguments.GetValue(family) ?? IntegerFamilies.Of(seed);
            var trial = new IntegerTrial(kind, seed);
            statuses.Enqueue((kind, trial.Exact.Status));
            foreach (var presolve in (bool[])[true, false])
            {
                var options = trial.Options with { Presolve = presolve, TimeLimit = TimeSpan.FromSeconds(10) };
                if (arguments.GetValue(searchThreads) is { } team)
                    options = options with { Threads = team, IterationLimit = null, HardSearchWork = 10_000 };
                var (outcome, account) = trial.Run(options, arguments.GetValue(plant));
                outcomes.Enqueue((kind, outcome));
                if (outcome < IntegerOutcome.BeyondDoubles && models > 1)
                    continue;
                Console.WriteLine($"{outcome}: {account}");

                // The saved file would lack the indicators and lazy rows.
                if (arguments.GetValue(save) is { } folder && trial.Program.Minimized.AllowsDualReductions)
                    Save(trial, folder);
            }
        }
    }
}
