using HawkDove.Dynamics;
using static HawkDove.Models.Auger2006;
using static HawkDove.Models.Foraging;

namespace HawkDove.Benchmarks;

/// <summary>
/// The seven equations of 2006 at ε = 1e-4, to t = 100: time against error. Both errors are in the prey,
/// against CVODE at a tolerance of 1e-13.
/// </summary>
internal static class Cvode
{
    private static readonly double[] Allowed = [1e-3, 1e-5, 1e-8];

    /// <summary>From 1e-12 to 1e-2, two to a decade.</summary>
    private static readonly double[] Tolerances =
        [.. Enumerable.Range(0, 21).Select(k => Math.Pow(10, k / 2.0 - 12))];

    public static void Race()
    {
        using var scratch = new Scratch("Debian's libsundials-dev and a C compiler");
        scratch.Run("cc", "-O3", "-march=native", "-o", "cvode", Scratch.Beside("cvode.c"),
            "-lsundials_cvode", "-lsundials_nvecserial", "-lm");
        (double Prey, double Time) Theirs(double tolerance)
        {
            var printed = Measure.Numbers(scratch.Run(scratch["cvode"], $"{tolerance}"))[0];
            return (printed[1], printed[0]);
        }
        var exact = Theirs(1e-13).Prey;
        Run[] Sweep(Func<double, (double Prey, double Time)> solve) =>
            [.. Tolerances.Select(solve).Select(run => new Run(run.Time, Math.Abs(run.Prey / exact - 1)))];

        Measure.WarmUp(() => Prey(1e-8));
        var ours = Sweep(tolerance => Measure.Time(() => Prey(tolerance), seconds: 0.05));
        var theirs = Sweep(Theirs);
        foreach (var allowed in Allowed)
            Measure.Compare("cvode", allowed, Quickest(theirs, allowed), Quickest(ours, allowed));
    }

    /// <summary>
    /// A tolerance counts only if every tighter one is accurate enough too, so that neither side gains by
    /// errors that happen to cancel.
    /// </summary>
    private static Run Quickest(Run[] runs, double allowed) =>
        runs.TakeWhile(run => run.Error <= allowed).DefaultIfEmpty(runs[0]).MinBy(run => run.Time);

    private static double Prey(double tolerance) => Complete.With((eps, 1e-4), (delta, 3), (K, 10), (n, 5))
        .Advance(100 / 1e-4, new() { Tolerance = tolerance })[n];
}
