namespace Halfspace.Solver.RandomModels;

/// <summary>Puts what rounding leaves of zero, such as cos(π/2), into a program.</summary>
internal static class Residues
{
    /// <summary>
    /// Fills one place, three, or about a tenth as many as there are entries, with numbers from 1e-39 to 1e-17. Empty rows and columns
    /// stay empty, since there such a number could not be told from a small unit.
    /// </summary>
    public static BoundedLp Scatter(BoundedLp lp, int seed)
    {
        var (random, entries) = (new Random(seed), lp.Matrix.Entries.ToArray());
        var count = entries.Length == 0 ? 0 : random.Pick(1, 3, 1 + (entries.Length / 10));
        var residues = Enumerable.Range(0, count).Select(_ =>
            (entries[random.Next(entries.Length)].Row, entries[random.Next(entries.Length)].Column, random.Pick(-1, 1) * Math.Pow(10, -random.Next(17, 40))));
        return lp with { Matrix = SparseMatrix.FromEntries(lp.RowCount, lp.ColumnCount, entries.Concat(residues)) };
    }
}
