namespace Halfspace.Analyzers.Tests.Rules;

public class IntegerDivisionRuleTests
{
    [Theory]
    [InlineData("m.Minimize(⟦1/2⟧*x);")]
    [InlineData("m.Minimize(x*(⟦-3/2⟧) + ⟦2*2/3⟧*unknown*y);")]
    [InlineData("m.Add(x <= ⟦7/2⟧);")]
    [InlineData("m.Add(1 <= x <= 1 + ⟦7/2⟧);")]
    [InlineData("m.Var(upper: ⟦7/2⟧);")]
    [InlineData("m.Vars(items, upper: i => ⟦7/2⟧);")]
    [InlineData("m.Minimize(Max(x, ⟦1/2⟧));")]
    [InlineData("m.Minimize(⟦1/n⟧*Sum(xs));")]
    [InlineData("const int Parts = 3; var whole = 10; m.Add(x <= ⟦whole/Parts⟧);")]
    [InlineData("double half = ⟦1/2⟧; m.Minimize(half*x);")]
    [InlineData("m.Minimize((double)(⟦1/2⟧)*x);")]
    [InlineData("Expr e = x; e *= ⟦3/2⟧;")]
    public Task Fires(string code) => Snippet.Reports("HS0008", code);

    [Theory]
    [InlineData("m.Minimize(4/2*x + 1.0/2*y + 1/2m*z + x/2 + 3*x/2);")]
    [InlineData("m.Add(x <= n/2);")]
    [InlineData("m.Add(xs[3/2] <= items[1/2]);")]
    [InlineData("m.Vars(7/2);")]
    [InlineData("m.Add(x <= (int)(7/2));")]
    [InlineData("m.Add(x <= 7/2*2);")]
    [InlineData("var pairs = 7/2; m.Add(x <= pairs);")]
    [InlineData("double half = 1/2; Console.WriteLine(half + 1/2);")]
    [InlineData("var whole = 7; whole++; m.Add(x <= whole/2);")]
    [InlineData("m.Minimize(Enumerable.Range(0, 7/2).Sum(i => xs[i]));")]
    public Task Leaves_right_code_alone(string code) => Snippet.IsRight(code);

    [Theory]
    [InlineData("m.Minimize(x*(1/ ));")]
    [InlineData("m.Minimize(1/0*x);")]
    [InlineData("m.Minimize(1/2*undefined);")]
    [InlineData("m.Minimize(⟦1/2⟧*x + );")]
    public Task Reports_only_what_is_certain_in_half_typed_code(string code) => Snippet.Reports("HS0008", code);
}
