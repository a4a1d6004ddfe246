namespace Halfspace.Solver.Integer;

/// <summary>
/// Orbital branching. If a symmetry keeps a node's bounds and sends x to y, a solution with y &gt; v has an equally
/// good image with x &gt; v. So the branch x ≤ v may take y ≤ v too, and leave those solutions to its sibling.
/// </summary>
internal sealed class OrbitalBranching(SearchState search)
{
    private readonly bool isAllowed =
        search.Settings is { IsMain: true, IsSafeMode: false } && search.Program.AllowsDualReductions;

    private Orbits? orbits;

    /// <summary>With the domain at a node's parent: lists what the node may add to its branch.</summary>
    public void FindBounds(BoundChange branch, List<BoundChange> found)
    {
        if (!isAllowed || !branch.IsUpper)
            return;
        var orbit = (orbits ??= Detect()).Of(branch.Column);
        for (var k = 1; k < orbit.Count; k++)
            found.Add(branch with { Column = orbit[k].Column });
    }

    private Orbits Detect()
    {
        var lp = search.Program;
        var symmetries = new SymmetryDetection(lp, search.Context).Run();
        if (lp.DebugSolution is { Values: var planted } debug)
        {
            foreach (var images in symmetries)
            {
                double[] moved = [.. planted.Select((_, j) => planted[images.GetValueOrDefault(j, j)])];
                debug.With(moved).CheckProgram("a symmetry", lp);
            }
        }

        return new Orbits(symmetries, search.Domain);
    }
}
