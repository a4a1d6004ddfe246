namespace Halfspace.Cli;

/// <summary>How the command ended. Scripts depend on these numbers.</summary>
internal enum ExitCode
{
    Success = 0,
    Failure = 1,
    Usage = 2,
    Infeasible = 3,
    Unbounded = 4,
    Limit = 5,
    NumericalFailure = 6,
    Interrupted = 130,
}
