using System.Diagnostics.CodeAnalysis;

namespace Examples;

/// <summary>Finds an example's files, and ends it with a message when they cannot be used.</summary>
internal static class Input
{
    /// <summary>The tables at the given paths or, without any, the samples that lie beside the program.</summary>
    public static Table[] Tables(string[] paths, params string[] samples)
    {
        if (paths.Length == 0)
            paths = [.. samples.Select(sample => Path.Combine(AppContext.BaseDirectory, sample))];
        if (paths.Length != samples.Length || paths[0] is "--help" or "-h")
            Stop($"Give no arguments, or files like these samples in this order: {string.Join(' ', samples)}");
        return [.. paths.Select(path => new Table(path))];
    }

    [DoesNotReturn]
    public static void Stop(string message)
    {
        Console.Error.WriteLine(message);
        Environment.Exit(1);
    }
}
