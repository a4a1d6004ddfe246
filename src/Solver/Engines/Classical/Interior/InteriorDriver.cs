using static Halfspace.Solver.Classical.Algebra;

namespace Halfspace.Solver.Classical;

/// <summary>
/// Takes the iterates of an interior method until one proves a status. A method that ends without a proof and without a
/// feasible point is run again to minimise the violation of the rows, and then again with larger big-M constants.
/// </summary>
internal sealed class InteriorDriver(Problem problem, Func<Attempt, IEnumerable<Iterate>> method)
{
    // The factors on big-M constants and artificial bounds in the later attempts.
    private static readonly double[] Enlargements = [1e3, 1e6];

    // Once x is this many times the size of b it is nearly a ray, and likewise y and c for a proof of infeasibility.
    private const double Diverged = 1e7;

    // Iterates are rounded once their gap is under this share of the tolerance and they still fail the check.
    private const double RoundingShare = 1e-1;

    // Under this gap an iterate is worth rounding: at once if only a feasible point is sought, otherwise if the run
    // breaks down.
    private const double Near = 1e-5;

    private readonly StandardLp lp = problem.Lp;
    private readonly Purification purification = new(problem);
    private double[]? ray;

    public static LpResult? Solve(Problem problem, Func<Attempt, IEnumerable<Iterate>> method) =>
        new InteriorDriver(problem, method).Solve();

    private LpResult? Solve()
    {
        // The user's duals may rest on any of the rows, so with those all rows stay.
        var duals = problem.StartDuals();
        var first = new Attempt(
            problem,
            duals is null ? lp.WithoutDependentRows(problem.Context) : lp,
            StartingPoint(),
            duals,
            Enlargement: 1);
        return Run(first, seeksOptimum: true)
            ?? (problem.FeasiblePoint is null ? Run(LeastViolation(first), seeksOptimum: false) : null)
            ?? Enlargements.Select(factor => Run(first with { Enlargement = factor }, seeksOptimum: true))
                .FirstOrDefault(result => result is not null);
    }

    // Where the user gives no positive value, a column starts at the size of the shortest solution of A x = b.
    private double[] StartingPoint()
    {
        var given = problem.StartValues();
        var usual = problem.Options.StartValue is { } value
            ? value / problem.ColumnScales
            : Filled(lp.N, Math.Max(1, purification.ShortestSolution().NormInf));
        return [.. given.Select((entry, j) => entry > 0 ? entry : usual[j])];
    }

    // Minimise e'(u + v) subject to A x + u − v = b. It has interior points, and its duals prove infeasibility if its
    // optimum is not 0.
    private Attempt LeastViolation(Attempt first)
    {
        var ones = Filled(lp.M, 1);
        var residual = lp.Residual(first.X);
        var elastic = (lp with { C = new double[lp.N] }).WithColumns(
            Beside(Diagonal(ones), Diagonal(-ones)), [.. ones, .. ones]);
        var v = Filled(lp.M, 1 + (2 * residual.NormInf));
        return new Attempt(problem, elastic, [.. first.X, .. v + residual, .. v], null, Enlargement: 1);
    }

    private LpResult? Run(Attempt attempt, bool seeksOptimum)
    {
        var stall = new StallDetector(attempt);
        Stack<(double[] X, double[] Y)> near = [];
        (double Gap, double[]? X, double[]? Y) best = (double.PositiveInfinity, null, null);
        double[]? x = null, y = null;
        foreach (var iterate in method(attempt)
            .TakeWhile(iterate => double.IsFinite(iterate.X.NormInf + iterate.Y.NormInf)))
        {
            problem.Visit(seeksOptimum ? iterate : iterate with { InPhaseOne = true });
            x = iterate.X[..lp.N];
            y = iterate.Y[..lp.M];
            var gap = seeksOptimum ? iterate.Gap / problem.ObjectiveSize(x) : iterate.Gap;
            var isFeasible = problem.IsFeasible(x);
            if (!seeksOptimum && (isFeasible || (gap < Near && problem.IsFeasible(purification.Feasible(x)))))
                break;
            if (((seeksOptimum ? Optimum(x, y, gap) : null) ?? Proof(x, y, Diverged)) is { } result)
                return result;
            if (seeksOptimum && gap < Near && gap > RoundingShare * problem.Context.OptimalityTolerance)
                near.Push((x, y));
            if (seeksOptimum && gap < best.Gap)
                best = (gap, x, y);
            if (stall.HasEnded(iterate.Gap, gap) || (seeksOptimum && ray is not null))
                break;
        }

        if (x is null || y is null)
            return null;

        // A run can break down long before its gap is small, but after its best iterate has shown the optimal face.
        if (near.Count == 0 && best is (_, { } bestX, { } bestY))
            near.Push((bestX, bestY));
        if (seeksOptimum)
            near.Push((x, y));
        return near.Select(pair => purification.Optimum(pair.X, pair.Y)).FirstOrDefault(result => result is not null)
            ?? Proof(x, y, 0);
    }

    private LpResult? Optimum(double[] x, double[] y, double gap)
    {
        var tolerance = problem.Context.OptimalityTolerance;
        return gap <= RoundingShare * tolerance ? problem.Optimal(x, y) ?? purification.Optimum(x, y) : null;
    }

    // Tries x as a ray and y as Farkas multipliers, if they are the given number of times the size of the data.
    private LpResult? Proof(double[] x, double[] y, double times)
    {
        if (ray is null && lp.C.Dot(x) < 0 && x.NormInf >= times * (1 + lp.B.NormInf))
            ray = purification.Ray(x);
        if (problem.FeasiblePoint is { } point)
            return ray is null ? null : problem.Unbounded(point, ray);
        return lp.B.Dot(y) > 0 && y.NormInf >= times * (1 + lp.C.NormInf) ? purification.Infeasibility(y) : null;
    }
}
