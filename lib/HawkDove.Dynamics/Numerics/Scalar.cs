using MathNet.Numerics.RootFinding;

namespace HawkDove.Dynamics;

/// <summary>Roots and peaks of functions of one variable.</summary>
internal static class Scalar
{
    private const int DeepestSplit = 10;

    /// <summary>The root between two points whose values differ in sign, to this fraction of their distance.</summary>
    public static double Root(Func<double, double> f, double a, double fa, double b, double fb, double accuracy = 1e-14)
    {
        if (fa == 0 || fb == 0) return fa == 0 ? a : b;
        // MathNet takes one accuracy for the argument and the value, so both are scaled to 1.
        var size = Math.Max(Math.Abs(fa), Math.Abs(fb));
        Brent.TryFindRoot(s => (s == 0 ? fa : s == 1 ? fb : f(a + s * (b - a))) / size, 0, 1, accuracy, 60, out var root);
        return a + root * (b - a);
    }

    /// <summary>
    /// Adds, in order, the places in [0, 1] where f passes between positive and not. An interval is split until f is
    /// nearly straight on it or far from zero, so close pairs of roots are found too.
    /// </summary>
    public static void Crossings(Func<double, double> f, double atStart, double atEnd, List<double> found)
    {
        // Off centre, so that symmetric or periodic functions can't hide between the samples.
        const double Split = 0.4713;
        void Scan(double a, double fa, double b, double fb, int depth)
        {
            var m = a + Split * (b - a);
            var fm = f(m);
            var bend = Math.Abs(fm - (fa + Split * (fb - fa)));
            var oneSide = fa > 0 == fb > 0 && fa > 0 == fm > 0;
            var plain = bend <= 0.05 * Math.Abs(fb - fa) || (oneSide && 4 * bend <= Math.Min(Math.Abs(fm), Math.Min(Math.Abs(fa), Math.Abs(fb))));
            if (depth == 0 || (!plain && depth < DeepestSplit && double.IsFinite(bend)))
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

    /// <summary>The maximum of f between a and c, given a point b at which it is no lower than at either: parabolas, guarded by golden sections.</summary>
    public static (double At, double Value) Peak(Func<double, double> f, double a, double fa, double b, double fb, double c, double fc)
    {
        var least = 1e-6 * Math.Abs(c - a);
        for (var i = 0; i < 60 && Math.Abs(c - a) > 4 * least; i++)
        {
            var (left, right) = ((b - a) * (fb - fc), (b - c) * (fb - fa));
            var step = -((b - a) * left - (b - c) * right) / (2 * (left - right));
            var wider = Math.Abs(c - b) > Math.Abs(b - a) ? c - b : a - b;
            if (!double.IsFinite(step) || (i > 6 && i % 2 == 1)) step = 0.382 * wider;
            else if (Math.Abs(step) < least) step = Math.CopySign(least, wider);
            var (x, fx) = (b + step, f(b + step));
            if (step * (c - a) > 0) (a, fa, b, fb, c, fc) = fx > fb ? (b, fb, x, fx, c, fc) : (a, fa, b, fb, x, fx);
            else (a, fa, b, fb, c, fc) = fx > fb ? (a, fa, x, fx, b, fb) : (x, fx, b, fb, c, fc);
        }
        return (b, fb);
    }
}
