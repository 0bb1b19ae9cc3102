using HawkDove.Benchmarks;

Dictionary<string, Action> jobs = new()
{
    ["auto"] = Auto.Race,
    ["cvode"] = Cvode.Race,
    ["scipy"] = SciPy.Race,
    ["workbook"] = Reader.Workbook,
    ["cells"] = Reader.Cells,
    ["scaling"] = Scaling.Run,
};
string[] names = [.. args.SelectMany(name => name switch { "peers" => ["auto", "cvode", "scipy"], "reader" => ["workbook", "cells", "scaling"], _ => new[] { name } })];
if (names.Length == 0 || !names.All(jobs.ContainsKey))
{
    Console.Error.WriteLine($"Name what to measure: peers, reader, or any of {string.Join(", ", jobs.Keys)}.");
    return 2;
}

var status = 0;
foreach (var name in names)
{
    try
    {
        jobs[name]();
    }
    catch (BenchmarkException failure)
    {
        Console.Error.WriteLine($"FAILED {name}: {failure.Message}");
        status = 1;
    }
}
return status;
