using Halfspace.Solver;

namespace Halfspace.Reformulation;

/// <summary>What a model remembers between solves: its linear program until the next edit, and the last basis.</summary>
internal sealed class SolveHistory
{
    private LoweredModel? current;
    private LastSolve? last;

    public LoweredModel Lower(Model model) => current = current?.Refreshed(model) ?? ProgramBuilder.Lower(model);

    /// <summary>Takes a program that is known to be the model's, to save making it.</summary>
    public void Adopt(Model model, LinearProgram program) => current = new LoweredModel(model, model.FlatObjective, program, [], null);

    public Solution Solve(LoweredModel lowered, SolveOptions? options, CancellationToken cancellationToken)
    {
        options ??= SolveOptions.Default;
        var solution = lowered.Program.SolveFrom(last?.StartFor(lowered, options), Iterates.Watching(options, lowered), cancellationToken);
        if (solution.Result.Basis is { } basis)
            last = new LastSolve(lowered, options, basis);
        return new Solution(lowered, solution, options);
    }

    private sealed class LastSolve(LoweredModel solved, SolveOptions solvedWith, Basis basis)
    {
        // Who solves the same model in another way wants to see that way work, so it starts cold.
        public Basis? StartFor(LoweredModel lowered, SolveOptions options) =>
            lowered != solved ? BasisTransfer.Carry(basis, solved, lowered)
            : options.Method == solvedWith.Method && options.Presolve == solvedWith.Presolve ? basis
            : null;
    }
}
