using System.Numerics;

namespace Halfspace.Solver.Fitting;

/// <summary>
/// The long-step simplex method for piecewise-linear fits (Barrodale and Roberts, 1973), which is the bound-flipping
/// dual simplex method on the problem's dual. It minimises a linear cost plus the hinges of a working set: each step
/// follows the steepest edge to its lowest point, past any number of kinks. While constraints are violated, the sum of
/// their violations is minimised instead.
/// </summary>
internal sealed class HingeSimplex(
    HingeProblem problem, WorkingSet set, LinearPart linear, HingeVertex vertex, KinkTolerance tolerance)
{
    private const int ExchangesBetweenInversions = 50;

    // Optimality tolerances, relative to the gradient's terms. A slope under the first is rounding error. One under the
    // second is followed, but if no kink ends the edge, it shows collinear variables and not a ray.
    private const double Flat = 4e-15;
    private const double NearlyFlat = 10 * KinkTolerance.Parallel;

    private readonly EdgeBasis basis = new(problem, vertex.Tight, Probes(set.Hinges, problem.VariableCount));
    private readonly Breakpoints breakpoints = new(set.PaddedCount);

    // For each member. A distance is from the kink to the point, counted towards the side that the hinge is said to be
    // on. A sign is the number of that side.
    private readonly double[] signs = set.Padded(member => (int)vertex.Sides[set.Hinges[member]]);
    private readonly double[] offsets = set.Padded(member => tolerance.Offset(set.Hinges[member]));
    private readonly double[] weights = set.Padded(member => set.Weights[member]);
    private readonly double[] violationWeights = set.Padded(member => double.IsInfinity(set.Weights[member]) ? 1 : 0);
    private readonly double[] tolerances = new double[set.PaddedCount];
    private readonly double[] distances = new double[set.PaddedCount];
    private readonly double[] rates = new double[set.PaddedCount];

    // For each variable.
    private readonly double[] rightSides = new double[problem.VariableCount];
    private readonly bool[] isEdgeFlat = new bool[problem.VariableCount];

    private readonly Gradient objective = new(problem.VariableCount);
    private readonly Gradient violations = new(problem.VariableCount);
    private double toleratedSize = double.NaN;
    private bool isFeasible;

    private int MemberCount => set.Hinges.Length;

    private Gradient Current => isFeasible ? objective : violations;

    /// <summary>Each member's weight in what is being minimised.</summary>
    private double[] CurrentWeights => isFeasible ? weights : violationWeights;

    /// <summary>Moves the vertex to the optimum, or to where a proof of infeasibility or a ray starts.</summary>
    public SolveStatus Solve(SolveContext context)
    {
        // A run that gets this far is cycling on rounding errors.
        var lastIteration = context.Iterations + 1000 + (60L * problem.VariableCount) + MemberCount;

        // Phase 1 stalls where many nearly parallel constraints meet, as in a filter's stop band at the origin.
        var lastInfeasible = context.Iterations + 100 + (5L * problem.VariableCount);
        for (var needsInversion = true; context.Iterations < lastIteration;)
        {
            if (needsInversion && !TryRestart(context))
                break;
            Locate();
            if (isFeasible)
                lastInfeasible = lastIteration;
            else if (context.Iterations > lastInfeasible)
                break;
            var status = Step(context);

            // A conclusion counts only when it was drawn from a fresh inverse.
            if (status is not null
                && (basis.UpdateCount == 0
                    || status is not (SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded)))
            {
                return status.Value;
            }

            needsInversion = status is not null || basis.UpdateCount >= ExchangesBetweenInversions;
        }

        return SolveStatus.NumericalFailure;
    }

    private bool TryRestart(SolveContext context)
    {
        objective.Reset(linear.Cost, linear.Size);
        violations.Reset(new double[problem.VariableCount], 0);
        for (var member = 0; member < MemberCount; member++)
        {
            InterruptionPoller.AtStep(member, context);
            if (SideOf(member) == Side.Violated)
                AddToGradient(member, 1);
        }

        return basis.TryInvert();
    }

    /// <summary>
    /// Finds the point and which side of each kink it is on. A hinge on its kink keeps the side that it has.
    /// </summary>
    private void Locate()
    {
        for (var j = 0; j < rightSides.Length; j++)
            rightSides[j] = vertex.Tight[j] == HingeVertex.Pinned ? 0 : tolerance.Offset(vertex.Tight[j]);
        basis.Solve(rightSides, vertex.Point);
        UpdateTolerances(Vectors.Norm1(vertex.Point));
        set.Multiply(vertex.Point, distances);
        var blocks = Vectors.Blocks(distances.AsSpan());
        for (var b = 0; b < blocks.Length; b++)
        {
            var first = b * Vector<double>.Count;
            blocks[b] = new Vector<double>(signs, first) * (new Vector<double>(offsets, first) - blocks[b]);
            if (!Vector.LessThanAny(blocks[b], -new Vector<double>(tolerances, first)))
                continue;
            for (var member = first; member < first + Vector<double>.Count; member++)
            {
                if (distances[member] < -tolerances[member])
                    Flip(member);
            }
        }

        isFeasible = true;
        for (var member = 0; member < MemberCount && violations.Size > 0 && isFeasible; member++)
            isFeasible = !IsViolatedConstraint(member) || distances[member] <= tolerances[member];
        for (var member = 0; member < MemberCount && violations.Size > 0 && isFeasible; member++)
        {
            if (IsViolatedConstraint(member))
                Flip(member);
        }
    }

    private void UpdateTolerances(double pointSize)
    {
        if (pointSize <= 2 * toleratedSize && toleratedSize <= 2 * pointSize)
            return;
        toleratedSize = pointSize;
        for (var member = 0; member < MemberCount; member++)
            tolerances[member] = tolerance.At(set.Hinges[member], pointSize);
    }

    /// <summary>Moves to a better vertex and gives null, or gives the reason why not.</summary>
    private SolveStatus? Step(SolveContext context)
    {
        basis.SolveTransposed(Current.Entries, vertex.Multipliers);
        var size = Current.Size + Vectors.Norm1(vertex.Multipliers);
        Array.Clear(isEdgeFlat);
        while (ChooseEdge(Flat * size) is ( >= 0 and var position, var side, var fall))
        {
            context.ThrowIfInterrupted();
            var edgeSize = FindEdge(position, side);
            if (isFeasible && fall - breakpoints.TotalRise > NearlyFlat * size * edgeSize)
                return SolveStatus.Unbounded;
            if (breakpoints.TotalRise == 0)
            {
                isEdgeFlat[position] = true;
                continue;
            }

            return Pivot(position, side, fall - (Flat * size * edgeSize), context);
        }

        return isFeasible ? Unpin(context) : SolveStatus.Infeasible;
    }

    /// <summary>
    /// At an optimum, moves a variable that may not stay pinned along its level edge to the nearest kink.
    /// </summary>
    private SolveStatus? Unpin(SolveContext context)
    {
        for (var position = 0; position < rightSides.Length; position++)
        {
            if (vertex.Tight[position] != HingeVertex.Pinned || !problem.NeedsKink[position])
                continue;
            foreach (var side in (ReadOnlySpan<Side>)[Side.Satisfied, Side.Violated])
            {
                FindEdge(position, side);
                if (breakpoints.TotalRise != 0)
                    return Pivot(position, side, 0, context);
            }
        }

        return SolveStatus.Optimal;
    }

    /// <summary>
    /// Finds the edge that leaves a tight hinge to one side, and the kinks along it. Gives its 1-norm.
    /// </summary>
    private double FindEdge(int position, Side side)
    {
        Array.Clear(rightSides);
        rightSides[position] = -(int)side;
        basis.Solve(rightSides, vertex.Edge);
        var edgeSize = Vectors.Norm1(vertex.Edge);
        FindBreakpoints(KinkTolerance.Parallel * edgeSize);
        return edgeSize;
    }

    /// <summary>
    /// The tight hinge to leave, the side to leave it to, and the fall of the objective for each unit of its residual.
    /// </summary>
    private (int Position, Side Side, double Fall) ChooseEdge(double flat)
    {
        var best = (-1, Side.Tight, 0.0);
        var steepest = 0.0;
        for (var j = 0; j < rightSides.Length; j++)
        {
            var hinge = vertex.Tight[j];
            var multiplier = vertex.Multipliers[j];
            var fall = multiplier < 0
                ? -multiplier
                : multiplier - (hinge == HingeVertex.Pinned ? 0 : CurrentWeights[MemberOf(hinge)]);
            if (!isEdgeFlat[j] && fall > 0 && fall > flat * Vectors.Norm1(basis.Edge(j))
                && fall / basis.Length(j) is var steepness && steepness > steepest)
            {
                best = (j, multiplier < 0 ? Side.Satisfied : Side.Violated, fall);
                steepest = steepness;
            }
        }

        return best;
    }

    private void FindBreakpoints(double parallel)
    {
        set.Multiply(vertex.Edge, rates);
        var steps = Vectors.Blocks(breakpoints.Steps);
        var rises = Vectors.Blocks(breakpoints.Rises);
        var current = CurrentWeights;
        for (var b = 0; b < steps.Length; b++)
        {
            // Going a little past each kink lets the largest pivot win a tie (Harris, 1973).
            var first = b * Vector<double>.Count;
            var rate = new Vector<double>(signs, first) * new Vector<double>(rates, first);
            var distance = new Vector<double>(distances, first) + (0.5 * new Vector<double>(tolerances, first));
            var isAhead = Vector.GreaterThan(rate, new Vector<double>(parallel));
            steps[b] = Vector.MaxNative(distance, Vector<double>.Zero) / rate;
            rises[b] = Vector.ConditionalSelect(
                isAhead, new Vector<double>(current, first) * rate, Vector<double>.Zero);
        }

        breakpoints.Collect();
    }

    // Follows the edge until its breakpoints have made up for the fall. Gives a status only if a limit forbids it.
    private SolveStatus? Pivot(int position, Side side, double fall, SolveContext context)
    {
        if (context.StopReason is { } stop)
            return stop;
        var entering = breakpoints.FindMinimum(fall);
        foreach (var member in breakpoints.Passed)
            Flip(member);
        if (vertex.Tight[position] != HingeVertex.Pinned)
            Move(MemberOf(vertex.Tight[position]), side);
        Move(entering, Side.Tight);
        basis.Exchange(position, set.Hinges[entering]);
        context.Iterations++;
        return null;
    }

    // A fixed random sample of the hinges, on which the lengths of the edges are measured.
    private static int[] Probes(int[] hinges, int variableCount) => Arrays.Generate(
        Math.Min(hinges.Length, (2 * variableCount) + 16),
        s => hinges[(int)(KinkTolerance.Uniform(s) * hinges.Length)]);

    private int MemberOf(int hinge) => Array.BinarySearch(set.Hinges, hinge);

    private Side SideOf(int member) => (Side)(int)signs[member];

    private bool IsViolatedConstraint(int member) =>
        double.IsInfinity(set.Weights[member]) && SideOf(member) == Side.Violated;

    private void Flip(int member)
    {
        distances[member] = -distances[member];
        Move(member, (Side)(-(int)SideOf(member)));
    }

    private void Move(int member, Side side)
    {
        if (side == Side.Violated || SideOf(member) == Side.Violated)
            AddToGradient(member, side == Side.Violated ? 1 : -1);
        vertex.Sides[set.Hinges[member]] = side;
        signs[member] = (int)side;
    }

    private void AddToGradient(int member, int times)
    {
        var slope = problem.Slope(set.Hinges[member]);
        if (double.IsInfinity(set.Weights[member]))
            violations.AddHinge(times, slope);
        else
            objective.AddHinge(times * set.Weights[member], slope);
    }

    /// <summary>
    /// The gradient of a linear cost plus the violated hinges, with the size of its terms, which measures its rounding.
    /// </summary>
    private sealed class Gradient(int count)
    {
        public double[] Entries { get; } = new double[count];

        public double Size { get; private set; }

        public void Reset(double[] cost, double size)
        {
            cost.CopyTo(Entries, 0);
            Size = size;
        }

        public void AddHinge(double weight, ReadOnlySpan<double> slope)
        {
            Vectors.FusedAddMultiple(Entries, -weight, slope);
            Size += weight;
        }
    }
}

/// <summary>
/// A problem's cost together with the hinges that are taken to be linear, and the size of the terms that were added to
/// make it.
/// </summary>
internal readonly record struct LinearPart(double[] Cost, double Size);
