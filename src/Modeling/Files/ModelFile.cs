namespace Halfspace.Files;

/// <summary>Reads and writes model files.</summary>
internal static class ModelFile
{
    public static ModelData Read(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16, FileOptions.SequentialScan);
        return Read(stream, path);
    }

    /// <summary>Reads to the end of the stream and leaves it open. The name is for messages.</summary>
    public static ModelData Read(Stream stream, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var report = new FileReport(name ?? "stream");
        using var source = new TextSource(stream, report);
        return MpsReader.Read(new LineReader(source, report), report);
    }
}
