namespace Halfspace.Solver.Integer;

/// <summary>
/// The common part of large neighbourhood searches such as <see cref="Rens"/> and <see cref="Rins"/>: fixes most
/// integer columns, and runs a short search on the sub-MIP that is left.
/// </summary>
internal static class SubMip
{
    private const int MaxNodes = 300;

    // Presolve and cuts do not count as effort, so each search is charged as for this many solves.
    private const int SetUpSolves = 100;

    // With fewer of the program's integer columns fixed than this, the search would be nearly as hard as the whole.
    private const double MinFixedShare = 0.4;

    /// <summary>The range that holds a column at a value, unless that is NaN.</summary>
    public static (double, double)? At(double value) =>
        double.IsNaN(value) ? null : (Math.Round(value), Math.Round(value));

    /// <summary>
    /// Searches within the ranges of the integer columns, and returns whether it got to the end. A range that
    /// propagation refutes is skipped.
    /// </summary>
    public static bool Solve(
        SearchState search,
        long effort,
        Func<int, (double Lower, double Upper)?> rangeOf,
        double minFixedShare = MinFixedShare)
    {
        var domain = search.Domain;
        var start = search.Domain.Mark;
        var deadline = search.PropagationDeadline;
        foreach (var j in search.Integers)
        {
            if (domain.IsFixed(j) || domain.Work > deadline || rangeOf(j) is not var (lower, upper))
                continue;
            search.Context.ThrowIfInterrupted();
            var mark = domain.Mark;
            domain.Tighten(new BoundChange(j, false, lower));
            if (!domain.Impose(new BoundChange(j, true, upper)))
                domain.Backtrack(mark);
        }

        var program = search.FixedShare >= minFixedShare
            ? domain.Restrict(search.Program) with { StartValues = search.ReferencePoint }
            : null;
        domain.Backtrack(start);
        search.Charge(0);
        if (program is null)
            return false;
        search.Mip.Solves += SetUpSolves;
        var end = search.Mip.Effort + effort;
        Search.Run(program with { DebugSolution = null }, new SearchSettings(search.Mip, search.Offer)
        {
            IsMain = false,
            MayPresolve = search.Settings.MayPresolve,
            NodeLimit = MaxNodes,
            EffortLimit = end,
            Pseudocosts = search.Settings.MayPresolve ? search.Pseudocosts : null,
        });
        return search.Mip.Effort < end;
    }
}
