using Halfspace.Solver.Checks;

namespace Halfspace.Solver.HighPrecision;

/// <summary>
/// The primal simplex method without tolerances, on the unscaled program, in double-double or rational arithmetic.
/// It starts from the basis that a lower precision ended with, and so seldom has far to go (precision boosting:
/// Applegate, Cook, Dash and Espinoza, "Exact solutions to linear programming problems", 2007).
/// </summary>
internal sealed class PreciseSimplex<T>(BoundedLp lp, Basis? start, WorkBudget budget)
    where T : struct, IScalar<T>
{
    // After this many degenerate pivots in a row, Bland's rule takes over, which cannot cycle.
    private const int DegeneratePivotsBeforeBland = 200;

    // Partial pricing looks at this many columns, and one more for each row, before it settles for the best so far.
    private const int FewestPriced = 200;

    // Limits on falling back into phase 1, and on the length of a run that could be cycling.
    private const int MostRelapses = 5;
    private const int IterationsForEachVariable = 3;

    // The share of its terms by which a reduced cost in double-double may be off.
    private const double DoubleDoubleError = 1e-22;

    private readonly PreciseVertex<T> vertex = new(lp, start, budget);

    // Columns whose reduced cost, in the current basis, is no more than the rounding of the data.
    private readonly HashSet<int> ignored = [];
    private readonly int[] violations = new int[lp.RowCount];
    private readonly T[] basicCosts = new T[lp.RowCount];
    private bool isPhaseOne;
    private T[] duals = [];
    private int degeneratePivots;
    private int nextPriced;

    private bool UsesBland => degeneratePivots >= DegeneratePivotsBeforeBland;

    /// <summary>Solves. An infeasible result keeps the point at which phase 1 ended.</summary>
    /// <exception cref="WorkExhaustedException">The budget is spent.</exception>
    /// <exception cref="SolveInterruptedException">A limit was reached, or the solve was cancelled.</exception>
    public LpResult Solve()
    {
        var relapses = 0;
        var iterationsLeft = DegeneratePivotsBeforeBland + (IterationsForEachVariable * vertex.Status.LongLength);
        ComputeDuals();
        while (Price() is var (entering, reducedCost))
        {
            var column = vertex.TableauColumn(entering);
            var rounding = RoundingOfData(entering, column);
            if (Math.Abs(reducedCost.Approximation) < Capped(rounding))
            {
                ignored.Add(entering);
                continue;
            }

            if (budget.Context.StopReason is { } reason)
                throw new SolveInterruptedException(reason);
            budget.Context.Iterations++;
            if (!TryStep(entering, -reducedCost.Sign, column))
            {
                if (Math.Abs(reducedCost.Approximation) > rounding.OfCosts + rounding.OfMatrix)
                    return Unbounded(entering, -reducedCost.Sign, column);
                ignored.Add(entering);
                continue;
            }

            var wasFeasible = !isPhaseOne;
            ComputeDuals();

            // Neither happens in exact arithmetic: double-double has run out of digits.
            relapses += wasFeasible && isPhaseOne ? 1 : 0;
            if (relapses > MostRelapses || (!default(T).IsExact && --iterationsLeft < 0))
                return vertex.ToResult(SolveStatus.NumericalFailure);
        }

        var y = vertex.Heads(duals);
        var tails = vertex.Tails(duals);
        if (!default(T).IsExact && HasLostReducedCost(y, tails))
            return vertex.ToResult(SolveStatus.NumericalFailure);
        return isPhaseOne
            ? vertex.ToResult(SolveStatus.Infeasible) with { Farkas = y }
            : vertex.ToResult(SolveStatus.Optimal) with { Duals = y, DualTails = tails };
    }

    // A running error estimate can be far too high, and take a true reduced cost for zero. A plain sum shows that.
    private bool HasLostReducedCost(double[] y, double[] tails)
    {
        for (var j = 0; j < vertex.Status.Length; j++)
        {
            budget.Spend(vertex.Matrix.Length(j));
            var status = vertex.Status[j];
            if (vertex.Lower[j] == vertex.Upper[j] || ignored.Contains(j)
                || (isPhaseOne && status == BasisStatus.Basic))
            {
                continue;
            }

            var (value, size) = ReducedCost.Of(vertex.Matrix, j, isPhaseOne ? 0 : vertex.Cost[j], y, tails);
            if (Math.Abs(value) > DoubleDoubleError * size
                && status != (value > 0 ? BasisStatus.AtLower : BasisStatus.AtUpper))
            {
                return true;
            }
        }

        return false;
    }

    // Phase 1 minimises the sum of the violations.
    private void ComputeDuals()
    {
        for (var k = 0; k < violations.Length; k++)
            violations[k] = vertex.Violation(k);
        isPhaseOne = Array.Exists(violations, side => side != 0);
        for (var k = 0; k < basicCosts.Length; k++)
            basicCosts[k] = Scalar.Of<T>(isPhaseOne ? violations[k] : vertex.Cost[vertex.Basic[k]]);
        duals = vertex.Factors.SolveTransposed(basicCosts, duals);
        ignored.Clear();
    }

    // Dantzig's rule, with each column scaled to a largest entry of 1.
    private (int Column, T ReducedCost)? Price()
    {
        (int, T)? best = null;
        var bestMerit = -1.0;
        var count = vertex.Status.Length;
        var enough = UsesBland ? 0 : FewestPriced + lp.RowCount;
        nextPriced = UsesBland ? 0 : nextPriced;
        for (var seen = 0; seen < count && (best is null || seen < enough); seen++)
        {
            var j = nextPriced;
            nextPriced = (nextPriced + 1) % count;
            budget.Spend(1);
            if (vertex.Status[j] == BasisStatus.Basic || vertex.Lower[j] == vertex.Upper[j] || ignored.Contains(j))
                continue;
            var reducedCost = vertex.Factors.SubtractDot(Scalar.Of<T>(isPhaseOne ? 0 : vertex.Cost[j]), j, duals);
            if (reducedCost.Sign == 0
                || vertex.Status[j] == (reducedCost.Sign > 0 ? BasisStatus.AtLower : BasisStatus.AtUpper))
            {
                continue;
            }

            var merit = Math.Abs(reducedCost.Approximation) / Vectors.Largest(vertex.Matrix.Values(j));
            if (best is null || merit > bestMerit)
            {
                best = (j, reducedCost);
                bestMerit = merit;
            }
        }

        return best;
    }

    // The matrix's part is capped, since huge duals would excuse any reduced cost, and in phase 1 even a tiny reduced
    // cost may remove a violation that is as tiny.
    private double Capped((double OfCosts, double OfMatrix) rounding) => isPhaseOne
        ? Math.Min(rounding.OfMatrix, SumOfViolations() / CertificateCleanup.SafetyFactor(isStrict: true))
        : rounding.OfCosts + Math.Min(rounding.OfMatrix, budget.Context.Options.OptimalityTolerance);

    // How much of a reduced cost the rounding of the user's decimals explains, as on a cycle with costs 0.1, 0.2
    // and −0.3. Following such an edge would lead to values of 1e16, or to a ray that the user's numbers do not have.
    private (double OfCosts, double OfMatrix) RoundingOfData(int entering, T[] column)
    {
        var costError = 0.0;
        var matrixError = 0.0;
        Add(entering, 1);
        for (var position = 0; position < column.Length; position++)
        {
            if (column[position].Sign != 0)
                Add(vertex.Basic[position], Math.Abs(column[position].Approximation));
        }

        return (costError, matrixError);

        void Add(int j, double rate)
        {
            var matrix = vertex.Matrix;
            costError += rate * DataRounding.Of(vertex.Cost[j]);
            for (var p = matrix.Start[j]; p < matrix.Start[j + 1]; p++)
            {
                if (DataRounding.Of(matrix.Value[p]) is > 0 and var error)
                    matrixError += rate * error * Math.Abs(duals[matrix.Index[p]].Approximation);
            }

            budget.Spend(matrix.Length(j));
        }
    }

    private double SumOfViolations() =>
        Enumerable.Range(0, lp.RowCount).Where(position => violations[position] != 0).Sum(position =>
        {
            var bound = (violations[position] > 0 ? vertex.Upper : vertex.Lower)[vertex.Basic[position]];
            return Math.Abs((vertex.BasicValue[position] - Scalar.Of<T>(bound)).Approximation);
        });

    // The textbook ratio test, then the pivot or the bound flip. False if nothing blocks.
    private bool TryStep(int entering, int direction, T[] column)
    {
        T? shortest = double.IsFinite(vertex.Upper[entering] - vertex.Lower[entering])
            ? Scalar.Of<T>(vertex.Upper[entering]) - Scalar.Of<T>(vertex.Lower[entering])
            : null;
        var leaving = -1;
        var leavesAtUpper = false;
        for (var position = 0; position < column.Length; position++)
        {
            var move = -direction * column[position].Sign;
            if (move == 0 || move == violations[position])
                continue;
            var isUpper = violations[position] == 0 ? move > 0 : violations[position] > 0;
            var bound = (isUpper ? vertex.Upper : vertex.Lower)[vertex.Basic[position]];
            if (double.IsInfinity(bound))
                continue;
            var ratio = (vertex.BasicValue[position] - Scalar.Of<T>(bound)) / column[position];
            ratio = direction > 0 ? ratio : -ratio;
            budget.Spend(3 * ratio.Cost);
            var order = shortest is { } known ? (ratio - known).Sign : -1;
            if (order < 0 || (order == 0 && leaving >= 0 && WinsTie(position, leaving, column)))
            {
                shortest = ratio;
                leaving = position;
                leavesAtUpper = isUpper;
            }
        }

        if (shortest is not { } length)
            return false;
        var step = direction > 0 ? length : -length;
        degeneratePivots = step.Sign == 0 ? degeneratePivots + 1 : 0;
        vertex.Move(column, step);
        if (leaving < 0)
            vertex.Status[entering] = direction > 0 ? BasisStatus.AtUpper : BasisStatus.AtLower;
        else
            vertex.Exchange(entering, column, step, leaving, leavesAtUpper ? BasisStatus.AtUpper : BasisStatus.AtLower);
        return true;
    }

    private bool WinsTie(int position, int rival, T[] column) => UsesBland
        ? vertex.Basic[position] < vertex.Basic[rival]
        : Math.Abs(column[position].Approximation) > Math.Abs(column[rival].Approximation);

    private LpResult Unbounded(int entering, int direction, T[] column)
    {
        var ray = new double[vertex.Status.Length];
        ray[entering] = direction;
        for (var position = 0; position < column.Length; position++)
            ray[vertex.Basic[position]] = -direction * column[position].Approximation;

        // The sum of the violations cannot fall for ever, so in phase 1 the arithmetic has failed.
        var status = isPhaseOne ? SolveStatus.NumericalFailure : SolveStatus.Unbounded;
        return vertex.ToResult(status) with { Ray = ray[..lp.ColumnCount] };
    }
}
