using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Spectre.Console;

namespace Halfspace.Cli;

/// <summary>The command's streams. Results go to the output and everything else to the error stream.</summary>
/// <param name="Input">Opens the standard input.</param>
/// <param name="Output">For results.</param>
/// <param name="Error">For errors, warnings and the log.</param>
/// <param name="Screen">Where progress is drawn, or null when a stream is piped.</param>
internal sealed record Terminal(Func<Stream> Input, TextWriter Output, TextWriter Error, IAnsiConsole? Screen = null)
{
    /// <summary>The name that stands for the standard input or output.</summary>
    public const string StandardStream = "-";

    private ConsoleState? State { get; init; }

    public static Terminal OfProcess(ConsoleState state)
    {
        var isPiped = Console.IsOutputRedirected || Console.IsErrorRedirected;
        return new Terminal(Console.OpenStandardInput, Console.Out, Console.Error, isPiped ? null : FindScreen())
        {
            State = state,
        };
    }

    /// <summary>Leaves the console as it was found, when a signal is about to end the process.</summary>
    public void Restore()
    {
        Screen?.Cursor.Show();
        State?.Dispose();
    }

    /// <summary>Copies the text of a file to the output.</summary>
    public void PrintFile(Action<Stream> write)
    {
        using var file = new MemoryStream();
        write(file);
        Output.Write(Encoding.UTF8.GetString(file.ToArray()));
    }

    /// <summary>Spells out the characters that could steer a terminal or hide text, other than the line feed.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            var isHidden = char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            escaped.Append(isHidden && c != '\n' ? $"\\u{(int)c:X4}" : c.ToString());
        }

        return escaped.ToString();
    }

    public void Print(string text = "") => Output.WriteLine(Escape(text));

    public void Warn(string text) => Error.WriteLine("warning: " + Escape(text));

    public void Fail(string text) => Error.WriteLine("error: " + Escape(text));

    /// <summary>Reads a model from a file, or from the standard input for "-", and prints its warnings.</summary>
    public Model Read(string file, ReadLimits limits)
    {
        var model = file == StandardStream ? Model.Read(Input(), "standard input", limits) : Model.Read(file, limits);
        foreach (var warning in model.Warnings)
            Warn(warning);
        return model;
    }

    /// <summary>
    /// Does work under a spinner, if there is a screen, and gives it a way to show its progress there.
    /// </summary>
    public T Busy<T>(string title, Func<IProgress<SolveProgress>?, T> work) =>
        Screen is null ? work(null) : Spin(title, work);

    // These two are methods of their own, so that a piped command never loads the console library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IAnsiConsole? FindScreen() => AnsiConsole.Profile.Capabilities.Ansi ? AnsiConsole.Console : null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T Spin<T>(string title, Func<IProgress<SolveProgress>?, T> work) =>
        Screen!.Status().Start(title, status => work(new StatusLine(status)));

    private sealed class StatusLine(StatusContext status) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => status.Status(
            $"{value.Method}: iteration "
            + $"{value.Iteration}{Part("objective", value.Objective, "G8")}{Part("gap", value.Gap, "G2")}, "
            + $"{value.Elapsed.TotalSeconds:F0} s");

        private static string Part(string name, double figure, string format) =>
            double.IsFinite(figure) ? $", {name} {figure.ToString(format, CultureInfo.InvariantCulture)}" : "";
    }
}
