namespace Halfspace.Solver.Fitting;

/// <summary>
/// The state of a solve of a <see cref="HingeProblem"/>, which passes from each subproblem to the next.
/// </summary>
internal sealed class HingeVertex
{
    /// <summary>
    /// In place of a tight hinge: the variable of the same position is held at zero. Collinear variables stay so.
    /// </summary>
    public const int Pinned = -1;

    /// <summary>Starts with the given hinges tight, one for each variable.</summary>
    public HingeVertex(HingeProblem problem, int[] tight)
    {
        Tight = tight;
        Sides = Arrays.Filled(problem.Count, Side.Satisfied);
        foreach (var hinge in tight)
        {
            if (hinge != Pinned)
                Sides[hinge] = Side.Tight;
        }

        Point = new double[tight.Length];
        Multipliers = new double[tight.Length];
        Edge = new double[tight.Length];
    }

    /// <summary>The hinges whose kinks meet at the vertex.</summary>
    public int[] Tight { get; }

    public Side[] Sides { get; }

    public double[] Point { get; }

    /// <summary>
    /// The multiplier of each tight hinge. A violated hinge has its weight; in a proof of infeasibility, a violated
    /// constraint has 1.
    /// </summary>
    public double[] Multipliers { get; }

    /// <summary>The direction of the last step; a ray when the problem is unbounded.</summary>
    public double[] Edge { get; }

    /// <summary>
    /// Finds the point and every hinge's side from the tight hinges alone, for a solve that was stopped midway. False
    /// when they are dependent.
    /// </summary>
    public bool TryLocate(HingeProblem problem, SolveContext context)
    {
        var basis = new EdgeBasis(problem, Tight, []);
        if (!basis.TryInvert())
            return false;
        basis.Solve(Array.ConvertAll(Tight, hinge => hinge == Pinned ? 0 : problem[hinge].Offset), Point);
        for (var i = 0; i < Sides.Length; i++)
        {
            InterruptionPoller.AtStep(i, context);
            var isViolated = problem[i].Offset > Vectors.FusedDot(problem.Slope(i), Point);
            if (Sides[i] != Side.Tight)
                Sides[i] = isViolated ? Side.Violated : Side.Satisfied;
        }

        return true;
    }
}
