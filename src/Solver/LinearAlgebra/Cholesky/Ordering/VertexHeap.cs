namespace Halfspace.Solver.Cholesky;

/// <summary>A binary heap of vertices, least key first, in which a vertex's key can be lowered.</summary>
internal sealed class VertexHeap(int vertexCount)
{
    // The heap starts at place 1, so that 0 means absent.
    private readonly int[] placeOf = new int[vertexCount];
    private Item[] items = new Item[16];

    public int Count { get; private set; }

    public void Clear()
    {
        for (; Count > 0; Count--)
            placeOf[items[Count].Vertex] = 0;
    }

    /// <summary>Adds a vertex, or gives one that is in a key that is no higher.</summary>
    public void Offer(int vertex, long key)
    {
        var place = placeOf[vertex] > 0 ? placeOf[vertex] : ++Count;
        if (place == items.Length)
            Array.Resize(ref items, 2 * place);
        for (; place > 1 && items[place / 2].Key > key; place /= 2)
            Put(place, items[place / 2]);
        Put(place, new Item(key, vertex));
    }

    public int TakeLeast()
    {
        var least = items[1].Vertex;
        var last = items[Count--];
        var place = 1;
        for (var child = 2; child <= Count; place = child, child *= 2)
        {
            child += child < Count && items[child + 1].Key < items[child].Key ? 1 : 0;
            if (items[child].Key >= last.Key)
                break;
            Put(place, items[child]);
        }

        Put(place, last);
        placeOf[least] = 0;
        return least;
    }

    private void Put(int place, Item item)
    {
        items[place] = item;
        placeOf[item.Vertex] = place;
    }

    private readonly record struct Item(long Key, int Vertex);
}
