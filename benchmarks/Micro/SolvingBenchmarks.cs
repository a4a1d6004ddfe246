using BenchmarkDotNet.Attributes;
using Halfspace.Benchmarks.Workloads;

namespace Halfspace.Benchmarks.Micro;

/// <summary>Building and solving together, where fixed costs and allocations show most.</summary>
public class SolvingBenchmarks
{
    private readonly Func<double> threeByThree = SmallModel.Solve;
    private readonly Transportation routes = new(100, 100);
    private readonly Observations points = Observations.Random(10_000, 5);

    [Benchmark]
    public double ThreeByThree() => threeByThree();

    [Benchmark]
    public double Routes() => routes.BuildWithSum().Solve().Objective;

    [Benchmark]
    public double FitL1() => Fit.L1(points.Rows, points.Y).Loss;
}
