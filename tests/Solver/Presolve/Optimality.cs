using Halfspace.Solver.Checks;
using Halfspace.Solver.Presolve;
using Halfspace.Solver.Scaling;
using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Tests.Presolve;

/// <summary>Solves with the simplex alone, so that no second attempt can hide a fault of postsolve, and tests what comes back.</summary>
internal static class Optimality
{
    public static SolveContext NewContext() => new(new SolveOptions());

    public static Presolved RunPresolve(BoundedLp lp) => Presolver.Run(lp, NewContext());

    public static LpResult RunSimplex(BoundedLp lp, Basis start = null, SolveContext context = null)
    {
        var scaler = Scaler.For(lp);
        var solver = new SimplexSolver(scaler.Apply(), context ?? NewContext());
        if (start is not null)
            solver.SetBasis(start);
        solver.Solve();
        return scaler.Recover(solver.Result());
    }

    public static bool IsProved(BoundedLp lp, LpResult result) => new ResultCheck(lp, new SolveOptions()).Confirm(result) is not null;

    /// <summary>The result is optimal, and its basis is a vertex at that point from which the simplex has nothing to do.</summary>
    public static void AssertOptimalVertex(BoundedLp lp, LpResult result)
    {
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.True(IsProved(lp, result), "The point and duals are not optimal.");
        Assert.Equal(lp.RowCount, result.Basis.Columns.Concat(result.Basis.Rows).Count(status => status == BasisStatus.Basic));
        for (var j = 0; j < lp.ColumnCount; j++)
        {
            var (status, bounds) = (result.Basis.Columns[j], new BoundPair(lp.ColumnLower[j], lp.ColumnUpper[j]));
            Assert.True(status != BasisStatus.Free || bounds.IsFree, $"Column {j} has a bound, but is nonbasic at none.");
            if (status != BasisStatus.Basic)
                Near.Equal(bounds.At(status), result.Values[j]);
        }

        var context = NewContext();
        var again = RunSimplex(lp, result.Basis, context);
        Assert.Equal((SolveStatus.Optimal, 0L), (again.Status, context.Iterations));
        Near.Equal(lp.ObjectiveAt(result.Values), lp.ObjectiveAt(again.Values), 1e-7);
    }

    /// <summary>Every kind of optimal result of the reduced program comes back optimal. Returns the objective.</summary>
    public static double AssertRecovers(BoundedLp lp, Presolved presolved, LpResult reduced)
    {
        var vertex = presolved.Recover(reduced);
        AssertOptimalVertex(lp, vertex);
        var objective = lp.ObjectiveAt(vertex.Values);
        Near.Equal(objective, presolved.Reduced.ObjectiveAt(reduced.Values), 1e-7);

        var withoutBasis = presolved.Recover(reduced with { Basis = null });
        Assert.Null(withoutBasis.Basis);
        Assert.True(IsProved(lp, withoutBasis), "Without a basis, the point and duals are not optimal.");

        var valuesAlone = presolved.Recover(reduced with { Basis = null, Duals = null });
        Assert.Null(valuesAlone.Duals);
        Assert.True(IsProved(lp, valuesAlone with { Duals = vertex.Duals }), "Without duals, the point is not optimal.");
        return objective;
    }
}
