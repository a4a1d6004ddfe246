// Three fits to data with outliers: L1 ignores them, least squares leans towards them, and L-infinity follows them.
//
//   dotnet run --project examples/l1-fitting [DATA.csv [RESPONSE [PREDICTOR ...]]]
//
// The response is by default the column y, or else the first numeric column. The predictors are by default all the other numeric columns.
using Halfspace;
using static Halfspace.Functions;

var table = Input.Tables([.. args.Take(1)], "points.csv")[0];
var response = args.Length > 1 ? table.Column(args[1]) : table.Find("y") ?? table.NumericColumns.FirstOrDefault() ?? table.Column("y");
string[] predictors = args.Length > 2 ? [.. args[2..].Select(name => table.Column(name))] : [.. table.NumericColumns.Except([response])];
if (predictors.Length == 0)
    Input.Stop($"There is no numeric column to fit '{response}' on.");
double[] y = [.. table.Rows.Select(row => row[response])];
double[][] x = [.. table.Rows.Select(row => (double[])[1, .. predictors.Select(name => row[name])])];

Line[] lines =
[
    FitLine("L1", (model, residuals) => model.Minimize(Norm1(residuals))),
    FitLine("L-infinity", (model, residuals) => model.Minimize(NormInf(residuals))),

    // Least squares is linear too: its residuals are orthogonal to every column.
    FitLine("Least squares", (model, residuals) =>
        model.AddEach(Enumerable.Range(0, x[0].Length), j => Dot(x.Select(row => row[j] / x.Length), residuals) == 0)),
];

Console.WriteLine($"Fitting {response} on {string.Join(", ", predictors)} over {y.Length} rows.\n");
Console.WriteLine($"{"",-20}{string.Concat(lines.Select(line => $"{line.Name,16}"))}");
foreach (var (j, name) in predictors.Prepend("Intercept").Index())
    Print(name, line => line.Coefficients[j]);
Print("Total error", line => line.Errors.Sum());
Print("Largest error", line => line.Errors.Max());
Console.WriteLine($"\nThe picture is {Picture.Save("l1-fitting.png", response, predictors, x, y, lines)}");

Line FitLine(string name, Action<Model, Expr[]> state)
{
    var model = new Model(name);
    var beta = model.FreeVars(x[0].Length, "beta");
    Expr[] residuals = [.. x.Zip(y, (row, observed) => Dot(row, beta) - observed)];
    state(model, residuals);
    var solution = model.Solve();
    if (solution.Status != SolveStatus.Optimal)
        Input.Stop($"The {name} fit ended as {solution.Status}.");
    return new Line(name, solution[beta], [.. solution[residuals].Select(Math.Abs)]);
}

void Print(string title, Func<Line, double> figure) => Console.WriteLine($"{title,-20}{string.Concat(lines.Select(line => $"{figure(line),16:G8}"))}");

internal sealed record Line(string Name, double[] Coefficients, double[] Errors)
{
    public double At(double[] row) => row.Zip(Coefficients, (value, coefficient) => value * coefficient).Sum();
}
