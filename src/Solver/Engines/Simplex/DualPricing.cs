using System.Numerics;
using System.Runtime.CompilerServices;
using Halfspace.Solver.Lu;

namespace Halfspace.Solver.Simplex;

/// <summary>
/// Dual steepest-edge pricing (Forrest and Goldfarb, 1992). The leaving variable has the largest violation² / w, where
/// w is the squared norm of its row of B⁻¹.
/// </summary>
internal sealed class DualPricing(SimplexState state)
{
    // Cancellation in the update could make a weight zero or negative.
    private const double SmallestWeight = 1e-4;

    // A choice is made again when its updated weight proves to be under this share of the true one.
    private const double AcceptedShare = 0.25;

    // From a basis whose weights are unknown, every violated row could be rejected in turn, at a solve each. So the
    // rejected rows may have this many entries in all, and as many more as the accepted ones have had.
    private const long FreeRejectedEntries = 1_000_000;

    private readonly MeritQueue queue = new(state.RowCount);
    private readonly double[] weight = Vectors.Ones(Lanes.Padded(state.RowCount));

    // Weights outlive a factorisation, or a change of basis from outside, by being kept for the variable.
    private readonly double[] weightOfVariable = Vectors.Ones(state.VariableCount);
    private double tolerance;
    private long rejectionAllowance = FreeRejectedEntries;

    /// <summary>By variable, as last saved.</summary>
    public double[] Weights => weightOfVariable;

    public void SaveWeights()
    {
        var basic = state.Basic;
        for (var position = 0; position < basic.Length; position++)
            weightOfVariable[basic[position]] = weight[position];
    }

    public void LoadWeights()
    {
        var basic = state.Basic;
        for (var position = 0; position < basic.Length; position++)
            weight[position] = weightOfVariable[basic[position]];
    }

    /// <summary>Computes the true weights, for as long as that stays cheap.</summary>
    public void ComputeWeights(SparseVector scratch, SimplexControl control)
    {
        var allowance = 20L * (state.Matrix.NonzeroCount + state.RowCount);
        for (var position = 0;
            position < state.RowCount && allowance > 0 && (position % 64 != 0 || control.Halt() is null);
            position++)
        {
            state.Factor.SolveRow(position, scratch);
            weightOfVariable[state.Basic[position]] = Math.Max(SmallestWeight, scratch.SquaredNorm());
            allowance -= scratch.Count + (state.RowCount >> 8);
        }
    }

    public void PriceAll(double feasibilityTolerance)
    {
        tolerance = feasibilityTolerance;
        queue.SetAll(state.BasicValue, state.BasicLower, state.BasicUpper, tolerance, weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Price(int position) => queue.Set(position, state.Violation(position), tolerance, weight.At(position));

    /// <summary>Leaves a position out until its value next changes.</summary>
    public void Skip(int position) => queue.Remove(position);

    /// <summary>
    /// Returns the position to leave, with its row of B⁻¹ in <paramref name="rho"/>, or −1 when none is infeasible.
    /// </summary>
    public int Choose(SparseVector rho, SimplexControl control)
    {
        while (queue.Best() is >= 0 and var position)
        {
            state.Factor.SolveRow(position, rho);
            var updated = weight[position];
            weight[position] = Math.Max(SmallestWeight, rho.SquaredNorm());
            if (!(updated < AcceptedShare * weight[position]) || rejectionAllowance < 0 || control.IsInterrupted)
            {
                rejectionAllowance += rho.Count;
                return position;
            }

            rejectionAllowance -= rho.Count;
            Price(position);
        }

        return -1;
    }

    /// <summary>x_B −= change.</summary>
    public void MoveValues(SparseVector change)
    {
        if (change.IsDense)
        {
            Vectors.FusedAddMultiple(state.BasicValue.AsSpan(0, change.Value.Length), -1, change.Value);
            PriceAll(tolerance);
            return;
        }

        foreach (var position in change.Nonzeros)
        {
            state.BasicValue.At(position) -= change.Value.At(position);
            Price(position);
        }
    }

    /// <summary>
    /// x_B −= step × α, and for a pivot in position p, with r = α_i / α_p and τ = B⁻¹ρ: w_i += r (r w_p − 2 τ_i).
    /// The caller prices position p once the entering variable is in it.
    /// </summary>
    public void Update(int pivotPosition, SparseVector column, SparseVector tau, double step)
    {
        var alpha = column.Value;
        var taus = tau.Value;
        var weights = weight;
        var values = state.BasicValue;
        var pivot = alpha[pivotPosition];
        var pivotWeight = weights[pivotPosition] / (pivot * pivot);
        var tauFactor = -2 / pivot;
        if (column.IsDense)
        {
            for (var position = 0; position < alpha.Length; position += Vector<double>.Count)
            {
                var a = alpha.VectorAt(position);
                weights.VectorAt(position) = Vector.MaxNative(
                    weights.VectorAt(position) + (a * ((pivotWeight * a) + (tauFactor * taus.VectorAt(position)))),
                    new(SmallestWeight));
                values.VectorAt(position) -= step * a;
            }

            PriceAll(tolerance);
        }
        else
        {
            foreach (var position in column.Nonzeros)
            {
                var a = alpha.At(position);
                weights.At(position) = double.MaxNative(
                    weights.At(position) + (a * ((pivotWeight * a) + (tauFactor * taus.At(position)))), SmallestWeight);
                values.At(position) -= step * a;
                Price(position);
            }
        }

        weights[pivotPosition] = Math.Max(SmallestWeight, pivotWeight);
    }
}
