using System.CommandLine;

namespace Halfspace.Benchmarks;

/// <summary>A subcommand of the benchmark program, which finds every class that implements this.</summary>
internal interface IBenchmarkCommand
{
    Command Create();
}
