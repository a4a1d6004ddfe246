namespace Halfspace.Analyzers.Tests.Rules;

public class DivisionRuleTests
{
    [Theory]
    [InlineData("m.Add(⟦x/y⟧ <= 2);")]
    [InlineData("m.Minimize(⟦1/(x + 1)⟧);")]
    [InlineData("m.Add(⟦7 % x⟧ == 1);")]
    [InlineData("m.Add(⟦x % 2⟧ == 0);")]
    [InlineData("Expr e = x; ⟦e /= y⟧;")]
    [InlineData("m.Minimize(items.Sum(i => ⟦i/xs[i]⟧));")]
    public Task Fires(string code) => Snippet.Reports("HS0002", code);

    [Theory]
    [InlineData("m.Add(x/2 + (y + 1)/unknown <= n % 2);")]
    [InlineData("Expr e = x; e /= 2;")]
    [InlineData("var s = m.Solve(); Console.WriteLine(x/s[y]);")]
    public Task Leaves_right_code_alone(string code) => Snippet.IsRight(code);

    [Theory]
    [InlineData("m.Add(x/ );")]
    [InlineData("m.Add(x/undefined <= 1);")]
    [InlineData("m.Add(⟦x/y⟧ <=")]
    public Task Reports_only_what_is_certain_in_half_typed_code(string code) => Snippet.Reports("HS0002", code);
}
