namespace Halfspace.Solver.Checks;

/// <summary>
/// How large an error of a value, or of a dual, may be in a given natural unit. The tolerance is absolute, but shrinks with a small
/// unit: a model in micrograms must not be called feasible because all its numbers are tiny. It grows with a huge unit only as far as
/// the answer's own largest numbers bear that out, so that a poor scaling excuses nothing.
/// </summary>
/// <param name="Tolerance">The user's tolerance.</param>
/// <param name="Largest">The largest magnitude among the numbers of this kind, in the user's units.</param>
/// <param name="Noise">An error, in natural units, that is let pass as the rounding of the largest number.</param>
internal readonly record struct Allowance(double Tolerance, double Largest, double Noise)
{
    // Where a unit is huge, noise alone exceeds an absolute tolerance, so this share of the unit counts as 1, up to a limit.
    private const double HugeUnitShare = 1e-4;
    private const double MostTolerances = 1e3;

    private const double ShareOfLargest = 1e-13;

    public double In(double unit)
    {
        var natural = Math.Max(Tolerance * Math.Min(Math.Clamp(1, HugeUnitShare * unit, unit), MostTolerances), Noise * unit);
        return Math.Min(natural, Math.Max(Tolerance, ShareOfLargest * Largest));
    }
}
