using CsvHelper;
using Halfspace.Files;
using Halfspace.Solver;

namespace Halfspace.Benchmarks.Compare;

/// <summary>A model of a test set with its known answer.</summary>
internal sealed record TestModel(string Name, LinearProgram Program, SolveStatus Status, double Objective)
{
    public const string AnswersFile = "expected.tsv";

    // Relative to the known objective. Integer solves stop at a gap of 1e-4.
    private const double ContinuousTolerance = 1e-6;
    private const double IntegerTolerance = 1e-4;

    // The other sets were tuned on as a whole.
    private static readonly string[] SetsWithHeldOut = ["energy", "miplib2017"];

    public BoundedLp Lp => Program.Minimized;

    /// <summary>Whether the solver was never tuned on it.</summary>
    public bool IsHeldOut { get; init; }

    /// <summary>
    /// Reads the models that the folder's answers name, other than those that a reader should refuse. In a set
    /// that has held-out models, they are every third.
    /// </summary>
    public static List<TestModel> ReadAll(DirectoryInfo folder, Predicate<string> isWanted, bool skipsHeldOut = false)
    {
        using var answers = CsvReader.FromFile(Path.Combine(folder.FullName, AnswersFile));
        var models = new List<TestModel>();
        var hasHeldOut = SetsWithHeldOut.Contains(Path.GetFileName(Path.TrimEndingDirectorySeparator(folder.FullName)));
        for (var place = 1; answers.Read(); place++)
        {
            var file = answers.GetString("file");
            var name = file.Split('.')[0];
            var isHeldOut = place % 3 == 0 && hasHeldOut;
            if (isHeldOut && skipsHeldOut)
                continue;
            if (isWanted(name) && Enum.TryParse<SolveStatus>(answers.GetString("status"), out var status))
            {
                models.Add(new TestModel(
                    name,
                    ModelFile.Read(Path.Combine(folder.FullName, file)).Program,
                    status,
                    status == SolveStatus.Optimal ? answers.Parse<double>("objective") : double.NaN)
                {
                    IsHeldOut = isHeldOut,
                });
            }
        }

        return models;
    }

    /// <summary>
    /// The same model with no integer columns, so that every solver gets the same continuous program.
    /// </summary>
    public TestModel Relaxed() =>
        this with { Program = new LinearProgram(Lp with { IsInteger = null }, Program.Sense) };

    /// <summary>The primal gap: from 0 at the optimum to 1 for a solution of the other sign, or none.</summary>
    public double Distance(Outcome outcome)
    {
        if (!double.IsFinite(outcome.Objective))
            return 1;
        var objective = Program.Sign * outcome.Objective;
        var distance = Math.Abs(objective - Objective);
        return distance <= ContinuousTolerance
            ? 0
            : Math.Min(1, distance / Math.Max(Math.Abs(objective), Math.Abs(Objective)));
    }

    /// <summary>What is wrong with an outcome, or null when it is the known answer.</summary>
    public string? Fault(Outcome outcome)
    {
        if (outcome.Status != Status)
            return outcome.Status.ToString();
        var objective = Program.Sign * outcome.Objective;
        var tolerance = (Lp.IsInteger is null ? ContinuousTolerance : IntegerTolerance) * Math.Max(
            1, Math.Abs(Objective));
        return Status != SolveStatus.Optimal || Math.Abs(objective - Objective) <= tolerance
            ? null
            : $"objective {objective:G10}";
    }
}
