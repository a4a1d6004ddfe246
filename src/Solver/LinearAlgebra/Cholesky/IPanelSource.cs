namespace Halfspace.Solver.Cholesky;

/// <summary>
/// A symmetric matrix that is positive semidefinite or quasi-definite, with rows and columns in the factor's order.
/// </summary>
internal interface IPanelSource
{
    /// <summary>Whether a column belongs to the negative definite block.</summary>
    bool IsNegative(int column);

    /// <summary>
    /// Writes a panel from the diagonal down: the entry of row i and the panel's column c goes to
    /// Values[RowOffsets[i] + c], which starts as zero. The array has a zero for every row, and must be left so.
    /// </summary>
    void WritePanel(in PanelView panel, PanelKernels kernels, in PanelScratch scratch, double[] zeros);
}
