using FleetReliability.App.Commands;

return await CommandLine.RunAsync(args);
