using System.Runtime.InteropServices;

namespace Halfspace.Benchmarks.Peers;

/// <summary>The functions of HiGHS's C API that the benchmarks call. The FirstSolve program compiles it too.</summary>
internal static partial class HighsApi
{
    public const string Library = "highs";
    public const int ByColumns = 1;
    public const int Minimize = 1;
    public const int Error = -1;

    public static void Check(int status)
    {
        if (status == Error)
            throw new InvalidOperationException("HiGHS refused a model or an option.");
    }

    [LibraryImport(Library)]
    public static partial int Highs_versionMajor();

    [LibraryImport(Library)]
    public static partial int Highs_versionMinor();

    [LibraryImport(Library)]
    public static partial int Highs_versionPatch();

    [LibraryImport(Library)]
    public static partial nint Highs_create();

    [LibraryImport(Library)]
    public static partial void Highs_destroy(nint highs);

    [LibraryImport(Library)]
    public static partial void Highs_resetGlobalScheduler(int blocking);

    [LibraryImport(Library)]
    public static partial int Highs_passMip(
        nint highs,
        int columns,
        int rows,
        int nonzeros,
        int format,
        int sense,
        double offset,
        double[] cost,
        double[] lower,
        double[] upper,
        double[] rowLower, double[] rowUpper, int[] start, int[] index, double[] value, int[]? integrality);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setBoolOptionValue(nint highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setIntOptionValue(nint highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setDoubleOptionValue(nint highs, string option, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setStringOptionValue(nint highs, string option, string value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getIntInfoValue(nint highs, string info, out int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getInt64InfoValue(nint highs, string info, out long value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_readModel(nint highs, string path);

    [LibraryImport(Library)]
    public static partial int Highs_run(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_presolve(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_getModelStatus(nint highs);

    [LibraryImport(Library)]
    public static partial double Highs_getObjectiveValue(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_getPresolvedNumRow(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_getPresolvedNumCol(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_getPresolvedNumNz(nint highs);
}
