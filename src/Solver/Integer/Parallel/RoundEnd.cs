namespace Halfspace.Solver.Integer;

/// <summary>
/// The reading of one thread's work clock at which it ends its part of a round. Another thread can ask whether that is
/// before a given reading as soon as the clock has passed it, so the answer does not depend on timing.
/// </summary>
internal sealed class RoundEnd(MipState clock)
{
    private const long Unknown = -1;

    private long end = Unknown;

    /// <summary>On the clock's own thread: ends its part now, unless it has ended already.</summary>
    public void Mark() => Interlocked.CompareExchange(ref end, clock.Work, Unknown);

    /// <summary>Waits until it is known whether the end comes by this reading.</summary>
    /// <exception cref="SolveInterruptedException">The asking thread's context was interrupted.</exception>
    public bool IsBy(long reading, SolveContext asker)
    {
        for (var spin = default(SpinWait); ; spin.SpinOnce())
        {
            // The clock is read first: an end that is marked after that cannot be earlier.
            var now = clock.Work;
            if (Volatile.Read(ref end) is var marked and not Unknown)
                return marked <= reading;
            if (now > reading)
                return false;
            asker.ThrowIfInterrupted();
        }
    }
}
