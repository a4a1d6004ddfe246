using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Halfspace.Benchmarks.Peers;

/// <summary>
/// Finds the peers' native libraries: the HiGHS that <see cref="HighsVariable"/> names, and otherwise those that
/// OR-Tools brings, whose file names carry a version that the runtime does not try.
/// </summary>
internal static class NativePeer
{
    public const string HighsVariable = "HALFSPACE_HIGHS";

    [ModuleInitializer]
    public static void Register() => NativeLibrary.SetDllImportResolver(
        typeof(NativePeer).Assembly, (name, _, _) => PathOf(name) is { } path ? NativeLibrary.Load(path) : 0);

    public static string? PathOf(string name) =>
        name == HighsApi.Library && Environment.GetEnvironmentVariable(HighsVariable) is { Length: > 0 } path
            ? path
            : Directory.EnumerateFiles(AppContext.BaseDirectory, $"lib{name}.*").FirstOrDefault();
}
