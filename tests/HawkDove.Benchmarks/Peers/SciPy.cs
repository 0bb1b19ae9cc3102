using HawkDove.Dynamics;
using HawkDove.Models;
using static HawkDove.Models.Foraging;
using static HawkDove.Models.Kooi2015;

namespace HawkDove.Benchmarks;

/// <summary>
/// Columns of Kooi's Fig. 8: a resident's cycle from its neighbour's, and 201 variants' fitness on it. Times are for one of eleven residents.
/// Errors are the largest in the last column, relative to its largest value, against SciPy at a tolerance of 1e-12.
/// </summary>
internal static class SciPy
{
    private const int Residents = 11;

    public static void Race()
    {
        var (invasion, variants) = (Kooi2015.Invasion.With((C, 2), (K, 20)), rhoM.Between(0, 1).Grid(201));
        var neighbour = invasion.Alone.With(rhoR, 0.555).Attractor();
        var (ours, cold, warm) = Measure.Time(() =>
        {
            var (resident, column) = (neighbour, Array.Empty<double>());
            foreach (var trait in rhoR.Between(0.5, 0.55).Grid(Residents).Reverse())
            {
                resident = invasion.Alone.With(rhoR, trait).Attractor(resident);
                column = invasion.Fitness(resident, variants);
            }
            return Array.ConvertAll(column, rate => rate * ((Cycle)resident).Period);
        });

        using var scratch = new Scratch("Debian's python3-scipy");
        // Debian's packages belong to its own Python, which need not be the first on PATH.
        var lines = scratch.Run(File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3", "-I", Scratch.Beside("columns.py"))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split().Select(Measure.Number).ToArray()).ToArray();
        var (time, theirs, exact) = (lines[0][0], lines[1], lines[2]);
        double Error(double[] column) => Math.Max(
            column.Zip(exact, (a, b) => Math.Abs(a - b)).Max() / exact.Max(Math.Abs), Measure.Error("kooi2015.C2.K20.fitness.r0.5.m0.6", column[120]));
        Measure.Compare("scipy", (time, Error(theirs)), (cold / Residents, warm / Residents, Error(ours)), 1e-7);
    }
}
