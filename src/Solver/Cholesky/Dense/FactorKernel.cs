using System.Runtime.CompilerServices;

namespace Halfspace.Solver.Cholesky;

/// <summary>
/// L D L' of one panel, a vector's width of columns at a time: the tile kernel brings a block up to date with the columns
/// before it, and substitution finishes it. A pivot that is too small or of the wrong sign marks a dependent row. It is stored as
/// zero with a zero column, which leaves that unknown at zero in every solve (Wright, 1999).
/// </summary>
internal static unsafe class FactorKernel<TLanes, TVector>
    where TLanes : struct, ILanes<TVector>
    where TVector : struct
{
    // Rows below the diagonal block go through all the blocks in groups that fit the first-level cache.
    private const int GroupRows = 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factorize(in PanelView panel, in PanelScratch scratch)
    {
        var width = panel.Width;
        if (width <= TLanes.Count)
        {
            FactorizeDiagonal(panel, 0, width);
            Substitute(panel, 0, width, width, panel.Height);
            return;
        }

        var packed = scratch.Packed;
        for (var first = 0; first < width; packed += first * TLanes.Count, first += TLanes.Count)
        {
            var count = Math.Min(TLanes.Count, width - first);
            Pack(panel, first, count, packed);
            CatchUp(panel, first, count, first, width, packed, scratch.Tile);
            FactorizeDiagonal(panel, first, count);
            Substitute(panel, first, count, first + count, width);
        }

        for (var from = width; from < panel.Height; from += GroupRows)
        {
            var to = Math.Min(from + GroupRows, panel.Height);
            packed = scratch.Packed;
            for (var first = 0; first < width; packed += first * TLanes.Count, first += TLanes.Count)
            {
                var count = Math.Min(TLanes.Count, width - first);
                CatchUp(panel, first, count, from, to, packed, scratch.Tile);
                Substitute(panel, first, count, from, to);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(in PanelView panel, int first, int count, double* packed)
    {
        for (var c = 0; c < TLanes.Count; c++)
        {
            var row = panel.Values + (first + c) * panel.Width;
            for (var k = 0; k < first; k++)
                packed[k * TLanes.Count + c] = c < count ? row[k] * panel.Pivots[k] : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CatchUp(in PanelView panel, int first, int count, int from, int to, double* packed, double* tile)
    {
        if (first == 0)
            return;
        nint width = panel.Width;
        for (var row = from; row < to; row += TLanes.TileRows)
        {
            TileKernel<TLanes, TVector>.Multiply(panel.Values + row * width, width, first, packed, 1, tile);
            var place = panel.Values + row * width + first;
            var product = tile;
            for (var r = Math.Min(TLanes.TileRows, to - row); r > 0; r--, place += width, product += TileKernel<TLanes, TVector>.MostVectors * TLanes.Count)
            {
                if (count == TLanes.Count)
                {
                    TLanes.Store(TLanes.Subtract(TLanes.Load(place), TLanes.Load(product)), place);
                    continue;
                }

                for (var c = 0; c < count; c++)
                    place[c] -= product[c];
            }
        }
    }

    /// <summary>Leaves the reciprocal of each pivot on the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FactorizeDiagonal(in PanelView panel, int first, int count)
    {
        nint width = panel.Width;
        var block = panel.Values + first * width + first;
        for (var c = 0; c < count; c++)
        {
            var (pivot, least) = (block[c * width + c], panel.Pivots[first + c]);
            var isSound = least > 0 ? pivot > least : pivot < least;
            var reciprocal = block[c * width + c] = isSound ? 1 / pivot : 0;
            panel.Pivots[first + c] = isSound ? pivot : 0;
            for (var r = c + 1; r < count; r++)
            {
                var row = block + r * width;
                var entry = row[c];
                row[c] = entry * reciprocal;
                for (var k = c + 1; k <= r; k++)
                    row[k] -= entry * block[k * width + c];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Substitute(in PanelView panel, int first, int count, int from, int to)
    {
        nint width = panel.Width;
        var block = panel.Values + first * width + first;
        var row = panel.Values + from * width + first;
        var end = panel.Values + to * width + first;

        // Four rows at once share each load of the block and hide one another's latency.
        for (; row + 3 * width < end; row += 4 * width)
        {
            double* second = row + width, third = second + width, fourth = third + width;
            var above = block;
            for (nint c = 0; c < count; c++, above += width)
            {
                double w = row[c], x = second[c], y = third[c], z = fourth[c];
                for (nint k = 0; k < c; k++)
                {
                    var factor = -above[k] * panel.Pivots[first + k];
                    w = double.MultiplyAddEstimate(factor, row[k], w);
                    x = double.MultiplyAddEstimate(factor, second[k], x);
                    y = double.MultiplyAddEstimate(factor, third[k], y);
                    z = double.MultiplyAddEstimate(factor, fourth[k], z);
                }

                var reciprocal = above[c];
                row[c] = w * reciprocal;
                second[c] = x * reciprocal;
                third[c] = y * reciprocal;
                fourth[c] = z * reciprocal;
            }
        }

        for (; row < end; row += width)
        {
            var above = block;
            for (nint c = 0; c < count; c++, above += width)
            {
                var sum = row[c];
                for (nint k = 0; k < c; k++)
                    sum -= above[k] * panel.Pivots[first + k] * row[k];
                row[c] = sum * above[c];
            }
        }
    }
}
