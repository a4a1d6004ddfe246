using Halfspace.Solver.Presolve;

namespace Halfspace.Solver.Integer;

/// <summary>
/// MIP presolve. Each round runs the LP presolve, <see cref="GcdRounding"/> and then the <see cref="Steps"/>, until
/// nothing changes. The first round has only the cheap rules of the LP presolve, and <see cref="OrbitalProbing"/>.
/// </summary>
internal static class MipPresolver
{
    private const int MaxRounds = 6;

    // Steps that have found nothing run again only if the LP presolve has since removed this share of the program.
    private const double WorthwhileShrinkage = 0.05;

    // On the work clock: a round, for each entry.
    private const long RoundWork = 250;

    /// <summary>
    /// The program to search, with settings that postsolve its solutions; null when it has no solution.
    /// </summary>
    public static (BoundedLp Program, SearchSettings Settings)? Run(BoundedLp lp, SearchSettings settings)
    {
        var context = settings.Mip.Context;
        var isProbed = new bool[lp.ColumnCount];
        var isSettled = false;
        for (var round = 1; ; round++)
        {
            var size = lp.Size;
            settings.Mip.Work += RoundWork * lp.Size;

            // Substitution would hide from probing what the equations imply, and break symmetries, so it waits a round.
            var isGentle = round == 1 && settings is { IsMain: true, Restarts: 0 };
            Func<BoundedLp, SolveContext, Presolved> reduce = isGentle ? Presolver.RunCheapRules : Presolver.Run;

            // The LP presolve's claim of infeasibility or unboundedness has no proof, so it is left to the search.
            if (settings.MayPresolve && reduce(lp, context) is { Verdict: null } presolved
                && IndicatorPresolve.Carry(lp, presolved, context.FeasibilityTolerance) is { } reduced)
            {
                lp = reduced with { IsInteger = reduced.IsInteger ?? new bool[reduced.ColumnCount] };
                isProbed = Array.ConvertAll(presolved.KeptColumns, j => isProbed[j]);
                settings = settings with
                {
                    Offer = WithPostsolve(presolved, lp, settings),
                    Pseudocosts = settings.Pseudocosts?.For(presolved.KeptColumns),
                };
            }

            var rows = new EditableRows(lp);
            if (!GcdRounding.Apply(rows, context.Options.FeasibilityTolerance))
                return Infeasible(nameof(GcdRounding));
            lp = rows.ToProgram();
            lp.DebugSolution?.CheckProgram(nameof(GcdRounding), lp);
            if (round == 1 && settings.IsMain && DiophantineTest.AreUnsolvable(lp))
                return Infeasible(nameof(DiophantineTest));
            if (!settings.MayPresolve || round == (settings.IsMain ? MaxRounds : 2)
                || (isSettled && lp.Size > (1 - WorthwhileShrinkage) * size))
            {
                return (lp, settings);
            }

            if (isGentle && OrbitalProbing.Apply(lp, context) is { } unique)
            {
                lp = unique;
                lp.DebugSolution?.CheckProgram(nameof(OrbitalProbing), lp);
                rows = new EditableRows(lp);
            }

            var domain = new Domain(lp, context.Options.FeasibilityTolerance);
            foreach (var (name, apply) in Steps(rows, domain, settings, isProbed))
            {
                context.ThrowIfInterrupted();
                if (!apply())
                    return Infeasible(name);
                lp.DebugSolution?.CheckProgram(name, domain.Restrict(rows.ToProgram()));
            }

            settings.Mip.Work += Domain.WorkPerVisit * domain.Work;
            var narrowed = IndicatorPresolve.Apply(domain.Restrict(rows.ToProgram()), domain);
            narrowed.DebugSolution?.CheckProgram(nameof(IndicatorPresolve), narrowed);
            isSettled = !rows.IsStrengthened && narrowed.Indicators == lp.Indicators
                && narrowed.ColumnLower.SequenceEqual(lp.ColumnLower)
                && narrowed.ColumnUpper.SequenceEqual(lp.ColumnUpper);
            if (isSettled && !isGentle)
                return (lp, settings);
            lp = narrowed;
        }

        (BoundedLp, SearchSettings)? Infeasible(string step)
        {
            lp.DebugSolution?.Fail(step, $"it found no solution");
            settings.RaiseDualBound(double.PositiveInfinity);
            return null;
        }
    }

    // The integer steps of a round, in order. A new one is a file beside this one and a line here. It rewrites rows or
    // narrows the domain, and returns false when the program is infeasible. It keeps the columns, so it needs no
    // postsolve: the LP presolve of the next round removes what it has fixed.
    private static (string Name, Func<bool> Apply)[] Steps(
        EditableRows rows, Domain domain, SearchSettings settings, bool[] isProbed) =>
    [
        ("propagation", domain.Propagate),
        (nameof(CoefficientTightening), () => CoefficientTightening.Apply(rows, domain)),
        (nameof(Probing), () => new Probing(rows, domain, settings).Run(isProbed)),
        (nameof(CliqueMerging), () => new CliqueMerging(rows, domain, settings).Run()),
    ];

    private static Offer WithPostsolve(
        Presolved presolved, BoundedLp reduced, SearchSettings outer) => (point, mustComplete) =>
        {
            // Rounding comes first, so that the columns which presolve removed are worked out from whole values.
            double[] values = [.. point];
            for (var j = 0; j < values.Length; j++)
                values[j] = reduced.IsInteger![j] ? Math.Round(values[j]) : values[j];
            var result = new LpResult(SolveStatus.Optimal, SolveMethod.DualSimplex) { Values = values };
            var outcome = outer.Offer(presolved.Recover(result).Values!, mustComplete);
            return mustComplete && IsLostInPostsolve(values, reduced, outer.Mip) ? OfferResult.Undecided : outcome;
        };

    // Presolve allows for errors, so it may give a removed column a value that the original just refuses. A solution
    // of the reduced program that led to none as good then says nothing about that column's other values.
    private static bool IsLostInPostsolve(double[] values, BoundedLp reduced, MipState mip)
    {
        var objective = reduced.ObjectiveAt(values);
        return objective + (Tolerance.SameObjective * Math.Max(1, Math.Abs(objective))) < mip.TargetBound
            && new SolutionCheck(reduced, mip.Context).IsFeasible(values);
    }
}
