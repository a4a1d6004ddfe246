using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Halfspace.Cli;

/// <summary>
/// The root of the command line: it picks the subcommand, and turns every failure into a message and an exit code.
/// </summary>
internal static class HalfspaceCommand
{
    private const string ExitCodes = """
        Exit codes:
          0 optimal or done, 1 a file or the model cannot be used, 2 wrong arguments, 3 infeasible,
          4 unbounded, 5 a limit was reached, 6 numerical failure, 130 interrupted
        """;

    public static int Run(string[] args, Terminal terminal)
    {
        // The usual command line does not wait for the other subcommands to load.
        var subcommands = args is ["solve", ..] ? [new SolveCommand(terminal)] : AllSubcommands(terminal);
        var help = new HelpOption { Action = new HelpWithExamples(subcommands) };
        var root = new Command(
            "halfspace", "Solves, converts and describes linear and mixed-integer programs in MPS and LP files.")
        {
            help,
            new VersionOption(),
        };
        foreach (var subcommand in subcommands)
            root.Subcommands.Add(subcommand);

        // A file's name may begin with @.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            foreach (var error in parsed.Errors)
                terminal.Fail(error.Message);
            terminal.Error.WriteLine(
                $"See 'halfspace "
                + $"{(parsed.CommandResult.Command is Subcommand chosen ? chosen.Name + " " : "")}--help'.");
            return (int)ExitCode.Usage;
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
        }
        catch (Exception e)
        {
            terminal.Fail(Describe(e));
            return (int)ExitCode.Failure;
        }
    }

    private static Subcommand[] AllSubcommands(Terminal terminal) =>
    [
        new SolveCommand(terminal), new ConvertCommand(terminal), new InfoCommand(terminal), new PlotCommand(terminal),
    ];

    private static string Describe(Exception error) => error switch
    {
        OutOfMemoryException => "there is not enough memory for this model.",
        ModelFileException => ReadLimitOption.NamedIn(error.Message),
        ArgumentException { ParamName: { } name } => error.Message.Replace($" (Parameter '{name}')", ""),
        IOException or UnauthorizedAccessException or InvalidOperationException or NotSupportedException
            or ArgumentException => error.Message,
        _ => $"a fault in halfspace itself ({error.GetType().Name}): {error.Message}",
    };

    private sealed class HelpWithExamples(Subcommand[] subcommands) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new HelpAction().Invoke(parseResult);
            var examples = parseResult.CommandResult.Command is Subcommand chosen
                ? chosen.Examples
                : subcommands.Select(command => command.Examples[0]);
            parseResult.InvocationConfiguration.Output.WriteLine(
                $"Examples:\n{string.Concat(examples.Select(example => $"  halfspace {example}\n"))}\n{ExitCodes}");
            return (int)ExitCode.Success;
        }
    }
}
