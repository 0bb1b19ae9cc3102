using HawkDove.Dynamics;
using static HawkDove.Models.Auger2006;
using static HawkDove.Models.Foraging;

namespace HawkDove.Benchmarks;

/// <summary>The seven equations of 2006 at ε = 1e-4, to t = 100. Both errors are in the prey, against CVODE at a tolerance of 1e-13.</summary>
internal static class Cvode
{
    private const double Accuracy = 1e-8;

    public static void Race()
    {
        var (prey, cold, warm) = Measure.Time(() => Complete.With((eps, 1e-4), (delta, 3), (K, 10), (n, 5)).Advance(100 / 1e-4, new() { Tolerance = Accuracy })[n]);

        using var scratch = new Scratch("Debian's libsundials-dev and a C compiler");
        scratch.Run("cc", "-O3", "-march=native", "-o", "cvode", Scratch.Beside("cvode.c"), "-lsundials_cvode", "-lsundials_nvecserial", "-lm");
        double[] Solve(int digits) => [.. scratch.Run(scratch["cvode"], $"1e-{digits}").Split().Take(2).Select(Measure.Number)];
        var exact = Solve(13)[1];
        // The peer gets its loosest tolerance that is accurate enough.
        var theirs = Enumerable.Range(6, 7).Select(Solve).Select(run => (Time: run[0], Error: Math.Abs(run[1] / exact - 1))).First(run => run.Error <= Accuracy);
        Measure.Compare("cvode", theirs, (cold, warm, Math.Abs(prey / exact - 1)), Accuracy);
    }
}
