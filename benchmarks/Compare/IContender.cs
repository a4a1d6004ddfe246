using Halfspace.Solver;

namespace Halfspace.Benchmarks.Compare;

/// <summary>A solver in a comparison.</summary>
internal interface IContender
{
    /// <summary>Solves from nothing. Handing the model over is not part of the time.</summary>
    Outcome Solve(BoundedLp lp, TimeSpan limit);
}

/// <summary>How one solve ended. The objective is the minimised one, with its constant.</summary>
internal sealed record Outcome(SolveStatus Status, double Objective, long Iterations, TimeSpan Time)
{
    /// <summary>What else is worth a place in the table, such as the engine that was chosen.</summary>
    public string Note { get; init; } = "";
}
