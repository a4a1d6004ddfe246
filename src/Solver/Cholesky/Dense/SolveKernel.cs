using System.Runtime.CompilerServices;

namespace Halfspace.Solver.Cholesky;

/// <summary>Forward and back substitution, panel by panel. Each reads the factor once, in the order of its storage.</summary>
internal static unsafe class SolveKernel<TLanes, TVector>
    where TLanes : struct, ILanes<TVector>
    where TVector : struct
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(PanelLayout layout, double* factor, double* pivots, double* x)
    {
        var panels = layout.Panels;
        fixed (int* rows = layout.Rows)
        {
            for (var p = 0; p < panels.Length; p++)
                Forward(new PanelView(panels[p], factor, pivots, rows), x);
            for (var p = panels.Length - 1; p >= 0; p--)
                Backward(new PanelView(panels[p], factor, pivots, rows), x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Forward(PanelView panel, double* x)
    {
        nint width = panel.Width;
        var own = x + panel.First;
        if (width == 1)
        {
            var value = *own;
            for (nint r = 1; r < panel.Height; r++)
                x[panel.Rows[r]] -= value * panel.Values[r];
        }
        else
        {
            var row = panel.Values + width;
            for (nint r = 1; r < panel.Height; r++, row += width)
                x[panel.Rows[r]] -= Dot(row, own, r < width ? r : width);
        }

        for (nint c = 0; c < width; c++)
            own[c] *= panel.Values[c * width + c];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Backward(PanelView panel, double* x)
    {
        nint width = panel.Width, r = panel.Height - 1;
        var own = x + panel.First;
        if (width == 1)
        {
            var sum = *own;
            for (; r > 0; r--)
                sum -= panel.Values[r] * x[panel.Rows[r]];
            *own = sum;
            return;
        }

        for (; r - 3 >= width; r -= 4)
            SubtractFourRows(panel.Values + (r - 3) * width, width, panel.Rows + r - 3, x, own);
        for (; r > 0; r--)
            AddMultiple(panel.Values + r * width, -x[panel.Rows[r]], own, r < width ? r : width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(double* row, double* x, nint length)
    {
        nint k = 0;
        var sum = 0.0;
        if (length >= TLanes.Count)
        {
            TVector sums = default;
            for (; k + TLanes.Count <= length; k += TLanes.Count)
                sums = TLanes.MultiplyAdd(TLanes.Load(row + k), TLanes.Load(x + k), sums);
            sum = TLanes.Sum(sums);
        }

        for (; k < length; k++)
            sum += row[k] * x[k];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiple(double* row, double multiple, double* sum, nint length)
    {
        nint k = 0;
        for (; k + TLanes.Count <= length; k += TLanes.Count)
            TLanes.Store(TLanes.MultiplyAdd(TLanes.Load(row + k), TLanes.Broadcast(multiple), TLanes.Load(sum + k)), sum + k);
        for (; k < length; k++)
            sum[k] += multiple * row[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractFourRows(double* first, nint width, int* rows, double* x, double* own)
    {
        double* second = first + width, third = second + width, fourth = third + width;
        double a = x[rows[0]], b = x[rows[1]], c = x[rows[2]], d = x[rows[3]];
        nint k = 0;
        for (; k + TLanes.Count <= width; k += TLanes.Count)
        {
            var sum = TLanes.MultiplyAdd(TLanes.Load(first + k), TLanes.Broadcast(a), default);
            sum = TLanes.MultiplyAdd(TLanes.Load(second + k), TLanes.Broadcast(b), sum);
            sum = TLanes.MultiplyAdd(TLanes.Load(third + k), TLanes.Broadcast(c), sum);
            sum = TLanes.MultiplyAdd(TLanes.Load(fourth + k), TLanes.Broadcast(d), sum);
            TLanes.Store(TLanes.Subtract(TLanes.Load(own + k), sum), own + k);
        }

        for (; k < width; k++)
            own[k] -= a * first[k] + b * second[k] + (c * third[k] + d * fourth[k]);
    }
}
