using System.Runtime.ExceptionServices;

namespace Halfspace.Solver.Cholesky;

/// <summary>Shares numbered jobs among threads.</summary>
internal static class Workers
{
    /// <summary>Runs every job, and throws what a job threw as itself, so that an interruption still reaches the pipeline.</summary>
    public static void Run(int jobs, int threads, Action<int> job)
    {
        if (threads <= 1 || jobs <= 1)
        {
            for (var k = 0; k < jobs; k++)
                job(k);
            return;
        }

        try
        {
            Parallel.For(0, jobs, new ParallelOptions { MaxDegreeOfParallelism = threads, TaskScheduler = TaskScheduler.Default }, job);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
