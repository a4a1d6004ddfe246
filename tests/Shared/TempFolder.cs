using System.Text;

namespace Halfspace.Testing;

/// <summary>An empty folder that is deleted with what a test put in it.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("halfspace").FullName;

    public string PathOf(string name) => System.IO.Path.GetFullPath(name, Path);

    /// <summary>Writes a file, by default in UTF-8 without a byte-order mark, and gives its path.</summary>
    public string Write(string name, string text, Encoding? encoding = null)
    {
        File.WriteAllText(PathOf(name), text, encoding ?? new UTF8Encoding(false));
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
