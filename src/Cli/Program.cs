using Halfspace.Cli;

return HalfspaceCommand.Run(args, Terminal.OfProcess());
