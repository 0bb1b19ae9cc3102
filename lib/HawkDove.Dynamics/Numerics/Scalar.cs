using System.Globalization;
using MathNet.Numerics.RootFinding;

namespace HawkDove.Dynamics;

/// <summary>Roots and peaks of functions of one variable, and rounding.</summary>
internal static class Scalar
{
    /// <summary>Enough for bisection alone to reach rounding error.</summary>
    private const int MostIterations = 60;

    /// <summary>A pair of roots closer than a thousandth of the interval is a touch.</summary>
    private const int DeepestSplit = 10;

    /// <summary>Off centre, so that symmetric or periodic functions can't hide between samples.</summary>
    private const double Split = 0.4713;

    /// <summary>A function is straight if it bends by less than this share of its rise.</summary>
    private const double StraightBend = 0.05;

    /// <summary>It is clear of zero if it stays this many times its bend away.</summary>
    private const double Clearance = 4;

    /// <summary>
    /// The share of its bracket to which a peak is placed. Its value has twice the digits.
    /// </summary>
    private const double PeakAccuracy = 1e-6;

    /// <summary>After this many parabolas, every other step is a golden section.</summary>
    private const int TrustedParabolas = 6;
    private const double GoldenSection = 0.382;

    /// <summary>The nearest number that has so many significant digits.</summary>
    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>
    /// The root between two points whose values differ in sign, to this share of their distance.
    /// </summary>
    public static double Root(
        Func<double, double> f, double a, double fa, double b, double fb, double accuracy = 1e-14)
    {
        if (fa == 0) return a;
        if (fb == 0) return b;
        // MathNet takes one accuracy for the argument and the value, so both are scaled to 1.
        var size = Math.Max(Math.Abs(fa), Math.Abs(fb));
        double Scaled(double s) => (s == 0 ? fa : s == 1 ? fb : f(a + s * (b - a))) / size;
        Brent.TryFindRoot(Scaled, 0, 1, accuracy, MostIterations, out var root);
        return a + root * (b - a);
    }

    /// <summary>
    /// Adds, in order, the places in [0, 1] where f passes between positive and not. An interval is
    /// split until f is nearly straight on it or far from zero, so close pairs of roots are found too.
    /// </summary>
    public static void Crossings(Func<double, double> f, double atStart, double atEnd, List<double> found)
    {
        void Scan(double a, double fa, double b, double fb, int depth)
        {
            var m = a + Split * (b - a);
            var fm = f(m);
            var bend = Math.Abs(fm - (fa + Split * (fb - fa)));
            var isOnOneSide = fa > 0 == fb > 0 && fa > 0 == fm > 0;
            var nearest = Math.Min(Math.Abs(fm), Math.Min(Math.Abs(fa), Math.Abs(fb)));
            var isPlain = bend <= StraightBend * Math.Abs(fb - fa) || (isOnOneSide && Clearance * bend <= nearest);
            if (depth == 0 || (!isPlain && depth < DeepestSplit && double.IsFinite(bend)))
            {
                Scan(a, fa, m, fm, depth + 1);
                Scan(m, fm, b, fb, depth + 1);
                return;
            }
            if (fa > 0 != fm > 0) found.Add(Root(f, a, fa, m, fm));
            if (fm > 0 != fb > 0) found.Add(Root(f, m, fm, b, fb));
        }
        Scan(0, atStart, 1, atEnd, 0);
    }

    /// <summary>
    /// The maximum of f between a and c, given a point b at which it is no lower than at either:
    /// parabolas, guarded by golden sections.
    /// </summary>
    public static (double At, double Value) Peak(
        Func<double, double> f, double a, double fa, double b, double fb, double c, double fc)
    {
        var first = (At: a, Value: fa);
        var best = (At: b, Value: fb);
        var last = (At: c, Value: fc);
        var least = PeakAccuracy * Math.Abs(c - a);
        for (var i = 0; i < MostIterations && Math.Abs(last.At - first.At) > 4 * least; i++)
        {
            var toFirst = first.At - best.At;
            var toLast = last.At - best.At;
            var left = toFirst * (last.Value - best.Value);
            var right = toLast * (first.Value - best.Value);
            var step = (toFirst * left - toLast * right) / (2 * (left - right));
            var wider = Math.Abs(toLast) > Math.Abs(toFirst) ? toLast : toFirst;
            if (!double.IsFinite(step) || (i > TrustedParabolas && i % 2 == 1)) step = GoldenSection * wider;
            else if (Math.Abs(step) < least) step = Math.CopySign(least, wider);

            // The higher of the two inner points is the new best, and the other the end on its side.
            var other = (At: best.At + step, Value: f(best.At + step));
            if (other.Value > best.Value) (best, other) = (other, best);
            if ((other.At - best.At) * (c - a) > 0) last = other;
            else first = other;
        }
        return best;
    }
}
