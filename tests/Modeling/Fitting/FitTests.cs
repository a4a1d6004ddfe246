using System.Globalization;

namespace Halfspace.Tests.Fitting;

public class FitTests
{
    private static readonly double[][] Line = [[0], [1], [2], [3], [4]];

    [Fact]
    public void L1_ignores_an_outlier()
    {
        var fit = Fit.L1(Line, [1, 3, 25, 7, 9]);
        Near.Equal([1, 2, 20], [fit.Intercept, fit.Coefficients.Single(), fit.Loss]);
        Near.Equal([0, 0, 20, 0, 0], fit.Residuals);
        Assert.Equal("y = 1 + 2 x[0] (loss 20)", fit.ToString());
    }

    [Fact]
    public void LInfinity_shares_an_outlier_out()
    {
        var fit = Fit.LInfinity(Line, [1, 3, 25, 7, 9]);
        Near.Equal([11, 2, 10], [fit.Intercept, fit.Coefficients.Single(), fit.Loss]);
    }

    [Fact]
    public void Without_columns_a_quantile_fit_is_the_quantile()
    {
        var fit = Fit.Quantile([[], [], [], [], []], [5, 1, 4, 2, 3], 0.7);
        Near.Equal([4, 0.7 + (0.3 * 6)], [fit.Intercept, fit.Loss]);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(2000)]
    public void Collinear_constant_and_zero_columns_change_nothing(int count)
    {
        var random = new Random(count);
        double[] x = [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];
        double[] y = [.. x.Select(value => value + random.NextDouble())];
        double[][] plain = [.. x.Select(value => new[] { value })];
        double[][] padded = [.. x.Select(value => new[] { value, 0.1 * value, 3, 0, 1 - value })];
        Near.Equal(Fit.L1(plain, y).Loss, Fit.L1(padded, y).Loss);
        Near.Equal(Fit.LInfinity(plain, y).Loss, Fit.LInfinity(padded, y).Loss);
        Near.Equal(Fit.Quantile(plain, y, 0.2).Loss, Fit.Quantile(padded, y, 0.2).Loss);
    }

    [Fact]
    public void Bad_data_is_refused_with_its_row()
    {
        static string Refusal(double[][] rows, double[] y) => Assert.Throws<ArgumentException>(() => Fit.L1(rows, y)).Message;
        Assert.StartsWith("Row 2 has 2 values, but row 0 has 1.", Refusal([[1], [2], [3, 4]], [1, 2, 3]));
        Assert.StartsWith("Row 1 has NaN in column 0", Refusal([[1], [double.NaN]], [1, 2]));
        Assert.StartsWith("Row 1 has Infinity in column 0", Refusal([[1], [double.PositiveInfinity]], [1, 2]));
        Assert.StartsWith("Row 1 is null", Refusal([[1], null], [1, 2]));
        Assert.StartsWith("Row 1 has y = NaN", Refusal([[1], [2]], [1, double.NaN]));
        Assert.StartsWith("Row 0 has y = 1E+20", Refusal([[1], [2]], [1e20, 2]));
        Assert.StartsWith("There are 2 rows, but y has 1", Refusal([[1], [2]], [1]));
        Assert.StartsWith("A fit needs at least one row", Refusal([], []));
        Assert.All([0, 1, double.NaN], tau => Assert.Throws<ArgumentOutOfRangeException>(nameof(tau), () => Fit.Quantile([[1]], [1], tau)));
    }

    [Fact]
    public void An_unfinished_fit_throws()
    {
        double[] y = [1, 3, 25, 7, 9];
        Assert.Contains("TimeLimit", Assert.Throws<InvalidOperationException>(() => Fit.L1(Line, y, new SolveOptions { TimeLimit = TimeSpan.Zero })).Message);
        Assert.Throws<OperationCanceledException>(() => Fit.L1(Line, y, cancellationToken: new CancellationToken(true)));
    }

    [DataFact]
    public void Stack_loss_has_the_known_fits()
    {
        var (rows, y) = Table("stackloss.csv", "STACKLOSS", "AIRFLOW", "WATERTEMP", "ACIDCONC");
        var fit = Fit.L1(rows, y);
        Near.Equal(42.0811594203, fit.Loss);
        Near.Equal([-39.689855, 0.831884, 0.573913, -0.060870], [fit.Intercept, .. fit.Coefficients], 1e-6);
        Near.Equal(4.74362060664, Fit.LInfinity(rows, y).Loss);
    }

    [DataFact]
    public void Engel_has_the_known_fits()
    {
        var (rows, y) = Table("engel.csv", "foodexp", "income");
        static double[] Parameters(Fit fit) => [fit.Intercept, .. fit.Coefficients];
        Near.Equal([17559.9326476, 530.159237263], [Fit.L1(rows, y).Loss, Fit.LInfinity(rows, y).Loss]);
        Near.Equal([81.482247, 0.560181], Parameters(Fit.L1(rows, y)), 1e-6);
        Near.Equal([110.141574, 0.401766], Parameters(Fit.Quantile(rows, y, 0.1)), 1e-6);
        Near.Equal([67.350872, 0.686299], Parameters(Fit.Quantile(rows, y, 0.9)), 1e-6);
    }

    [DataFact]
    public void Diamonds_have_the_known_fits_in_few_iterations()
    {
        var (rows, y) = Table("diamonds.csv", "price", "carat", "depth", "table", "x", "y", "z");
        var options = new SolveOptions { IterationLimit = 500 };
        Near.Equal([44640131.8215, 8364.17645408], [Fit.L1(rows, y, options).Loss, Fit.LInfinity(rows, y, options).Loss]);
    }

    private static (double[][] Rows, double[] Y) Table(string file, string response, params string[] columns)
    {
        var lines = File.ReadLines(TestData.PathOf("tables", file)).Select(line => line.Split(',')).ToArray();
        double Number(string[] fields, string column) => double.Parse(fields[Array.IndexOf(lines[0], $"\"{column}\"")], CultureInfo.InvariantCulture);
        return ([.. lines[1..].Select(fields => columns.Select(column => Number(fields, column)).ToArray())], [.. lines[1..].Select(fields => Number(fields, response))]);
    }
}
