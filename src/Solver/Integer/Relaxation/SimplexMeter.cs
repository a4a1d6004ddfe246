using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Integer;

/// <summary>Puts the work of one simplex solver on the clock <see cref="MipState.Work"/>.</summary>
internal sealed class SimplexMeter(SimplexState state, MipState mip)
{
    // The weights were fitted to measured times. Those of a solve include its dual proof.
    private const long PerIteration = 1000;
    private const long PerSolve = 1000;
    private const long PerVariableAndSolve = 25;
    private const long PerEntryAndSolve = 2;
    private const long PerEntryAndBasis = 5;

    private long charged;

    public void ChargeSolve(long iterations) => Charge(
        PerSolve + (PerIteration * iterations) + (PerVariableAndSolve * state.VariableCount)
        + (PerEntryAndSolve * state.Matrix.NonzeroCount));

    public void ChargeNewBasis() => Charge(PerEntryAndBasis * state.Matrix.NonzeroCount);

    /// <summary>
    /// For <see cref="SimplexSolver.ShouldSwitchEngine"/>, and always false. It keeps the clock running during a long
    /// solve, for the threads that go by it.
    /// </summary>
    public bool Tick()
    {
        Charge(0);
        return false;
    }

    private void Charge(long passes)
    {
        mip.Work += passes + state.Work - charged;
        charged = state.Work;
    }
}
