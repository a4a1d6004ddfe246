using Halfspace.Solver.Checks;
using Halfspace.Solver.Fitting;
using static Halfspace.Functions;

namespace Halfspace.Solver.Tests.Fitting;

public class FitSolverTests
{
    /// <summary>The ways in which a loss of the residuals may be written.</summary>
    private static readonly Dictionary<string, Func<Model, Expr[], Expr>> Losses = new()
    {
        ["sum"] = (_, r) => Norm1(r),
        ["weighted sum"] = (_, r) => Sum(r.Select((e, i) => i % 7 * (i % 50 == 1 ? 300 : 0.3) * Abs(e))),
        ["quantile"] = (_, r) => r.Sum(e => Abs(e) / 2 + 0.48 * e),
        ["quantile as a max"] = (_, r) => r.Sum(e => Max(0.3 * e, -0.7 * e)),
        ["quantile as two hinges"] = (_, r) => r.Sum(e => 0.3 * Max(e, 0) + 0.7 * Max(-e, 0)),
        ["split"] = (m, r) => r.Sum(e => Split(m, e)),
        ["splits that differ in one number"] = (m, r) => Sum(r.Length, i => VariedSplit(m, r[i], i % 10)),
        ["two inequalities"] = (m, r) => r.Sum(e => Envelope(m, m.Var(), e)),
        ["two inequalities, free"] = (m, r) => r.Sum(e => Envelope(m, m.FreeVar(), e)),
        ["named residuals"] = (m, r) => r.Sum(e => Abs(Named(m, e))),
        ["steps"] = (m, r) => r.Sum(e => Steps(m, e)),
        ["max"] = (_, r) => NormInf(r),
        ["max of splits"] = (m, r) => Max(r.Select(e => Split(m, e)).ToArray()),
        ["max of two inequalities"] = (m, r) => Max(r.Select(e => Envelope(m, m.Var(), e)).ToArray()),
        ["sum and max"] = (_, r) => Norm1(r) + 20 * NormInf(r),
    };

    public static TheoryData<string> LossNames => [.. Losses.Keys];

    [Theory]
    [MemberData(nameof(LossNames))]
    public void Every_way_of_writing_a_fit_is_recognised_and_ends_in_a_proved_status(string loss)
    {
        var statuses =
            Enumerable.Range(0, 60).Select(seed => Solve(RandomFit(new Random(seed), Losses[loss])).Status).ToHashSet();
        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], statuses.Order());
    }

    [Theory]
    [InlineData("sum")]
    [InlineData("max")]
    public void Many_rows_with_rare_categories_and_a_large_constant_are_solved(string loss)
    {
        var random = new Random(1);
        var model = new Model();
        var b = model.FreeVars(12);
        var residuals = Enumerable.Range(0, 5000).Select(
            i => b[0] + (1.7e6 + i) * b[1] + (i < 30 ? b[2 + i % 10] : default(Expr)) - (3 * i + random.Next(50)));
        Assert.Equal(SolveStatus.Optimal, Solve(model.Minimize(Losses[loss](model, [.. residuals]))).Status);
    }

    [Fact]
    public void The_best_polynomial_on_a_fine_grid_has_the_error_that_Chebyshev_gives()
    {
        var model = new Model();
        var c = model.FreeVars(8);
        var grid = Enumerable.Range(0, 4001).Select(i => Math.Cos(Math.PI * i / 4000));
        model.Minimize(grid.Max(t => Abs(Dot(c.Select((_, power) => Math.Pow(t, power)), c) - Math.Pow(t, 8))));
        Near.Equal(1.0 / 128, Lower(model).ObjectiveAt(Solve(model).Values), 1e-12);
    }

    [Fact]
    public void Other_programs_are_declined()
    {
        var model = new Model();
        var x = model.FreeVars(500);
        var level = model.FreeVar();
        model.Minimize(x.Zip(x[1..]).Sum(pair => Abs(pair.First - pair.Second - level)));
        Assert.Null(FitSolver.TryRecognize(Lower(model), VertexClaim.NewContext()));
    }

    [Fact]
    public void Limits_and_progress_reach_it()
    {
        var model = new Model();
        var a = model.FreeVar();
        var b = model.FreeVar();
        var lp = Lower(model.Minimize(Enumerable.Range(0, 101).Sum(i => Abs(a * i + b - 2 * i - (i == 50 ? 7.5 : 0)))));
        LpResult SolveWith(SolveContext context) => FitSolver.TryRecognize(lp, context).Solve(context);

        var limited = new SolveContext(new SolveOptions { IterationLimit = 1 });
        Assert.Equal((SolveStatus.IterationLimit, 1), (SolveWith(limited).Status, limited.Iterations));
        Assert.Throws<SolveInterruptedException>(
            () => SolveWith(new SolveContext(SolveOptions.Default, new CancellationToken(true))));
        var log = new StringWriter();
        SolveWith(new SolveContext(new SolveOptions { Log = log }));
        Assert.Matches(@"DualSimplex +\d+ +7\.5 ", log.ToString());
    }

    [Fact]
    public void The_duals_are_refined_beyond_double_precision()
    {
        // Least absolute deviations: two free coefficients, then a surplus and a shortfall for each row.
        const int Rows = 41;
        var random = new Random(1);
        var matrix = SparseMatrix.FromEntries(Rows, 2 + (2 * Rows), Enumerable.Range(0, Rows).SelectMany(i =>
            new[] { (i, 0, 1), (i, 1, random.NextDouble()), (i, 2 + i, 1), (i, 2 + Rows + i, -1) }));
        var observed = Arrays.Generate(Rows, _ => random.NextDouble());
        double[] lower = [double.NegativeInfinity, double.NegativeInfinity, .. new double[2 * Rows]];
        var lp = new LinearProgram([0, 0, .. Vectors.Ones(2 * Rows)], matrix, observed, observed, lower).Minimized;
        var context = VertexClaim.NewContext();

        var result = FitSolver.TryRecognize(lp, context).Solve(context);

        Assert.InRange(ReducedCost.Of(matrix, 1, 0, result.Duals, result.DualTails).Value, -1e-25, 1e-25);
    }

    private static BoundedLp Lower(Model model) => model.Lower().Lp;

    private static LpResult Solve(Model model)
    {
        var lp = Lower(model);
        var context = VertexClaim.NewContext();
        var solver = FitSolver.TryRecognize(lp, context);
        Assert.NotNull(solver);
        var result = solver.Solve(context);
        VertexClaim.AssertProved(lp, result);
        return result;
    }

    /// <summary>
    /// Data that may be tied, exact or collinear, with bounds and side constraints that may clash, and a tilt that may
    /// have no end.
    /// </summary>
    private static Model RandomFit(Random random, Func<Model, Expr[], Expr> loss)
    {
        var isWhole = random.Next(2) == 0;
        var noise = random.Next(4);
        var isCollinear = random.Next(4) == 0;
        double Number() => isWhole ? random.Next(-2, 3) : (4 * random.NextDouble()) - 2;
        var model = new Model();
        var x = Enumerable.Range(0, random.Next(1, 6)).Select(_ => random.Next(8) switch
        {
            0 => model.Var(),
            1 => model.Var(lower: -1, upper: random.Next(-1, 2)),
            2 => model.Var(lower: double.NegativeInfinity, upper: 0.5),
            _ => model.FreeVar(),
        }).ToArray();

        var residuals = new Expr[random.Next(150, 300)];
        for (var i = 0; i < residuals.Length; i++)
        {
            double[] row = [.. x.Select(_ => Number())];
            row[^1] = isCollinear ? 0.3 * row[0] : row[^1];
            residuals[i] = row.Sum() + (noise * Number()) - Dot(row, x);
        }

        for (var sides = random.Next(2) * random.Next(4); sides > 0; sides--)
        {
            var side = Dot([.. x.Select(_ => Number())], x) + (0.1 * x[0]);
            model.Add(random.Next(
                4) switch
            { 0 => side == Number(), 1 => -1 <= side <= 1, 2 => Norm1(x[..1]) <= 0.5, _ => side >= 3 });
        }

        return model.Minimize(loss(model, residuals) + (random.Next(6) == 0 ? 1e5 * x[0] : 0));
    }

    private static Expr Split(Model model, Expr residual)
    {
        var over = model.Var();
        var under = model.Var();
        model.Add(residual == over - under);
        return over + under;
    }

    private static Expr VariedSplit(Model model, Expr residual, int variation)
    {
        var above = model.Var(lower: variation == 1 ? 0.5 : 0);
        var below = model.Var();
        var difference = ((variation == 3 ? 4 : 1) * above) - below;
        model.Add(variation == 5 ? residual <= difference : residual == difference);
        return above + ((variation == 7 ? 3 : 1) * below);
    }

    private static Expr Envelope(Model model, Variable size, Expr residual)
    {
        model.SubjectTo(residual <= size).SubjectTo(residual >= -size);
        return size;
    }

    private static Expr Named(Model model, Expr residual)
    {
        var error = model.FreeVar();
        model.Add(error == residual);
        return error;
    }

    // A loss that steepens in steps, each a bounded variable.
    private static Expr Steps(Model model, Expr residual)
    {
        var little = model.Var(upper: 0.5);
        var more = model.Var(upper: 1);
        var over = model.Var();
        var under = model.Var();
        model.Add(residual == little + more + over - (2 * under));
        return (0.2 * little) + (0.6 * more) + over + under;
    }
}
