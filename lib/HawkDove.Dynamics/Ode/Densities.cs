using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

/// <summary>Judges from its equations whether a model describes populations or concentrations, for which a negative value means nothing.</summary>
internal sealed class Densities
{
    private const int Samples = 48;

    private readonly Model model;
    private readonly Tape field;
    private readonly double[][] points;

    // A parameter that is zero is tried above zero, as a harvest would be.
    private Densities(Model model)
    {
        var random = new MersenneTwister(1);
        double Draw() => Math.Pow(10, 6 * random.NextDouble() - 3);
        (this.model, field) = (model, new Tape(model.Equations.Rates));
        points = [.. Enumerable.Range(0, Samples)
            .Select(_ => (double[])[.. model.State.Select(_ => Draw()), .. model.Values.Select(value => value == 0 ? Draw() : value), Draw()])];
    }

    /// <summary>
    /// It does if no state starts below zero or can be driven there, and the negative side is not a mirror image of the positive, as it is
    /// at a pitchfork. A lone equation passes that by the sign of one term, so it must also keep zero at zero.
    /// </summary>
    public static bool Likely(Model model)
    {
        if (model.State.Any(start => start < 0) || !StayPositive(model)) return false;
        var (trial, n) = (new Densities(model), model.State.Length);
        return (n > 1 || trial.AtZero(0).All(rate => rate == 0))
            && !trial.Mirrors(_ => -1) && !Enumerable.Range(0, n).Any(i => trial.Mirrors(j => j == i ? -1 : 1));
    }

    /// <summary>Whether no state falls when it is zero and the others are positive.</summary>
    public static bool StayPositive(Model model) => !Enumerable.Range(0, model.State.Length).SelectMany(new Densities(model).AtZero).Any(rate => rate < 0);

    private IEnumerable<double> AtZero(int state) => points.Select(point => Rates(point, j => j == state ? 0 : 1)[state]);

    private bool Mirrors(Func<int, double> sign) => points.All(point => Rates(point, _ => 1).Zip(Rates(point, sign), (plain, mirrored) => (plain, mirrored))
        .Select((rate, i) => rate.plain.Equals(sign(i) * rate.mirrored) || Math.Abs(rate.plain - sign(i) * rate.mirrored) <= 1e-9 * Math.Abs(rate.plain)).All(same => same));

    private double[] Rates(double[] point, Func<int, double> factor)
    {
        var values = field.Values(symbol => !model.Equations.Slots.TryGetValue(symbol.Name, out var i) ? point[^1] : i < model.State.Length ? factor(i) * point[i] : point[i]);
        return Array.ConvertAll(field.Outputs, output => values[output]);
    }
}
