namespace Halfspace.Solver.Cholesky;

/// <summary>Looks for cancellation and the time limit about once a millisecond, in loops whose steps vary too much in size to count.</summary>
internal struct Pacer(SolveContext context)
{
    private const long StepsBetweenLooks = 1 << 18;

    private long steps;

    public void Spend(long work)
    {
        steps += work;
        if (steps < StepsBetweenLooks)
            return;
        steps = 0;
        context.ThrowIfInterrupted();
    }
}
