using Halfspace.Solver.Simplex;

namespace Halfspace.Solver.Integer;

/// <summary>
/// One search: presolve, the root node with its cuts and heuristics, then the tree. When many columns are fixed
/// globally it restarts on the smaller program. Solutions and the dual bound go to the <see cref="MipState"/>; an
/// unbounded relaxation leaves no bound.
/// </summary>
internal sealed class Search
{
    private const int MaxRestarts = 6;

    // The search restarts once this share of the integer columns is fixed globally.
    private const double RestartShare = 0.2;

    // On the work clock: starting a search, and more for each entry.
    private const long SetUpWork = 200_000;
    private const long SetUpWorkPerEntry = 150;

    private readonly SearchState search;
    private readonly ParallelSearch? parallel;
    private readonly HeuristicSchedule heuristics;
    private double? uncutBound;
    private double bound = double.NegativeInfinity;

    private Search(SearchState search)
    {
        this.search = search;
        parallel = ParallelSearch.For(search);
        heuristics = new HeuristicSchedule(search, parallel);
        uncutBound = search.Settings.UncutBound;
    }

    public static void Run(BoundedLp lp, SearchSettings settings)
    {
        while (MipPresolver.Run(lp, settings) is { } presolved)
        {
            settings.Mip.Work += SetUpWork + (SetUpWorkPerEntry * presolved.Program.Size);
            presolved.Program.DebugSolution?.CheckProgram("presolve", presolved.Program);
            if (settings is { IsMain: true, Restarts: 0 })
                settings.Mip.Reporter?.Introduce(presolved.Program);
            var search = new SearchState(presolved.Program, presolved.Settings);
            var root = new Search(search);
            if (!root.EndsInRestart())
                return;
            lp = search.Domain.Restrict(search.Relaxation.Program) with { StartValues = search.ReferencePoint };
            lp.DebugSolution?.CheckProgram("a restart", lp);
            settings = search.Settings with
            {
                Restarts = settings.Restarts + 1,
                UncutBound = root.uncutBound,
                Pseudocosts = search.Pseudocosts,
                MayUseThreads = settings.MayUseThreads && root.parallel is not { IsRefuted: true },
            };
        }
    }

    /// <summary>Safe mode: searches without presolve, cuts or conflict analysis.</summary>
    public static void RunInSafeMode(BoundedLp lp, SearchSettings settings)
    {
        var safe = settings with { IsSafeMode = true, MayPresolve = false };
        if (SafeModePresolver.Run(lp, settings.Mip.Context.Options.FeasibilityTolerance) is { } rounded)
            new Search(new SearchState(rounded, safe)).EndsInRestart();
        else
            settings.RaiseDualBound(double.PositiveInfinity);
    }

    private bool EndsInRestart()
    {
        using (parallel)
        {
            try
            {
                return SearchRootAndTree();
            }
            catch (SolveInterruptedException stop) when (stop.Status is SolveStatus.TimeLimit or SolveStatus.Cancelled)
            {
                parallel?.Salvage();
                throw;
            }
        }
    }

    private bool SearchRootAndTree()
    {
        search.ReducedCostFixing.StoreSingleCost();
        if (search.Settings is { IsMain: true, IsSafeMode: false }
            && search.Program.RowCount >= HeuristicSchedule.LargeFrom && search.Domain.Propagate())
        {
            search.Settings.RaiseDualBound(BoundWithoutRows());
            heuristics.RunAtRoot(RootStage.BeforeRelaxation);
            if (search.Mip.IsGapClosed)
                return false;
            search.Relaxation.StartByFasterEngine();
        }

        var outcome = SolveRoot();
        if (outcome == SimplexOutcome.Unbounded)
            return false;
        if (outcome == SimplexOutcome.Optimal)
        {
            ReadOnlySpan<Action> steps =
            [
                () => heuristics.RunAtRoot(RootStage.BeforeCuts),
                SeparateCuts,
                Decompose,
                () => heuristics.RunAtRoot(RootStage.AfterCuts),
                () => heuristics.RunAtRoot(RootStage.SubMips),
            ];
            foreach (var step in steps)
            {
                if (search.Mip.Effort < search.Settings.EffortLimit)
                    step();
                outcome = SolveRoot();
                if (outcome != SimplexOutcome.Optimal || bound >= search.Mip.TargetBound)
                    break;
                if (ShouldRestart())
                    return true;
            }
        }

        if (outcome is SimplexOutcome.Infeasible or SimplexOutcome.CutOff)
            return false;
        search.ReducedCostFixing.StoreRootCosts();
        var tree = new TreeSearch(search, heuristics, ShouldRestart);
        tree.AddRoot(bound);
        return parallel?.EndsInRestart(tree, search.Relaxation.GetBasis())
            ?? tree.EndsInRestart(shouldPause: () => false);
    }

    // The objective with each column at its cheaper bound, which a solution to a problem of feasibility reaches.
    private double BoundWithoutRows()
    {
        var lp = search.Program;
        double[] corner =
            [.. lp.Cost.Select((cost, j) => cost == 0 ? 0 : (cost > 0 ? lp.ColumnLower : lp.ColumnUpper)[j])];
        return search.IsBadlyScaled || !Array.TrueForAll(corner, double.IsFinite)
            ? double.NegativeInfinity
            : lp.ObjectiveAt(corner);
    }

    private bool ShouldRestart() =>
        search.Settings.MayPresolve && search.Settings.Restarts < (search.Settings.IsMain ? MaxRestarts : 1)
        && search.FixedShare >= RestartShare;

    private void SeparateCuts()
    {
        if (!search.Settings.IsSafeMode)
            new CutLoop(search, heuristics).Run(uncutBound ??= search.Relaxation.Objective);
    }

    private void Decompose()
    {
        if (search.Settings is not { IsMain: true, IsSafeMode: false } || LinkedKnapsacks.Find(search) is not { } found)
            return;
        if (DantzigWolfeCuts.Separate(search, found) is { Count: > 0 } cuts)
            search.Relaxation.ReplaceCuts(_ => true, cuts);
        var basis = search.Relaxation.GetBasis();
        search.Mip.Credit("Lagrangian dive", new LagrangianDive(search, found).Run);
        search.Relaxation.SetBasis(basis);
    }

    // Solves the relaxation, and fixes what its reduced costs allow.
    private SimplexOutcome SolveRoot()
    {
        var outcome = SolveIf(search.ReducedCostFixing.ApplyCutoff());
        if (outcome == SimplexOutcome.Optimal)
        {
            bound = Math.Max(bound, search.ObjectiveStep.RoundUp(search.Relaxation.Objective));
            search.Settings.RaiseDualBound(bound);
            var changes = new List<BoundChange>();
            search.ReducedCostFixing.FindBounds(changes);
            changes.ForEach(search.Domain.Tighten);
            if (changes.Count > 0)
                outcome = SolveIf(search.Domain.Propagate());
        }

        if (outcome is SimplexOutcome.Infeasible or SimplexOutcome.CutOff)
            search.Settings.RaiseDualBound(double.PositiveInfinity);
        return outcome;

        SimplexOutcome SolveIf(bool isFeasible) =>
            isFeasible
                ? search.LazyRows.Enforce(search.Relaxation.SolveFully(search.Cutoff, search.RootIterations))
                : SimplexOutcome.Infeasible;
    }
}
