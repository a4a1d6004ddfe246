using System.Runtime.CompilerServices;

namespace Halfspace.Solver.Fitting;

/// <summary>
/// Writes the least cost of a block, for given shared variables x, as a linear function plus hinges. That works in a
/// basis where each nonbasic variable either repairs one basic variable that x has pushed past a bound, and disturbs no
/// other, or is of no use. The cost then has a kink where a basic variable meets a bound, and another wherever a repair
/// is used up and the next dearer one starts.
/// </summary>
/// <remarks>
/// For p − n = r(x) with cost p + n, the basis is p, the repair is n, and the cost is r + 2 max(0, −r). Two
/// inequalities t ≥ ±r give the same, as does a residual with a variable of its own; under a common maximum there is no
/// repair, and the hinge is a constraint.
/// </remarks>
internal sealed class BlockKinks(BlockTableau tableau, int sharedCount)
{
    private readonly Kink[] kinks = new Kink[(2 * BlockTableau.MostRows) + BlockTableau.MostVariables];
    private readonly double[] slope = new double[sharedCount];
    private readonly double[] otherSlope = new double[sharedCount];

    // For each nonbasic variable, the bit of the bound that it repairs, or −1.
    private readonly int[] repaired = new int[BlockTableau.MostVariables];

    // One bit for each basic variable's lower bound, and the next for its upper, when it is finite and not implied.
    private int bounds;
    private int lastBasis;
    private int count;

    // Whether the last basis served with no bound dropped, which would depend on the block's own numbers.
    private bool isReusable;

    /// <summary>
    /// The kinks; those of one bound come together, in the order that a growing violation meets them.
    /// </summary>
    public ReadOnlySpan<Kink> Kinks => kinks.AsSpan(0, count);

    /// <summary>
    /// Puts the tableau in a basis that serves, and lists the kinks; false when there is no such basis.
    /// </summary>
    public bool TryFind()
    {
        // Most blocks are like the one before, and then its pivots and repairs stand.
        if (isReusable && tableau.IsLikeLast)
        {
            tableau.KeepBasis();
        }
        else
        {
            for (var next = 1; !Serves(lastBasis); lastBasis = next++)
            {
                if (next >> tableau.VariableCount != 0)
                    return false;
            }
        }

        count = 0;
        for (var bound = 0; bound < 2 * tableau.RowCount; bound++)
        {
            if (Holds(bound))
                AddKinks(bound);
        }

        return true;
    }

    private static int SignOf(int bound) => 1 - (2 * (bound & 1));

    private bool Holds(int bound) => ((bounds >> bound) & 1) != 0;

    private double ValueOf(int bound) => (SignOf(bound) > 0 ? tableau.Lower : tableau.Upper)[tableau.Basic(bound >> 1)];

    /// <summary>By how much a bound is violated at x = 0 with every nonbasic variable at its cheaper bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Violation(int bound) =>
        SignOf(bound) * (ValueOf(bound) - tableau.LocalPart(bound >> 1, tableau.NonbasicValue));

    /// <summary>How much a unit move of a nonbasic variable takes off the violation of a bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Relief(int bound, int variable) =>
        -SignOf(bound) * tableau.Direction[variable] * tableau.Entry(bound >> 1, variable);

    private bool Serves(int basis)
    {
        isReusable = false;
        if (!tableau.TryUse(basis))
            return false;
        bounds = 0;
        for (var bound = 0; bound < 2 * tableau.RowCount; bound++)
            bounds |= double.IsFinite(ValueOf(bound)) ? 1 << bound : 0;
        isReusable = RepairsAreSeparate();
        return isReusable || (DropImpliedBounds() && RepairsAreSeparate());
    }

    private bool RepairsAreSeparate()
    {
        for (var j = 0; j < tableau.VariableCount; j++)
        {
            repaired[j] = -1;
            var touched = 0;
            for (var p = 0; p < tableau.RowCount && tableau.Direction[j] != 0; p++)
            {
                if (tableau.Entry(p, j) == 0 || !(Holds(2 * p) || Holds((2 * p) + 1)))
                    continue;
                touched++;
                var relieved = Relief(2 * p, j) > 0 ? 2 * p : (2 * p) + 1;
                if (Holds(relieved))
                    repaired[j] = relieved;
            }

            if (repaired[j] >= 0 && touched > 1)
                return false;
        }

        return true;
    }

    // Such as t ≥ 0 beside t ≥ r and t ≥ −r.
    private bool DropImpliedBounds()
    {
        var before = bounds;
        for (var weak = 0; weak < 2 * tableau.RowCount; weak++)
        {
            for (var strong = 0; strong < 2 * tableau.RowCount && Holds(weak); strong++)
            {
                if (strong >> 1 != weak >> 1 && Holds(strong) && Implies(strong, weak))
                    bounds &= ~(1 << weak);
            }
        }

        return bounds != before;
    }

    /// <summary>
    /// Whether the weak bound's violation is never more than some positive multiple of the strong one's.
    /// </summary>
    private bool Implies(int strong, int weak)
    {
        Array.Clear(slope);
        Array.Clear(otherSlope);
        tableau.AddSlope(strong >> 1, SignOf(strong), slope);
        tableau.AddSlope(weak >> 1, SignOf(weak), otherSlope);
        var squared = Vectors.FusedDot(slope, slope);
        var multiple = squared == 0 ? 0 : Vectors.FusedDot(slope, otherSlope) / squared;
        if (multiple < 0 || !IsAtMost(Violation(weak), multiple * Violation(strong)))
            return false;
        for (var j = 0; j < tableau.VariableCount; j++)
        {
            if (!IsAtMost(multiple * Relief(strong, j), Relief(weak, j)))
                return false;
        }

        for (var l = 0; l < slope.Length; l++)
        {
            if (!(Math.Abs(otherSlope[l] - (multiple * slope[l])) <= Tolerance.ResidualError * Math.Abs(otherSlope[l])))
                return false;
        }

        return true;

        static bool IsAtMost(double a, double b) => a <= b + (Tolerance.ResidualError * Math.Abs(b));
    }

    private void AddKinks(int bound)
    {
        var offset = Violation(bound);
        var paid = 0.0;
        var usedUp = 0;
        while (double.IsFinite(offset) && double.IsFinite(paid))
        {
            var repair = -1;
            var price = double.PositiveInfinity;
            for (var j = 0; j < tableau.VariableCount; j++)
            {
                if (repaired[j] == bound && ((usedUp >> j) & 1) == 0
                    && Math.Abs(tableau.ReducedCost(j)) / Relief(bound, j) is var unitPrice && unitPrice < price)
                {
                    repair = j;
                    price = unitPrice;
                }
            }

            kinks[count++] = new Kink(bound >> 1, SignOf(bound), offset, price - paid, repair);
            paid = price;
            if (repair >= 0)
            {
                offset -= Relief(bound, repair) * (tableau.Upper[repair] - tableau.Lower[repair]);
                usedUp |= 1 << repair;
            }
        }
    }
}

/// <summary>The hinge Weight × max(0, Offset − Sign × slope·x), where the slope is that of a basic variable.</summary>
/// <param name="Row">The basic variable's row in the tableau.</param>
/// <param name="Sign">1 for its lower bound, −1 for its upper.</param>
/// <param name="Offset">How far past the kink x = 0 is.</param>
/// <param name="Weight">The rise in price at the kink; infinite when nothing can repair more.</param>
/// <param name="Repair">The variable that moves beyond the kink, or −1.</param>
internal readonly record struct Kink(int Row, int Sign, double Offset, double Weight, int Repair);
