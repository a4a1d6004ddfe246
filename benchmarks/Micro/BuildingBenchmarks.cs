using BenchmarkDotNet.Attributes;
using Halfspace.Benchmarks.Workloads;

namespace Halfspace.Benchmarks.Micro;

/// <summary>Writing models of 10,000 routes or observations.</summary>
public class BuildingBenchmarks
{
    private readonly Transportation routes = new(100, 100);
    private readonly Observations points = Observations.Random(10_000, 5);

    [Benchmark]
    public Model RoutesWithSum() => routes.BuildWithSum();

    [Benchmark]
    public Model RoutesWithLoops() => routes.BuildWithLoops();

    [Benchmark]
    public object RoutesWithModelBuilder() => routes.BuildWithModelBuilder();

    [Benchmark]
    public Model SumOfAbs() => points.BuildL1();

    [Benchmark]
    public Model MaxOfAbs() => points.BuildLInfinity();
}
