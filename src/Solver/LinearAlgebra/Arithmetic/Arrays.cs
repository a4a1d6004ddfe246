namespace Halfspace.Solver;

/// <summary>
/// Ways to make an array, for setting up and for results. Inner loops keep their own workspaces. Every solve passes
/// through these, and unlike LINQ and the framework's sorts over numbers they can be precompiled.
/// </summary>
internal static class Arrays
{
    public static T[] Filled<T>(int count, T value)
    {
        var items = GC.AllocateUninitializedArray<T>(count);
        items.AsSpan().Fill(value);
        return items;
    }

    public static T[] Generate<T>(int count, Func<int, T> itemAt)
    {
        var items = new T[count];
        for (var k = 0; k < count; k++)
            items[k] = itemAt(k);
        return items;
    }

    /// <summary>The whole numbers from the first on.</summary>
    public static int[] Range(int first, int count) => Generate(count, k => first + k);

    public static T[] Copy<T>(T[] items) => new ReadOnlySpan<T>(items).ToArray();

    /// <summary>The indices below the count that pass the test, in order.</summary>
    public static int[] IndicesWhere(int count, Func<int, bool> isWanted)
    {
        // The answers are kept, so that the array is made at its final size.
        var answers = new bool[count];
        var wanted = 0;
        for (var k = 0; k < count; k++)
            wanted += (answers[k] = isWanted(k)) ? 1 : 0;
        var indices = new int[wanted];
        for (int k = 0, next = 0; next < wanted; k++)
        {
            indices[next] = k;
            next += answers[k] ? 1 : 0;
        }

        return indices;
    }

    /// <summary>Whether an index below the count passes the test.</summary>
    public static bool Any(int count, Func<int, bool> isWanted)
    {
        for (var k = 0; k < count; k++)
        {
            if (isWanted(k))
                return true;
        }

        return false;
    }

    /// <summary>The items by rising key. Equal keys keep their order: this is a bottom-up merge sort.</summary>
    public static int[] SortedBy(int[] items, Func<int, double> keyOf)
    {
        var from = new Keyed[items.Length];
        var to = new Keyed[items.Length];
        for (var k = 0; k < items.Length; k++)
            from[k] = new Keyed(keyOf(items[k]), items[k]);
        for (var width = 1; width < items.Length; width *= 2)
        {
            for (var start = 0; start < items.Length; start += 2 * width)
            {
                var middle = Math.Min(start + width, items.Length);
                var end = Math.Min(middle + width, items.Length);
                for (int k = start, left = start, right = middle; k < end; k++)
                {
                    var takesRight = left == middle || (right < end && from[right].Key < from[left].Key);
                    to[k] = takesRight ? from[right++] : from[left++];
                }
            }

            (from, to) = (to, from);
        }

        return Generate(items.Length, k => from[k].Item);
    }

    /// <summary>
    /// For each index below the count, its place in the list, or −1. Of a permutation this is the inverse.
    /// </summary>
    public static int[] Places(ReadOnlySpan<int> list, int count)
    {
        var places = Filled(count, -1);
        for (var k = 0; k < list.Length; k++)
            places[list[k]] = k;
        return places;
    }

    private readonly record struct Keyed(double Key, int Item);
}
