using System.Runtime.CompilerServices;

namespace Halfspace.Solver.Fitting;

/// <summary>
/// Sifting (Portnoy and Koenker, 1997; Clarkson, 1995) solves a hinge problem while pivoting on few of its hinges. A
/// random sample gives a point near the optimum. Hinges far from that point are taken to stay on their side, which
/// makes them linear, and the rest are solved exactly. Any hinge that did change side joins them, until none has; so
/// the sample affects the work but never the answer's optimality.
/// </summary>
internal sealed class Sifting(HingeProblem problem, HingeVertex vertex, SolveContext context)
{
    private const int HingesInBatch = 256;

    private readonly bool[] isWorking = new bool[problem.Count];
    private readonly double[] sampleOptimum = new double[problem.VariableCount];

    // What the last sift ended with, from which the next can start.
    private (WorkingSet Set, LinearPart Linear)? split;

    /// <summary>Solves, calling <paramref name="report"/> each time that every hinge's side is known.</summary>
    public SolveStatus Solve(Action report)
    {
        var perturbed = new KinkTolerance(problem, context.FeasibilityTolerance, isPerturbed: true);
        var (sampleSize, constraintShare) = SampleSizes();
        var status = SolveSample(sampleSize, constraintShare, perturbed);
        if (IsFinal(status))
            return status;
        ChooseBand(sampleSize, perturbed);
        report();
        status = Sift(perturbed, report);
        if (IsFinal(status))
            return status;
        var exact = new KinkTolerance(problem, context.FeasibilityTolerance, isPerturbed: false);
        status = Sift(exact, report);
        var isVertex = !Arrays.Any(
            problem.VariableCount, l => vertex.Tight[l] == HingeVertex.Pinned && problem.NeedsKink[l]);
        if (status != SolveStatus.Optimal || isVertex)
            return status;

        // The kink that a pinned variable needs is outside the working set.
        Array.Fill(isWorking, true);
        split = null;
        return Sift(exact, report);
    }

    // Infeasibility is final, since a subset of the constraints, perturbed outwards, is a relaxation.
    private static bool IsFinal(SolveStatus status) => status is not (SolveStatus.Optimal or SolveStatus.Unbounded);

    /// <summary>
    /// With k variables, a sample of s out of n hinges misplaces about n √(k/s) of finite weight, and violates about n
    /// k/s constraints. These sizes, the second as a share of all constraints, balance that against the sample itself.
    /// </summary>
    private (double Size, double ConstraintShare) SampleSizes()
    {
        var size = (double)problem.VariableCount;
        var constraints = 0;
        for (var i = 0; i < problem.Count; i++)
            constraints += problem[i].IsConstraint ? 1 : 0;
        var finite = problem.Count - constraints;
        return (Math.Min(finite, (20 * size) + Math.Cbrt(size * finite * finite)),
            ((10 * size) + Math.Sqrt(size * constraints)) / constraints);
    }

    /// <summary>
    /// Draws each hinge with a chance in proportion to its weight, and raises the weight to make up for those left out.
    /// The cost holds about the same share of every hinge's slope (a half for absolute values); scaling only what
    /// differs from that share keeps the sample's variance least.
    /// </summary>
    private SolveStatus SolveSample(double sampleSize, double constraintShare, KinkTolerance tolerance)
    {
        var totalWeight = 0.0;
        var totalSlope = new double[problem.VariableCount];
        for (var i = 0; i < problem.Count; i++)
        {
            InterruptionPoller.AtStep(i, context);
            if (problem[i].IsConstraint)
                continue;
            totalWeight += problem[i].Weight;
            Vectors.FusedAddMultiple(totalSlope, problem[i].Weight, problem.Slope(i));
        }

        var share = Vectors.FusedDot(totalSlope, totalSlope) is > 0 and var squared
            ? Math.Clamp(Vectors.FusedDot(totalSlope, problem.Cost) / squared, 0, 1)
            : 0;
        double[] cost = [.. problem.Cost];
        Vectors.FusedAddMultiple(cost, -share, totalSlope);
        var hinges = new List<int>();
        var weights = new List<double>();
        for (var i = 0; i < problem.Count; i++)
        {
            InterruptionPoller.AtStep(i, context);
            var hinge = problem[i];
            var chance = hinge.IsConstraint ? constraintShare : hinge.Weight * sampleSize / totalWeight;
            if (!(KinkTolerance.Uniform(i) < chance) && vertex.Sides[i] != Side.Tight)
                continue;
            hinges.Add(i);
            weights.Add(Math.Max(hinge.Weight, totalWeight / Math.Max(sampleSize, 1)));
            if (hinge.IsConstraint)
                isWorking[i] = true;
            else
                Vectors.FusedAddMultiple(cost, share * weights[^1], problem.Slope(i));
        }

        var linear = new LinearPart(cost, Vectors.Norm1(problem.Cost) + totalWeight);
        return new HingeSimplex(
            problem, new WorkingSet(problem, [.. hinges], [.. weights], context), linear, vertex, tolerance)
            .Solve(context);
    }

    /// <summary>
    /// Finds every hinge's side at the sample's optimum. The nearest hinges and the violated constraints go into the
    /// working set.
    /// </summary>
    private void ChooseBand(double sampleSize, KinkTolerance tolerance)
    {
        vertex.Point.CopyTo(sampleOptimum, 0);
        var reach = Quantile(
            i => problem[i].IsConstraint ? double.PositiveInfinity : Math.Abs(Residual(i, tolerance)), 2 * sampleSize);
        for (var i = 0; i < problem.Count; i++)
        {
            InterruptionPoller.AtStep(i, context);
            var residual = Residual(i, tolerance);
            isWorking[i] |= vertex.Sides[i] == Side.Tight
                || (problem[i].IsConstraint ? residual > 0 : Math.Abs(residual) <= reach);
            if (vertex.Sides[i] != Side.Tight)
                vertex.Sides[i] = residual > 0 ? Side.Violated : Side.Satisfied;
        }
    }

    private SolveStatus Sift(KinkTolerance tolerance, Action report)
    {
        while (true)
        {
            var (set, linear) = split ?? Split();
            split = null;
            var status = new HingeSimplex(problem, set, linear, vertex, tolerance).Solve(context);
            if (IsFinal(status))
                return status;
            if (status == SolveStatus.Unbounded && TryAdmitFirstOnRay(set.Hinges.Length / 2, tolerance))
                continue;
            var isDone = !AdmitMisplaced(tolerance, status == SolveStatus.Unbounded);
            report();
            if (!isDone)
                continue;
            split = (set, linear);
            return status;
        }
    }

    private (WorkingSet Set, LinearPart Linear) Split()
    {
        var hinges = new List<int>();
        double[] cost = [.. problem.Cost];
        var size = Vectors.Norm1(cost);
        Span<int> violated = stackalloc int[HingesInBatch];
        for (var first = 0; first < problem.Count; first += HingesInBatch)
        {
            // Half of the hinges are violated, in no pattern, so they are listed without a branch.
            InterruptionPoller.AtStep(first, context);
            var count = 0;
            for (int i = first, end = Math.Min(first + HingesInBatch, problem.Count); i < end; i++)
            {
                violated[count] = i;
                if (isWorking[i])
                    hinges.Add(i);
                else
                    count += vertex.Sides[i] == Side.Violated ? 1 : 0;
            }

            foreach (var i in violated[..count])
            {
                Vectors.FusedAddMultiple(cost, -problem[i].Weight, problem.Slope(i));
                size += problem[i].Weight;
            }
        }

        var weights = Arrays.Generate(hinges.Count, member => problem[hinges[member]].Weight);
        return (new WorkingSet(problem, [.. hinges], weights, context), new LinearPart(cost, size));
    }

    /// <summary>
    /// A ray crosses about half of all kinks, yet the first few end its descent. Admits about so many of them, in the
    /// order met from the sample's optimum; false if that would leave none out.
    /// </summary>
    private bool TryAdmitFirstOnRay(int wanted, KinkTolerance tolerance)
    {
        var parallel = KinkTolerance.Parallel * Vectors.Norm1(vertex.Edge);
        var reach = Quantile(StepToKink, wanted);
        var found = false;
        for (var i = 0; i < problem.Count && double.IsFinite(reach); i++)
        {
            InterruptionPoller.AtStep(i, context);
            if (StepToKink(i) <= reach)
                isWorking[i] = found = true;
        }

        return found;

        double StepToKink(int i) =>
            !isWorking[i] && (int)vertex.Sides[i] * Vectors.FusedDot(problem.Slope(i), vertex.Edge) is var rate
            && rate > parallel
                ? Math.Abs(tolerance.Offset(i) - Vectors.FusedDot(problem.Slope(i), sampleOptimum)) / rate
                : double.PositiveInfinity;
    }

    /// <summary>Estimates from a sample the value that a measure stays under for so many hinges.</summary>
    private double Quantile(Func<int, double> measure, double count)
    {
        const int Samples = 2000;
        var place = (int)(count / problem.Count * Samples);
        if (place >= Samples)
            return double.PositiveInfinity;
        var values = new double[Samples];
        for (var s = 0; s < Samples; s++)
            values[s] = measure((int)(KinkTolerance.Uniform(s) * problem.Count));
        return values[Arrays.SortedBy(Arrays.Range(0, Samples), s => values[s])[place]];
    }

    /// <summary>
    /// Adds to the working set each hinge that is not on its supposed side, at the vertex or anywhere along its ray,
    /// and tells whether there was one.
    /// </summary>
    private bool AdmitMisplaced(KinkTolerance tolerance, bool hasRay)
    {
        var pointSize = Vectors.Norm1(vertex.Point);
        var parallel = KinkTolerance.Parallel * Vectors.Norm1(vertex.Edge);
        var found = false;
        for (var i = 0; i < problem.Count; i++)
        {
            InterruptionPoller.AtStep(i, context);
            if (isWorking[i])
                continue;
            var sign = (int)vertex.Sides[i];
            if (sign * Residual(i, tolerance) is < 0 and var distance && distance < -tolerance.At(i, pointSize))
            {
                vertex.Sides[i] = (Side)(-sign);
                isWorking[i] = true;
                found = true;
            }
            else if (hasRay && sign * Vectors.FusedDot(problem.Slope(i), vertex.Edge) > parallel)
            {
                isWorking[i] = found = true;
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Residual(int hinge, KinkTolerance tolerance) =>
        tolerance.Offset(hinge) - Vectors.FusedDot(problem.Slope(hinge), vertex.Point);
}
