using HawkDove.Dynamics;
using HawkDove.Models;
using static HawkDove.Models.Foraging;
using static HawkDove.Models.Kooi2015;

namespace HawkDove.Benchmarks;

/// <summary>
/// Columns of Kooi's Fig. 8: eleven residents' cycles, each from its neighbour's, and on each the fitness of
/// the same eleven variants. Neither side interpolates. Errors are the largest in the last column, relative
/// to its largest value, against SciPy at a tolerance of 1e-12.
/// </summary>
internal static class SciPy
{
    private const int Count = 11;
    private const double Allowed = 1e-7;

    public static void Race()
    {
        var invasion = Kooi2015.Invasion.With((C, 2), (K, 20));
        var variants = rhoM.Between(0, 1).Grid(Count);
        var neighbour = invasion.Alone.With(rhoR, 0.555).Attractor();
        double[] LastColumn()
        {
            var (resident, column) = (neighbour, Array.Empty<double>());
            foreach (var trait in rhoR.Between(0.5, 0.55).Grid(Count).Reverse())
            {
                resident = invasion.Alone.With(rhoR, trait).Attractor(resident);
                column = invasion.Fitness(resident, variants);
            }
            return Array.ConvertAll(column, rate => rate * ((Cycle)resident).Period);
        }
        Measure.WarmUp(LastColumn);
        var (ours, time) = Measure.Time(LastColumn);

        using var scratch = new Scratch("Debian's python3-scipy");
        // Debian's packages belong to its own Python, which need not be the first on PATH.
        var python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
        var lines = Measure.Numbers(scratch.Run(python, "-I", Scratch.Beside("columns.py"), $"{Allowed}"));
        var (theirTimes, theirs, exact) = (lines[0], lines[1], lines[2]);
        double Error(double[] column) => Math.Max(
            column.Zip(exact, (a, b) => Math.Abs(a - b)).Max() / exact.Max(Math.Abs),
            Measure.Error("kooi2015.C2.K20.fitness.r0.5.m0.6", column[6]));
        var peer = new Run(Measure.Median(theirTimes), Error(theirs));
        Measure.Compare("scipy", Allowed, peer, new(time, Error(ours)));
    }
}
