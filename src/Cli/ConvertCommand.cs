using System.CommandLine;
using System.Runtime.CompilerServices;

namespace Halfspace.Cli;

/// <summary><c>halfspace convert IN OUT</c>.</summary>
internal sealed class ConvertCommand : Subcommand
{
    private readonly Terminal terminal;
    private readonly Argument<string> target =
        new("output") { Description = "The file to write, ending in .mps or .lp and, to pack it, .gz." };
    private readonly Option<StrongBox<ModelFormat>?> format = Choice<ModelFormat>(
        "--format", "The format, whatever the extension.");
    private readonly Option<bool> dual = new("--dual") { Description = "Write the dual." };
    private readonly Option<bool> standard = new("--standard-form")
    {
        Description = "Write the standard form, min c'x with Ax = b and x >= 0; with --dual, that of the dual.",
    };

    private readonly Option<bool> minimize = new("--always-minimize")
    {
        Description = "Write a maximisation as the minimisation of its negative, which CBC and GLPK need in MPS.",
    };
    private readonly Option<bool> rewrite = new("--rewrite-logic")
    {
        Description = "Write indicators, special ordered sets and semi-continuous variables as binaries and rows.",
    };
    private readonly Option<StrongBox<int>?> nameLength = Number<int>(
        "--max-name-length",
        "bytes",
        "Cut longer names. CBC needs 159 in MPS and 100 in LP.",
        value => value is >= 8 and <= 255,
        "a whole number from 8 to 255");

    public ConvertCommand(Terminal terminal)
        : base(
            "convert",
            "Writes a model in another format, in standard form, or as its dual.",
            [
                "convert model.mps model.lp",
                "convert model.lp model.mps.gz --format fixed-mps",
                "convert model.lp dual.lp --dual",
            ])
    {
        this.terminal = terminal;
        Add(target);
        target.Validators.Add(RefuseOptionAsFile);
        Add(format);
        Add(dual);
        Add(standard);
        Add(minimize);
        Add(rewrite);
        Add(nameLength);
    }

    protected override ExitCode Run(ParseResult arguments)
    {
        var model = ReadModel(terminal, arguments);
        if (arguments.GetValue(dual))
        {
            if (model.Variables.Any(variable => variable.IsInteger))
                terminal.Warn("an integer model has no dual, so this is the dual of its relaxation.");
            model = model.ToDual(ignoreIntegrality: true);
        }

        if (arguments.GetValue(standard))
        {
            if (model.Sense == ObjectiveSense.Maximize)
                terminal.Warn("the standard form minimises, so its objective is the negative of this model's.");
            model = model.ToStandardForm().ToModel();
        }

        var options = new WriteOptions
        {
            AlwaysMinimize = arguments.GetValue(minimize),
            RewriteLogic = arguments.GetValue(rewrite),
            MaxNameLength = arguments.GetValue(nameLength)?.Value ?? new WriteOptions().MaxNameLength,
        };
        var path = arguments.GetRequiredValue(target);
        if (path != Terminal.StandardStream)
            model.Write(path, arguments.GetValue(format)?.Value, options);
        else if (arguments.GetValue(format)?.Value is { } chosen)
            terminal.PrintFile(stream => model.Write(stream, chosen, options));
        else
            throw new ArgumentException("the standard output has no extension, so give --format.");
        return ExitCode.Success;
    }
}
