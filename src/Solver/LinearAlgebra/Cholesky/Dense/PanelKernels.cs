#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace Halfspace.Solver.Cholesky;

/// <summary>The arithmetic on panels, at one vector width. Every width runs on every processor, if slowly.</summary>
internal abstract unsafe class PanelKernels
{
    /// <summary>Tiles read this many rows beyond a panel's last, so the storage ends with spare entries.</summary>
    public const int OverrunRows = 8;

#if NET
    public static PanelKernels Bits512 { get; } = new Of<Lanes512, Vector512<double>>();

    public static PanelKernels Bits256 { get; } = new Of<Lanes256, Vector256<double>>();

    public static PanelKernels Portable { get; } = new Of<PortableLanes, Vector128<double>>();

    // Vector512.IsHardwareAccelerated is false on some processors that do gain from 512 bits in long runs of
    // multiplications.
    public static PanelKernels Fastest =>
        Avx512F.IsSupported ? Bits512 : Vector256.IsHardwareAccelerated ? Bits256 : Portable;

    /// <summary>Every implementation in this build.</summary>
    public static PanelKernels[] All => [Bits512, Bits256, Portable, new ScalarPanelKernels()];
#else
    public static PanelKernels Fastest { get; } = new ScalarPanelKernels();

    /// <summary>Every implementation in this build.</summary>
    public static PanelKernels[] All => [Fastest];
#endif

    /// <summary>Subtracts L D L' of some rows of a finished panel from a later one.</summary>
    public abstract void Update(in PanelView source, int from, int to, in PanelView target, in PanelScratch scratch);

    /// <summary>
    /// Factorises a panel that has had all its updates. On entry its pivots hold the least acceptable value, with the
    /// expected sign.
    /// </summary>
    public abstract void Factorize(in PanelView panel, in PanelScratch scratch);

    /// <summary>Solves L D L' x = b in place.</summary>
    public abstract void Solve(PanelLayout layout, double* factor, double* pivots, double* x);

#if NET
    private sealed class Of<TLanes, TVector> : PanelKernels
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        public override void Update(
            in PanelView source, int from, int to, in PanelView target, in PanelScratch scratch) =>
            UpdateKernel<TLanes, TVector>.Apply(source, from, to, target, scratch);

        public override void Factorize(in PanelView panel, in PanelScratch scratch) =>
            FactorKernel<TLanes, TVector>.Factorize(panel, scratch);

        public override void Solve(PanelLayout layout, double* factor, double* pivots, double* x) =>
            SolveKernel<TLanes, TVector>.Solve(layout, factor, pivots, x);
    }
#endif
}

/// <summary>A panel's place in pinned storage.</summary>
internal readonly unsafe struct PanelView(in Panel panel, double* factor, double* pivots, int* rows)
{
    public readonly double* Values = factor + panel.Offset;
    public readonly double* Pivots = pivots + panel.First;
    public readonly int* Rows = rows + panel.RowStart;
    public readonly int First = panel.First;
    public readonly int Width = panel.Width;
    public readonly int Height = panel.Height;
}

/// <summary>One thread's pinned workspace.</summary>
internal readonly unsafe struct PanelScratch
{
    /// <summary>For each row of the panel being built, where it starts within that panel.</summary>
    public readonly int* RowOffsets;
    public readonly int* Lanes;
    public readonly int* Windows;
    public readonly double* Tile;
    public readonly double* Packed;

    private const int TileSize = 8 * 24;
    private const int CacheLine = 64;

    public PanelScratch(double* numbers, int* indices)
    {
        Tile = (double*)(((nint)numbers + CacheLine - 1) & -CacheLine);
        Packed = Tile + TileSize;
        Lanes = indices;
        Windows = Lanes + PanelLayout.WidestPanel;
        RowOffsets = Windows + PanelLayout.WidestPanel;
    }

    public static int NumberCount(int widestPanel) => CacheLine + TileSize + (widestPanel + 8) * (widestPanel + 24);

    public static int IndexCount(int order) => 2 * PanelLayout.WidestPanel + order;
}
