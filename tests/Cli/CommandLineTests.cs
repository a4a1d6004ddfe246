namespace Halfspace.Cli.Tests;

public class CommandLineTests : CommandTest
{
    [Theory]
    [InlineData("--help")]
    [InlineData("solve --help")]
    [InlineData("convert -h")]
    [InlineData("info --help")]
    public void Help_has_examples_and_exit_codes(string arguments)
    {
        var run = Run("", arguments.Split(' '));
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(@"(?s)Usage:\s+halfspace .*Examples:\n  halfspace .*Exit codes:", run.Output);
    }

    [Theory]
    [InlineData("", "command")]
    [InlineData("solve", "argument")]
    [InlineData("solve - --fast", "--fast")]
    [InlineData("solve - --method 1", "--method must be one of automatic, dual-simplex")]
    [InlineData("solve - --method", "--method")]
    [InlineData("solve - --steps --method simplex", "--method must be one of")]
    [InlineData("solve - --time-limit 1,5", "--time-limit must be a number of seconds")]
    [InlineData("solve - --time-limit NaN", "--time-limit must be")]
    [InlineData("solve - --threads -1", "--threads must be")]
    public void Wrong_arguments_are_named(string arguments, string message)
    {
        var run = Run(Furniture, arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_bad_file_gets_one_line_on_the_error_stream()
    {
        Assert.Equal(
            new ProgramRun(1, "", "error: standard input, line 4: expected a number, but found 'y'.\n"),
            Run("min\n x\nst\n x >= y\nend", "solve", "-"));
        Assert.Matches(@"^error: [^\n]*@none\.lp[^\n]*\n$", Run("", "info", "@none.lp").Error);
    }

    [Fact]
    public void The_readers_warnings_are_passed_on() =>
        Assert.Equal(
            "warning: standard input, line 7: the text after End was ignored.\n",
            Run(Furniture + "\nnotes", "info", "-").Error);
}
