// The cheapest diet that meets every need, what each need costs, and why a smaller budget cannot work.
//
//   dotnet run --project examples/diet [FOODS.csv NEEDS.csv]
//
// FOODS has the columns food, cost, limit (the most servings; optional) and one for each nutrient.
// Without a cost, as in Stigler's table, a serving is what one dollar buys.
// NEEDS has the columns nutrient, minimum and maximum (optional).
using Halfspace;

var tables = Input.Tables(args, "foods.csv", "needs.csv");
var foods = tables[0].By(row => row.Text("food"));
var needs = tables[1].By(row => row.Text("nutrient"));
var price = tables[0].Find("cost", "price");
var limit = tables[0].Find("limit", "maximum", "max");
var least = tables[1].Column("minimum", "min", "daily allowance");
var most = tables[1].Find("maximum", "max");
if (price is null)
    Console.WriteLine("The foods have no cost column, so a serving is what one dollar buys.\n");

var model = new Model("diet");
var servings = model.Vars(foods.Keys, "servings", upper: f => foods[f].Optional(limit) ?? double.PositiveInfinity);
var cost = foods.Keys.Sum(f => (price is null ? 1 : foods[f][price]) * servings[f]);
Expr Intake(string nutrient) => foods.Keys.Sum(f => foods[f][nutrient] * servings[f]);
var need = model.AddEach(
    needs.Keys, n => needs[n][least] <= Intake(n) <= (needs[n].Optional(most) ?? double.PositiveInfinity), "need");

var solution = model.Minimize(cost).Solve();
if (solution.Status != SolveStatus.Optimal)
    Input.Stop($"There is no cheapest diet. {model.FindConflict()?.ToString() ?? solution.ToString()}");

Console.WriteLine($"The cheapest diet costs {Money.Of(solution.Objective)} a day.");
TextTable.Print(
    ["Food", "Servings"],
    foods.Keys.Where(f => solution[servings[f]] > 1e-9),
    f => [f, $"{solution[servings[f]]:G6}"]);

// A shadow price is what the diet costs more when the need's binding limit rises by one unit.
TextTable.Print(
    ["Nutrient", "Intake", "Shadow price"],
    needs.Keys,
    n => [n, $"{solution[Intake(n)]:G6}", Money.Of(solution.Dual(need[n]))]);

Console.WriteLine($"\n{solution.Sensitivity()}");

// A budget of just under 90 % of that cost, in whole cents, and the constraints that clash with it.
var budget = (Math.Ceiling(90 * solution.Objective) - 1) / 100;
model.Add(cost <= budget, "budget");
Console.WriteLine($"\nWith a budget of {Money.Of(budget)}:\n{model.FindConflict()}");
