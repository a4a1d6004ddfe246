namespace Halfspace;

/// <summary>The state of a running solve. A figure that the running method does not have is NaN.</summary>
public sealed record SolveProgress
{
    internal SolveProgress()
    {
    }

    /// <summary>The method that is running.</summary>
    public SolveMethod Method { get; internal init; }

    /// <summary>The iterations done so far.</summary>
    public long Iteration { get; internal init; }

    /// <summary>The objective at the current point, which need not be feasible yet; for integer models, of the best solution found.</summary>
    public double Objective { get; internal init; } = double.NaN;

    /// <summary>How far the current point is from satisfying the constraints, in the method's own scaling.</summary>
    public double PrimalInfeasibility { get; internal init; } = double.NaN;

    /// <summary>How far the current duals are from proving a bound, in the method's own scaling.</summary>
    public double DualInfeasibility { get; internal init; } = double.NaN;

    /// <summary>For integer models: the best objective that any solution could still have.</summary>
    public double BestBound { get; internal init; } = double.NaN;

    /// <summary>The relative distance between the objective and its bound.</summary>
    public double Gap { get; internal init; } = double.NaN;

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; internal init; }
}
