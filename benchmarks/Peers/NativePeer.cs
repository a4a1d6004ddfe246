using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Halfspace.Benchmarks.Peers;

/// <summary>Finds the libraries that OR-Tools brings, whose file names carry a version that the runtime does not try.</summary>
internal static class NativePeer
{
    [ModuleInitializer]
    public static void Register() => NativeLibrary.SetDllImportResolver(typeof(NativePeer).Assembly, (name, _, _) =>
        Directory.EnumerateFiles(AppContext.BaseDirectory, $"lib{name}.*").FirstOrDefault() is { } path ? NativeLibrary.Load(path) : 0);
}
