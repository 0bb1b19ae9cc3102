using MathNet.Numerics.Random;

namespace HawkDove.Dynamics;

/// <summary>
/// Evaluates rates at seeded points, to tell what holds of the equations everywhere. A point is the
/// states, followed by the equations' constants.
/// </summary>
/// <param name="equations">The rates.</param>
/// <param name="anySide">
/// Whether each switch is on a random side, so that no side is missed for being hard to reach.
/// </param>
internal sealed class Sampler(Equations equations, bool anySide)
{
    /// <summary>Values are drawn around sizes between these, so that no term is lost beside another.</summary>
    private const double Smallest = 0.03, Largest = 30;

    private readonly MersenneTwister random = new(1);
    private readonly Tape tape =
        equations.Cached(("tape", anySide), () => new Tape(anySide ? equations.Locked : equations.Rates));
    private readonly Dictionary<string, int> places = equations.Cached("places", () =>
        equations.States.Concat(equations.Constants).Index().ToDictionary(x => x.Item.Name, x => x.Index));

    /// <summary>A point at which the states are positive, and the parameters are near their defaults.</summary>
    public double[] Draw()
    {
        double Near(Symbol symbol)
        {
            var size = symbol.Default == 0 ? 1 : Math.Clamp(Math.Abs(symbol.Default), Smallest, Largest);
            return Math.CopySign(size * (0.5 + random.NextDouble()), symbol.Default);
        }
        return
        [
            .. equations.States.Select(state => Math.Abs(Near(state)) * Math.Pow(10, 2 * random.NextDouble() - 1.5)),
            .. equations.Parameters.Select(Near),
            .. equations.Guards.Select(_ => Sign()),
            Largest * random.NextDouble(),
        ];
    }

    public double Sign() => random.NextDouble() < 0.5 ? -1 : 1;

    /// <summary>Moves some shares to a random place on their simplex, often near its edge.</summary>
    public void Place(double[] point, Remainder shares)
    {
        double Amount() => Math.Pow(random.NextDouble(), 3);
        foreach (var i in shares.Slots) point[i] = Amount() / shares.WeightOf(i);
        shares.Normalise(point, shares.IsClosed ? 0 : Amount());
    }

    /// <summary>
    /// The usual size of some shares' rates, with the other states as at a point. Rounding errors are in
    /// proportion to it, even where the rates themselves nearly vanish.
    /// </summary>
    public double Scale(double[] point, Remainder shares)
    {
        double Size(int trial)
        {
            double[] inside = [.. point];
            foreach (var i in shares.Slots) inside[i] = (0.2 + random.NextDouble()) / shares.WeightOf(i);
            shares.Normalise(inside, 0.2 + random.NextDouble());
            var rates = Rates(inside);
            return shares.Slots.Sum(i => Math.Abs(shares.WeightOf(i) * rates[i]));
        }
        return Enumerable.Range(0, 2).Max(Size);
    }

    public double[] Rates(double[] point)
    {
        Work.Check();
        var values = tape.Values(symbol => point[places[symbol.Name]]);
        return Array.ConvertAll(tape.Outputs, output => values[output]);
    }
}
