namespace Halfspace.Analyzers.Tests.Rules;

public class StrictComparisonRuleTests
{
    [Theory]
    [InlineData("m.Add(⟦x < 3⟧);")]
    [InlineData("m.Add(⟦2 > x + y⟧);")]
    [InlineData("m.Add(⟦x != y⟧);")]
    [InlineData("m.Add(⟦x + 1 != 0⟧);")]
    [InlineData("m.Add(⟦⟦1 < x⟧ < 5⟧);")]
    [InlineData("m.Add(⟦1 <= x < 5⟧);")]
    [InlineData("m.Add(⟦1 < x⟧ <= 5);")]
    [InlineData("m.AddEach(items, i => ⟦xs[i] > i⟧);")]
    public Task Fires(string code) => Snippet.Reports("HS0005", code);

    [Theory]
    [InlineData("m.Add(x <= 3); m.Add(x >= y); m.Add(1 <= x + y <= 5);")]
    [InlineData("if (n < 3 && x.Lower > 0 && x.Name != y.Name && !x.Equals(y)) m.Add(x == y);")]
    [InlineData("var s = m.Solve(); Console.WriteLine(s[x] < s[y]);")]
    [InlineData("Variable? maybe = x; Console.WriteLine((object)x != (object)y && maybe != null);")]
    public Task Leaves_right_code_alone(string code) => Snippet.IsRight(code);

    [Theory]
    [InlineData("m.Add(x < );")]
    [InlineData("m.Add(x > undefined);")]
    [InlineData("m.Add(⟦x > 1⟧")]
    public Task Reports_only_what_is_certain_in_half_typed_code(string code) => Snippet.Reports("HS0005", code);
}
