using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Halfspace.Files;

namespace Halfspace.Cli;

/// <summary>A subcommand that takes a model file.</summary>
internal abstract class Subcommand : Command
{
    private readonly Option<ReadLimits?> readLimit = ReadLimitOption.Create();

    protected Subcommand(string name, string description, string[] examples)
        : base(name, description)
    {
        Examples = examples;
        Add(ModelFile);
        ModelFile.Validators.Add(RefuseOptionAsFile);
        Add(readLimit);
        SetAction(arguments => (int)Run(arguments));
    }

    public string[] Examples { get; }

    protected Argument<string> ModelFile { get; } =
        new("file") { Description = "An MPS or LP file, plain or gzip, or - for the standard input." };

    // Options hold their values in boxes. The parser's code is precompiled for classes, but for each other type it
    // would be compiled at every start.

    /// <summary>An option whose values are an enum's names, such as dual-simplex or DualSimplex.</summary>
    protected static Option<StrongBox<T>?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var names = string.Join(", ", Array.ConvertAll(typeof(T).GetEnumNames(), ToKebabCase));
        return new Option<StrongBox<T>?>(name)
        {
            Description = $"{description} One of: {names}.",
            HelpName = name.TrimStart('-'),
            CustomParser = result =>
            {
                var word = result.Tokens[0].Value;
                if (MemberNamed<T>(word) is { } member)
                    return new(member);
                result.AddError($"{name} must be one of {names}, but is '{word}'.");
                return null;
            },
        };
    }

    /// <summary>The value of a <see cref="Choice"/> for a word; null if it names none.</summary>
    protected static T? MemberNamed<T>(string word)
        where T : struct, Enum => Array.Find(
            typeof(T).GetEnumNames(),
            known => known.Equals(word.Replace("-", ""), StringComparison.OrdinalIgnoreCase)) is { } found
            ? Enum.Parse<T>(found)
            : null;

    /// <summary>An option whose value is a number that must pass a test.</summary>
    protected static Option<StrongBox<T>?> Number<T>(
        string name, string unit, string description, Predicate<T> isValid, string expected)
        where T : struct, INumber<T> => new(name)
        {
            Description = description,
            HelpName = unit,
            CustomParser = result =>
            {
                // Float, so that 1,5 is not taken for 15.
                if (T.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                    && isValid(value))
                {
                    return new(value);
                }

                result.AddError($"{name} must be {expected}, but is '{result.Tokens[0].Value}'.");
                return null;
            },
        };

    /// <summary>The parser takes any unknown word for a file's name, a mistyped option too.</summary>
    protected static void RefuseOptionAsFile(SymbolResult result)
    {
        if (result.Tokens is [{ Value: ['-', _, ..] word }] && !File.Exists(word))
            result.AddError($"'{word}' is not an option here. If it is a file's name, write './{word}'.");
    }

    protected abstract ExitCode Run(ParseResult arguments);

    protected Model ReadModel(Terminal terminal, ParseResult arguments) =>
        terminal.Read(arguments.GetRequiredValue(ModelFile), arguments.GetValue(readLimit) ?? new ReadLimits());

    /// <summary>Refuses a target that cannot be written or is the model's file, before work that may be long.</summary>
    protected void CheckTarget(ParseResult arguments, string target, string content)
    {
        AtomicFile.Check(target);
        var file = arguments.GetRequiredValue(ModelFile);
        var source = file == Terminal.StandardStream ? "/dev/stdin" : file;
        if (RealPath.Of(target) is var real && real == RealPath.Of(source)
            && new FileInfo(real) is { Exists: true, Length: > 0 })
        {
            throw new IOException($"Cannot write the {content} to '{target}': it is the model's own file.");
        }
    }

    private static string ToKebabCase(string member)
    {
        var text = new StringBuilder();
        foreach (var letter in member)
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return text.ToString();
    }
}
