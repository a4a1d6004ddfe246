namespace Halfspace.Analyzers.Tests.Rules;

public class VariableAsNumberRuleTests
{
    [Theory]
    [InlineData("m.Minimize(⟦Math.Abs(x - 1)⟧);")]
    [InlineData("m.Minimize(⟦Math.Sqrt(x)⟧);")]
    [InlineData("m.Minimize(⟦Math.Max(0, x)⟧ + ⟦System.Math.Min(x, y)⟧);")]
    [InlineData("m.Add(⟦Math.Pow(x, 2)⟧ + ⟦Math.Sqrt(y)⟧ + ⟦Math.Log(z)⟧ <= 1);")]
    [InlineData("m.Minimize(⟦MathF.Exp(x)⟧ + ⟦double.Abs(y)⟧);")]
    [InlineData("m.Minimize(items.Sum(i => ⟦Math.Abs(xs[i] - i)⟧));")]
    [InlineData("m.Minimize(⟦x ^ 2⟧);")]
    [InlineData("var d = ⟦(double)x⟧;")]
    [InlineData("var d = ⟦(int)(x + y)⟧;")]
    [InlineData("double d = ⟦x⟧;")]
    [InlineData("var d = ⟦Convert.ToDouble(x)⟧;")]
    [InlineData("double total = 0; ⟦total += 2*x⟧;")]
    public Task Fires(string code) => Snippet.Reports("HS0003", code);

    [Theory]
    [InlineData("m.Minimize(Math.Abs(unknown)*Abs(x) + Math.Pow(2, n)*y + (n ^ 2));")]
    [InlineData("var s = m.Solve(); Console.WriteLine(Math.Sqrt(s[x]) + (int)s[y] + Convert.ToInt32(s[z]));")]
    [InlineData("Console.WriteLine(Convert.ToString(x) + (Expr)y + (object)z);")]
    [InlineData("double total = 0; total += x.Lower;")]
    public Task Leaves_right_code_alone(string code) => Snippet.IsRight(code);

    [Theory]
    [InlineData("m.Minimize(Math.Abs());")]
    [InlineData("m.Minimize(Math.Abs(undefined));")]
    [InlineData("m.Minimize(Math.Ab(x));")]
    [InlineData("m.Minimize(items.Sum(i => { undefined(); return xs[i]; }));")]
    [InlineData("m.Minimize(⟦Math.Max(x, )⟧);")]
    public Task Reports_only_what_is_certain_in_half_typed_code(string code) => Snippet.Reports("HS0003", code);
}
