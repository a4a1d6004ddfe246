namespace Halfspace.Solver.Integer;

/// <summary>A basis of the relaxation, with the cuts that were its last rows.</summary>
internal sealed record WarmStart(Basis Basis, IReadOnlyList<Inequality> Cuts);
