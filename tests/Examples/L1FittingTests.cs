namespace Halfspace.Examples.Tests;

public class L1FittingTests
{
    // The points lie near y = 2 + 1.5 x, apart from three outliers.
    [Fact]
    public void Only_the_L1_line_ignores_the_outliers()
    {
        using var folder = new TempFolder();
        var run = Example.Run("l1-fitting", folder);
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(@"\nx +1\.47857\d+ +0\.975 +1\.09398\d+\n", run.Output);
        Assert.Equal("PNG"u8, File.ReadAllBytes(folder.PathOf("l1-fitting.png")).AsSpan(1, 3));
    }

    [DataFact]
    public void Fits_the_stack_loss_data()
    {
        var output = Example.Output("l1-fitting", TestData.PathOf("tables", "stackloss.csv"));
        Assert.Matches(@"Intercept +-39\.689855 +\S+ +-39\.919674\n", output);
        Assert.Matches(@"Total error +42\.081159 ", output);
        Assert.Matches(@"Largest error +\S+ +4\.7436206 ", output);
    }

    [DataFact]
    public void Fits_the_column_that_is_named() =>
        Assert.Matches(@"Total error +17559\.933 ", Example.Output("l1-fitting", TestData.PathOf("tables", "engel.csv"), "foodexp"));
}
