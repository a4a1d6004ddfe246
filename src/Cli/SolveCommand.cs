using System.CommandLine;
using System.CommandLine.Parsing;
using System.Runtime.CompilerServices;
using Halfspace.Files;

namespace Halfspace.Cli;

/// <summary><c>halfspace solve FILE</c>.</summary>
internal sealed class SolveCommand : Subcommand
{
    private readonly Terminal terminal;
    private readonly Option<StrongBox<SolveMethod>?> method =
        Choice<SolveMethod>("--method", "The algorithm.");
    private readonly Option<StrongBox<PivotRule>?> pivotRule =
        Choice<PivotRule>("--pivot-rule", "For classical simplex methods.");
    private readonly Option<StrongBox<double>?> timeLimit = Number<double>(
        "--time-limit",
        "seconds",
        "Stop after this time.",
        value => value is >= 0 and <= 1e11,
        "a number of seconds from 0 to 1e11");
    private readonly Option<StrongBox<long>?> iterationLimit = Number<long>(
        "--iteration-limit",
        "count",
        "Stop after this many iterations.",
        value => value >= 0,
        "a whole number, 0 or more");
    private readonly Option<StrongBox<long>?> nodeLimit = Number<long>(
        "--node-limit",
        "count",
        "Stop an integer search after this many nodes.",
        value => value >= 0,
        "a whole number, 0 or more");
    private readonly Option<StrongBox<int>?> solutionLimit = Number<int>(
        "--solution-limit",
        "count",
        "Stop an integer search after this many improving solutions.",
        value => value >= 1,
        "a whole number, 1 or more");
    private readonly Option<StrongBox<int>?> threads = Number<int>(
        "--threads",
        "count",
        "The most threads; by default one for each processor.",
        value => value >= 0,
        "a whole number, 0 or more");
    private readonly Option<StrongBox<double>?> gap = Number<double>(
        "--gap",
        "fraction",
        "The relative gap at which an integer search ends.",
        value => value is >= 0 and < 1,
        "at least 0 and less than 1");
    private readonly Option<StrongBox<double>?> absoluteGap = Number<double>(
        "--absolute-gap",
        "distance",
        "The distance from the bound at which an integer search ends.",
        value => value is >= 0 and < double.PositiveInfinity,
        "a finite number, 0 or more");

    private readonly Option<bool> relax = new("--relax") { Description = "Treat integer variables as continuous." };
    private readonly Option<bool> noPresolve =
        new("--no-presolve") { Description = "Solve the model as it is written." };
    private readonly Option<bool> log =
        new("--log") { Description = "Write the solver's progress to the error stream." };
    private readonly Option<bool> sensitivity =
        new("--sensitivity") { Description = "Add duals, reduced costs and ranges." };
    private readonly Option<bool> steps =
        new("--steps") { Description = "Print each step of a classical method, by default revised-simplex." };
    private readonly Option<bool> latex =
        new("--latex") { Description = "Print those steps as a LaTeX document, and the rest to the error stream." };
    private readonly Option<bool> json = new("--json") { Description = "Print the whole result as JSON." };
    private readonly Option<string> output =
        new("--output", "-o")
        {
            Description = "Write a solution file, or - for the standard output.",
            HelpName = "file",
        };

    public SolveCommand(Terminal terminal)
        : base(
            "solve",
            "Solves a model. Ctrl+C stops the solve and reports what it has.",
            [
                "solve model.mps",
                "solve model.lp --sensitivity",
                "solve model.lp --steps --method classical-dual-simplex",
                "solve model.mps.gz --method interior-point --time-limit 60 --log",
                "solve model.lp --json --output model.sol",
            ])
    {
        this.terminal = terminal;
        output.Validators.Add(RefuseOptionAsFile);
        foreach (var option in new Option[]
        {
            method, timeLimit, iterationLimit, nodeLimit, solutionLimit, threads, gap, absoluteGap, relax, noPresolve,
            log, sensitivity, steps, latex, pivotRule, json, output,
        })
        {
            Add(option);
        }

        Validators.Add(RefuseStepsOfFastEngine);
    }

    protected override ExitCode Run(ParseResult arguments)
    {
        var target = arguments.GetValue(output);
        var asJson = arguments.GetValue(json);
        var printsFile = target == Terminal.StandardStream;
        if (target is not null && !printsFile)
            CheckTarget(arguments, target, "solution");
        var model = ReadModel(terminal, arguments);
        var options = ReadOptions(arguments);
        var display = options.Log is null && !ShowsSteps(arguments) ? terminal : terminal with { Screen = null };

        using var interruption = new Interruption(terminal);
        var asLatex = arguments.GetValue(latex);
        var aside = terminal with { Output = terminal.Error };
        var solution = ShowsSteps(arguments)
            ? StepReport.Solve(asJson || printsFile ? aside : terminal, model, options, asLatex, interruption.Token)
            : display.Busy(
                "Solving", progress => model.Solve(options with { Progress = progress }, interruption.Token));
        if (printsFile)
            terminal.PrintFile(stream => SolutionFile.Write(stream, model, solution));
        else if (target is not null)
            AtomicFile.Write(target, stream => SolutionFile.Write(stream, model, solution));

        // A program that reads the solution from a pipe should get nothing else.
        var report = printsFile || (asLatex && !asJson) ? aside : terminal;
        var ranges = arguments.GetValue(sensitivity) ? Analyse(model, solution) : null;
        if (!asJson)
            TextReport.Print(report, model, solution, ranges);

        var conflict = solution.Status == SolveStatus.Infeasible
            ? display.Busy(
                "Finding a conflict",
                _ => FindConflict(model, options, solution.Statistics.Elapsed, interruption.Token))
            : null;
        if (asJson)
            report.Output.WriteLine(JsonReport.Of(model, solution, withRanges: ranges is not null, conflict));
        else if (conflict is not null)
            report.Print($"\n{conflict}");
        return ExitCodeOf(solution.Status);
    }

    private static ExitCode ExitCodeOf(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => ExitCode.Success,
        SolveStatus.Infeasible => ExitCode.Infeasible,
        SolveStatus.Unbounded => ExitCode.Unbounded,
        SolveStatus.TimeLimit or SolveStatus.IterationLimit => ExitCode.Limit,
        SolveStatus.NodeLimit or SolveStatus.SolutionLimit => ExitCode.Limit,
        SolveStatus.Cancelled => ExitCode.Interrupted,
        _ => ExitCode.NumericalFailure,
    };

    private bool ShowsSteps(ParseResult arguments) => arguments.GetValue(steps) || arguments.GetValue(latex);

    private void RefuseStepsOfFastEngine(CommandResult result)
    {
        if ((result.GetResult(steps) is { Implicit: false } || result.GetResult(latex) is { Implicit: false }
                || result.GetResult(pivotRule) is not null)
            && !result.Errors.Any()
            && result.GetResult(method)?.Tokens is [var word]
            && MemberNamed<SolveMethod>(word.Value) < SolveMethod.RevisedSimplex)
        {
            result.AddError(
                "--steps, --latex and --pivot-rule need a classical --method, such as revised-simplex or "
                + "classical-dual-simplex.");
        }
    }

    private SolveOptions ReadOptions(ParseResult arguments)
    {
        var defaults = new SolveOptions();
        if (ShowsSteps(arguments) || arguments.GetValue(pivotRule)?.Value is not null)
        {
            var classical = new ClassicalOptions { PivotRule = arguments.GetValue(pivotRule)?.Value ?? default };
            defaults = defaults with { Method = SolveMethod.RevisedSimplex, Classical = classical };
        }

        if (arguments.GetValue(method) is { } chosen)
            defaults = defaults with { Method = chosen.Value };
        return defaults with
        {
            TimeLimit = arguments.GetValue(timeLimit)?.Value is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            IterationLimit = arguments.GetValue(iterationLimit)?.Value,
            NodeLimit = arguments.GetValue(nodeLimit)?.Value,
            SolutionLimit = arguments.GetValue(solutionLimit)?.Value,
            Threads = arguments.GetValue(threads)?.Value ?? defaults.Threads,
            RelativeGap = arguments.GetValue(gap)?.Value ?? defaults.RelativeGap,
            AbsoluteGap = arguments.GetValue(absoluteGap)?.Value ?? defaults.AbsoluteGap,
            IgnoreIntegrality = arguments.GetValue(relax),
            Presolve = !arguments.GetValue(noPresolve),
            Log = arguments.GetValue(log) ? terminal.Error : null,
        };
    }

    private SensitivityReport? Analyse(Model model, Solution solution)
    {
        try
        {
            return solution.Sensitivity();
        }
        catch (InvalidOperationException)
        {
            var need = solution.Status != SolveStatus.Optimal ? "an optimum"
                : model.Constraints.Any(constraint => constraint.IsLogical) ? "a model without logic"
                : solution.HasDuals ? "a method that ends at a vertex"
                : "--relax for an integer model";
            terminal.Warn($"there is no sensitivity report: it needs {need}.");
            return null;
        }
    }

    // The search gets the time that the solve left.
    private Conflict? FindConflict(
        Model model, SolveOptions options, TimeSpan spent, CancellationToken cancellationToken)
    {
        try
        {
            var left = options.TimeLimit < spent ? TimeSpan.Zero : options.TimeLimit - spent;
            return model.FindConflict(
                options with { Method = SolveMethod.Automatic, TimeLimit = left, Log = null }, cancellationToken);
        }
        catch (OperationCanceledException)
        {
            terminal.Warn("the search for a conflict was stopped before it found one.");
            return null;
        }
    }
}
