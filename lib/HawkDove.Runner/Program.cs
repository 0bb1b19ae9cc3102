using System.Globalization;
using HawkDove.Runner;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
return (int)await CommandLine.RunAsync(args);
