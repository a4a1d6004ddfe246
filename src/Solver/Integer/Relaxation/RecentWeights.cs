using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Integer;

/// <summary>
/// The dual steepest-edge weights of the last few bases that were stored. Strong branching, dives and siblings return
/// to those, and would otherwise price by the weights of wherever the last solve ended.
/// </summary>
internal sealed class RecentWeights(SimplexSolver solver)
{
    private const int Capacity = 8;

    private readonly (Basis Basis, int[] Variables, double[] Weights)[] stored = new (Basis, int[], double[])[Capacity];
    private int next;

    /// <summary>Keeps the solver's weights, as those of its current basis.</summary>
    public void Store(Basis basis)
    {
        var basic = solver.State.Basic;
        var weights = solver.EdgeWeights;
        ref var entry = ref stored[next];
        next = (next + 1) % Capacity;
        entry = (basis, entry.Variables ?? new int[basic.Length], entry.Weights ?? new double[basic.Length]);
        basic.CopyTo(entry.Variables, 0);
        for (var position = 0; position < basic.Length; position++)
            entry.Weights[position] = weights[basic[position]];
    }

    public void Restore(Basis basis)
    {
        var weights = solver.EdgeWeights;
        foreach (var entry in stored)
        {
            for (var k = 0; ReferenceEquals(entry.Basis, basis) && k < entry.Variables.Length; k++)
                weights[entry.Variables[k]] = entry.Weights[k];
        }
    }
}
