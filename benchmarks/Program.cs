using System.CommandLine;
using Halfspace.Benchmarks;

var root = new RootCommand("Measures Halfspace beside its peers.");
var commands = typeof(IBenchmarkCommand).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmarkCommand)))
    .Select(type => ((IBenchmarkCommand)Activator.CreateInstance(type)!).Create());
foreach (var command in commands.OrderBy(command => command.Name, StringComparer.Ordinal))
    root.Subcommands.Add(command);
return root.Parse(args).Invoke();
