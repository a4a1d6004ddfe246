using System.CommandLine;
using System.Globalization;
using System.IO.Compression;
using Halfspace.Benchmarks.Compare;
using Halfspace.Benchmarks.Peers;

namespace Halfspace.Benchmarks.Startup;

/// <summary><c>first-solve</c>: the first solve in a new process, from the package, beside HiGHS's.</summary>
internal sealed class FirstSolveCommand : IBenchmarkCommand
{
    private const int Runs = 3;

    private readonly Option<string> data = DataFolder.Option();
    private readonly Option<DirectoryInfo> packages =
        new("--packages") { Description = "A folder of packages to measure. Without it the checkout is packed." };

    public Command Create()
    {
        var command = new Command(
            "first-solve",
            "Builds a small program against the package, and times its first solve of every fourth Netlib model "
            + "beside that of HiGHS's better engine; then fits and building. Exits with 1 if an objective is wrong.")
        {
            data, packages,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult arguments)
    {
        var netlib = new DirectoryInfo(Path.Combine(arguments.GetRequiredValue(data), "netlib"));
        if (!netlib.Exists || NativePeer.PathOf(HighsApi.Library) is not { } highs)
        {
            Console.Error.WriteLine($"This needs {netlib.FullName}, and HiGHS in {NativePeer.HighsVariable}.");
            return 2;
        }

        using var workspace = new Workspace();
        var program = Build(workspace, arguments.GetValue(packages)?.FullName
            ?? workspace.Pack(Path.Combine(Workspace.Checkout, "src", "Modeling"), "feed"));
        var seen = 0;
        var models = TestModel.ReadAll(netlib, _ => seen++ % 4 == 0);
        var files = models.ConvertAll(model => Unpack(netlib.GetFiles(model.Name + ".*")[0], workspace));
        var warm = Launch(program, ["warm", .. files]);

        Markdown.Header("Model", "First, ms", "Methods compiled", "Warm, ms", "HiGHS, ms", "First / HiGHS");
        var ratios = new List<(double First, double Warm)>();
        var areRight = true;
        foreach (var (model, file, ourWarm) in models.Zip(files, warm))
        {
            var first = Fastest(Runs, program, "cold", file);
            var peer = BetterEngine(program, highs, file);
            var isRight = Array.TrueForAll([first, ourWarm, peer], timing =>
                Math.Abs(timing.Objective - model.Objective) <= 1e-6 * Math.Max(1, Math.Abs(model.Objective)));
            areRight &= isRight;
            ratios.Add((first.Seconds / peer.Seconds, ourWarm.Seconds / peer.Seconds));
            Markdown.Row(
                isRight ? model.Name : $"{model.Name} (wrong objective)",
                $"{1000 * first.Seconds:F1}",
                $"{first.CompiledMethods}",
                $"{1000 * ourWarm.Seconds:F1}",
                $"{1000 * peer.Seconds:F1}",
                $"{ratios[^1].First:F2}");
        }

        Console.WriteLine(
            $"\nGeometric mean of the ratios to HiGHS {Highs.Version}, not shifted: "
            + $"first {Math.Exp(ratios.Average(ratio => Math.Log(ratio.First))):F2}, "
            + $"warm {Math.Exp(ratios.Average(ratio => Math.Log(ratio.Warm))):F2}.");
        Console.WriteLine();
        BestOfThree.Print(arguments.GetRequiredValue(data), workspace, work =>
        {
            var timing = Launch(program, work)[0];
            return (timing.Seconds, timing.Objective);
        });
        return areRight ? 0 : 1;
    }

    private static string Build(Workspace workspace, string feed)
    {
        var benchmarks = Path.Combine(Workspace.Checkout, "benchmarks");
        var sources = Directory.GetFiles(Path.Combine(benchmarks, "FirstSolve"), "*.cs");
        foreach (var source in sources.Append(Path.Combine(benchmarks, "Peers", "HighsApi.cs")))
            File.Copy(source, workspace.PathOf(Path.GetFileName(source)));
        File.WriteAllText(workspace.PathOf("App.csproj"), """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <AllowUnsafeBlocks>true</AllowUnsafeBlocks>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Halfspace" Version="*" />
              </ItemGroup>
            </Project>
            """);
        workspace.RunDotnetWith(feed, "build", "--configuration", "Release", "--output", "app");
        return workspace.PathOf(Path.Combine("app", "App.dll"));
    }

    // Not every build of HiGHS reads gzip.
    private static string Unpack(FileInfo file, Workspace workspace)
    {
        if (file.Extension != ".gz")
            return file.FullName;
        var path = workspace.PathOf(Path.GetFileNameWithoutExtension(file.Name));
        using var source = new GZipStream(file.OpenRead(), CompressionMode.Decompress);
        using var target = File.Create(path);
        source.CopyTo(target);
        return path;
    }

    // Only the winner of one run each is timed again.
    private static Timing BetterEngine(string program, string highs, string file)
    {
        var simplex = Fastest(1, program, "highs", highs, "simplex", file);
        var interior = Fastest(1, program, "highs", highs, "ipm", file);
        var (best, solver) = simplex.Seconds <= interior.Seconds ? (simplex, "simplex") : (interior, "ipm");
        var again = Fastest(Runs - 1, program, "highs", highs, solver, file);
        return again.Seconds < best.Seconds ? again : best;
    }

    private static Timing Fastest(int runs, string program, params string[] arguments) =>
        Enumerable.Range(0, runs).Select(_ => Launch(program, arguments)[0]).MinBy(timing => timing.Seconds)!;

    private static Timing[] Launch(string program, string[] arguments) =>
    [
        .. Workspace.Run("dotnet", [program, .. arguments])
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => Array.ConvertAll(line.Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture)))
            .Select(figures => new Timing(figures[0], figures[1], (int)figures[2])),
    ];

    private sealed record Timing(double Seconds, double Objective, int CompiledMethods);
}
