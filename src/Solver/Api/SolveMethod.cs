namespace Halfspace;

/// <summary>The algorithm that solves a model.</summary>
public enum SolveMethod
{
    /// <summary>One of the four fast engines, chosen from the model's structure and the predicted work.</summary>
    Automatic,

    /// <summary>The dual revised simplex method, with steepest-edge pricing and a bound-flipping ratio test.</summary>
    DualSimplex,

    /// <summary>The primal revised simplex method.</summary>
    PrimalSimplex,

    /// <summary>Mehrotra's primal-dual predictor-corrector method on a sparse Cholesky factorisation.</summary>
    InteriorPoint,

    /// <summary>The simplex method on a spanning tree, for a model that is a pure network.</summary>
    NetworkSimplex,
}
