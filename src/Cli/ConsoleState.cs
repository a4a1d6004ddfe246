using System.Text;

namespace Halfspace.Cli;

/// <summary>Switches the console to UTF-8, and puts back what the command changed, since the shell shares it.</summary>
internal sealed class ConsoleState : IDisposable
{
    // Elsewhere the encoding is the process's own, and looking it up is slow.
    private readonly Encoding? original = OperatingSystem.IsWindows() ? Console.OutputEncoding : null;

    public ConsoleState() => Console.OutputEncoding = new UTF8Encoding(false);

    public void Dispose()
    {
        if (original is not null)
            Console.OutputEncoding = original;
    }
}
