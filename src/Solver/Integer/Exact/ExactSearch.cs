using Halfspace.Solver.HighPrecision;

namespace Halfspace.Solver.Integer;

/// <summary>
/// Branch and bound in exact fractions, best bound first: the last stage for a small program that doubles leave
/// undecided. If doubles cannot hold the optimum, it goes on to the best point that they can. Failing that, the
/// continuous values keep what rounding took from them, as those of a continuous program do.
/// </summary>
internal sealed class ExactSearch
{
    // In the units of Rational.Cost: about half a second.
    private const long MaxWork = 50_000_000;

    // Bounds that agree to this share count as equal.
    private const double SameBound = 1e-10;

    // From this much deeper than there are columns, a dive is taken to be stepping through a wide range.
    private const int StalledDepth = 10;

    private readonly BoundedLp lp;
    private readonly MipState mip;
    private readonly WorkBudget budget;
    private readonly bool keepsTails;
    private bool isBeyondDoubles;

    private ExactSearch(BoundedLp lp, MipState mip, bool keepsTails)
    {
        this.lp = lp;
        this.mip = mip;
        this.keepsTails = keepsTails;
        budget = new WorkBudget(MaxWork, mip.Context);
    }

    private int LazyCount => lp.Lazy?.Pool.Count ?? 0;

    /// <summary>Whether the program is small, with integer columns on which a search in doubles may not end.</summary>
    public static bool IsPromising(BoundedLp lp, bool isBadlyScaled) =>
        ExactProgram.IsSmall(lp) && Enumerable.Range(0, lp.ColumnCount).Any(j => lp.IsInteger![j]
            && lp.ColumnUpper[j] - lp.ColumnLower[j] > (isBadlyScaled ? ExactProgram.WideRange : double.MaxValue));

    /// <summary>Gives solutions and the bound to the state. True if no search in doubles could add to them.</summary>
    public static bool Run(BoundedLp lp, MipState mip)
    {
        var search = new ExactSearch(lp, mip, keepsTails: false);
        search.SolveWithLazyRows();
        if (search.isBeyondDoubles && !mip.IsGapClosed && lp.IsInteger!.Contains(false))
            new ExactSearch(lp, mip, keepsTails: true).SolveWithLazyRows();
        return search.isBeyondDoubles || mip.IsGapClosed || (mip.Incumbent is not null && mip.IsGapWithinTolerance);
    }

    private void SolveWithLazyRows()
    {
        try
        {
            for (var known = -1; known < LazyCount;)
            {
                known = LazyCount;
                var program = Inequality.Append(lp, lp.Lazy?.Pool ?? []);
                if (ExactProgram.IsSmall(program))
                    Solve(ExactProgram.Of(program, budget));
            }
        }
        catch (WorkExhaustedException)
        {
            // The bound and the solutions found so far stand.
        }
    }

    private void Solve(ExactProgram root)
    {
        var known = LazyCount;
        var spacings = new double[lp.ColumnCount];
        var point = Explore(root.Copy(), provesBound: true);
        while (point is not null && LazyCount == known && Coarsen(spacings, point))
        {
            isBeyondDoubles = true;
            var held = root;
            for (var j = 0; j < spacings.Length; j++)
                held = spacings[j] > 0 ? held.WithMultiples(j, spacings[j]) : held;
            point = Explore(held, provesBound: false);
            isBeyondDoubles = LazyCount == known;
        }
    }

    // Notes the spacing of doubles around each value that is too large for its rounding to be tolerated.
    private bool Coarsen(double[] spacings, double[] point)
    {
        var hasGrown = false;
        for (var j = 0; j < point.Length; j++)
        {
            var size = Math.Abs(point[j]);
            var spacing = size - Math.BitDecrement(size);
            var tolerated = lp.IsInteger![j] ? Integrality.FirstInexact : SolutionCheck.LargestValue;
            if (size > tolerated && spacing > spacings[j] && !HasTail(j))
            {
                spacings[j] = spacing;
                hasGrown = true;
            }
        }

        return hasGrown;
    }

    private bool HasTail(int column) => keepsTails && !lp.IsInteger![column];

    private double[] Offer(Rational[] values)
    {
        var point = Array.ConvertAll(values, value => value.Approximation);
        var tails = keepsTails ? Arrays.Generate(point.Length, TailOf) : null;
        mip.Credit("exact", () => mip.OfferExact(point, tails));
        return point;

        double TailOf(int j) => HasTail(j) ? (values[j] - Scalar.Of<Rational>(point[j])).Approximation : 0;
    }

    // Returns the best solution, rounded to doubles, if the state has refused it.
    private double[]? Explore(ExactProgram root, bool provesBound)
    {
        var open = new List<Part> { new(root, double.NegativeInfinity, 0) };
        var prunedBound = double.PositiveInfinity;
        while (open.Count > 0)
        {
            var least = open.Min(part => part.Bound);
            if (provesBound)
                mip.RaiseDualBound(Math.Min(least, prunedBound));
            var (program, bound, depth) = Take(open, least);
            if (CanPrune(bound) || !program.Simplify())
                continue;
            var relaxation = new ExactRelaxation(program, budget);
            if (!relaxation.Solve())
                continue;
            bound = Math.Max(bound, BoundOf(program, relaxation));
            if (CanPrune(bound))
                continue;
            var isStalled = depth > lp.ColumnCount + StalledDepth;
            var branching = new ExactBranching(program, relaxation, lp.Indicators ?? []);
            if (branching.Split(isStalled, () => ThinDirections(relaxation, bound, depth)) is { } parts)
            {
                open.AddRange(parts.Select(part => new Part(part, bound, depth + 1)));
                continue;
            }

            if (relaxation.Ray is not null)
                return null;
            var point = Offer(relaxation.Values[..lp.ColumnCount]);
            if (CanPrune(bound))
                continue;
            if (provesBound)
                mip.RaiseDualBound(open.Select(part => part.Bound).Append(prunedBound).Append(bound).Min());
            return point;
        }

        if (provesBound)
            mip.RaiseDualBound(prunedBound);
        return null;

        bool CanPrune(double bound)
        {
            var canPrune = mip.Incumbent is not null
                && bound >= Math.Min(mip.TargetBound, mip.PrimalBound - (SameBound * Math.Abs(mip.PrimalBound)));
            prunedBound = canPrune ? Math.Min(prunedBound, bound) : prunedBound;
            return canPrune;
        }
    }

    // At a degenerate vertex the edges have no length and mislead, so every other level does without them.
    private IEnumerable<double[]> ThinDirections(ExactRelaxation relaxation, double bound, int depth) =>
        depth % 2 == 0 ? [] : ReduceAndSplit.ThinDirections(relaxation, mip.PrimalBound - bound, budget);

    // The deepest of the best parts, unless it has stalled.
    private Part Take(List<Part> open, double least)
    {
        budget.Spend(open.Count);
        var best = open.Where(part => part.Bound == least || part.Bound <= least + (SameBound * Math.Abs(least)))
            .MinBy(part => part.Depth > 2 * (lp.ColumnCount + StalledDepth) ? part.Depth : -part.Depth)!;
        open.Remove(best);
        return best;
    }

    private static double BoundOf(ExactProgram program, ExactRelaxation relaxation)
    {
        if (relaxation.Ray is not null)
            return double.NegativeInfinity;
        return program.RoundedUp(program.Objective, relaxation.Values[program.Objective]).Approximation;
    }

    private sealed record Part(ExactProgram Program, double Bound, int Depth);
}
