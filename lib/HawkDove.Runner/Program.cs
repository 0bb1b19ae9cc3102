using System.Globalization;
using HawkDove.Runner;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
StrayErrors.Contain();
return (int)await CommandLine.RunAsync(args);
