using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

/// <summary>Judges from its equations whether a model describes populations, for which a negative value means nothing.</summary>
internal static class Densities
{
    private const int Samples = 48;

    /// <summary>
    /// It does if no state starts below zero or can be driven there, some state or group can be absent for good, and the negative side is
    /// not a mirror image of the positive, as it is at a pitchfork. A parameter that is zero is tried above zero, as a harvest would be.
    /// </summary>
    public static bool Likely(Model model)
    {
        var (n, field, random) = (model.State.Length, new Tape(model.Equations.Rates), new MersenneTwister(1));
        if (model.State.Any(start => start < 0)) return false;
        double Draw() => Math.Pow(10, 6 * random.NextDouble() - 3);
        var points = Enumerable.Range(0, Samples)
            .Select(_ => (double[])[.. model.State.Select(_ => Draw()), .. model.Values.Select(value => value == 0 ? Draw() : value), Draw()]).ToArray();
        double[] Rates(double[] point, Func<int, double> factor)
        {
            var values = field.Values(symbol => !model.Equations.Slots.TryGetValue(symbol.Name, out var i) ? point[^1] : i < n ? factor(i) * point[i] : point[i]);
            return Array.ConvertAll(field.Outputs, output => values[output]);
        }
        bool Mirrors(Func<int, double> sign) => points.All(point =>
            Rates(point, _ => 1).Zip(Rates(point, sign)).Select((rate, i) => rate.First.Equals(sign(i) * rate.Second) || Math.Abs(rate.First - sign(i) * rate.Second) <= 1e-9 * Math.Abs(rate.First)).All(same => same));

        var states = Enumerable.Range(0, n).ToArray();
        var atZero = Array.ConvertAll(states, i => Array.ConvertAll(points, point => Rates(point, j => j == i ? 0 : 1)[i]));
        return atZero.All(rates => rates.All(rate => !(rate < 0)))
            && (atZero.Any(rates => rates.All(rate => rate == 0)) || Enumerable.Range(0, n).Any(i => model.Equations.Invariant(states.Except([i])).Length > 0))
            && !Mirrors(_ => -1) && !states.Any(i => Mirrors(j => j == i ? -1 : 1));
    }
}
