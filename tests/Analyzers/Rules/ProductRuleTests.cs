namespace Halfspace.Analyzers.Tests.Rules;

public class ProductRuleTests
{
    [Theory]
    [InlineData("m.Add(⟦x*y⟧ <= 1);")]
    [InlineData("m.Minimize(⟦(x + 1)*(y - 2)⟧);")]
    [InlineData("m.Minimize(3 + ⟦2*x*Abs(y)⟧);")]
    [InlineData("m.Minimize(⟦x*y⟧*z);")]
    [InlineData("Expr e = x; ⟦e *= y⟧;")]
    [InlineData("m.Minimize(items.Sum(i => ⟦xs[i]*xs[i]⟧));")]
    [InlineData("m.Minimize(xs.Sum(v => ⟦v*v⟧));")]
    [InlineData("m.AddEach(items, i => ⟦xs[i]*y⟧ <= i);")]
    [InlineData("m.AddEach(items, i => items.Sum(j => ⟦xs[i]*xs[j]⟧) <= 1);")]
    [InlineData("var products = from v in xs select ⟦v*y⟧;")]
    public Task Fires(string code) => Snippet.Reports("HS0001", code);

    [Theory]
    [InlineData("m.Add(2*x + y*3 + 1.5m*z + unknown*n*x <= 1);")]
    [InlineData("Expr e = x; e *= 2;")]
    [InlineData("var s = m.Solve(); Console.WriteLine(s[x]*s[y]*x);")]
    public Task Leaves_right_code_alone(string code) => Snippet.IsRight(code);

    [Theory]
    [InlineData("m.Add(x* );")]
    [InlineData("m.Add(x*undefined <= 1);")]
    [InlineData("m.Add(⟦x*y⟧ <=")]
    public Task Reports_only_what_is_certain_in_half_typed_code(string code) => Snippet.Reports("HS0001", code);

    [Fact]
    public async Task Leaves_an_operator_of_the_users_own_alone()
    {
        var compilation = UserProject.Compile(Snippet.Prelude + """
            m.Minimize(x*y);
            static class Products
            {
                extension(Variable) { public static Expr operator *(Variable a, Variable b) => a + b; }
            }
            """);
        Assert.Empty(compilation.Errors());
        Assert.Empty(await compilation.Findings());
    }
}
