namespace Halfspace.Storage;

/// <summary>Looks up data that is stored once for each run of consecutive items.</summary>
internal static class Runs
{
    /// <summary>The last run that starts at or before an item; −1 if there is none.</summary>
    public static int Containing(int item, int runCount, Func<int, int> firstOf)
    {
        var (low, high) = (0, runCount);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = firstOf(middle) <= item ? (middle + 1, high) : (low, middle);
        }

        return low - 1;
    }
}
