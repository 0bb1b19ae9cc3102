using System.Globalization;
using HawkDove.Dynamics;

namespace HawkDove.Charts;

/// <summary>The values that one slider can take: the multiples of a power of ten within a range.</summary>
internal sealed class Dial
{
    /// <summary>With this many steps a drag looks smooth, and an arrow key still has an effect.</summary>
    private const int FewestSteps = 100;

    /// <summary>The step is divided by ten up to so many times, to meet the start and the ends.</summary>
    private const int MostRefinements = 3;

    /// <summary>A share of the step that is only a browser's rounding error.</summary>
    private const double Noise = 1e-6;

    /// <summary>Sliders with no kernel behind them have at most this many stretches between stops.</summary>
    private const int Stretches = 10;

    /// <summary>The digits that a product of a whole number and the step has right.</summary>
    private const int SoundDigits = 14;

    /// <param name="range">What varies, and how far.</param>
    /// <param name="value">The model's own value. The slider starts there, or at the nearest end.</param>
    public Dial(Interval range, double value)
    {
        Symbol = range.Symbol;
        Start = Math.Clamp(value, range.Low, range.High);
        var coarsest = Math.Floor(Math.Log10(range.Width / FewestSteps) + Noise);
        double[] wanted = [range.Low, Start, range.High];
        var steps = Enumerable.Range(0, MostRefinements + 1).Select(k => Tidy(Math.Pow(10, coarsest - k)));
        Step = steps.FirstOrDefault(step => wanted.All(each => IsMultiple(each, step)), steps.Last());
        Low = Tidy(Math.Ceiling(range.Low / Step - Noise) * Step);
        High = Tidy(Math.Floor(range.High / Step + Noise) * Step);
    }

    public Symbol Symbol { get; }

    public double Low { get; }

    public double High { get; }

    public double Step { get; }

    /// <summary>The first value. If it lies between two steps, a page moves the slider to one.</summary>
    public double Start { get; }

    /// <summary>The significant digits that tell all its values apart.</summary>
    public int Digits => 1 + (int)Math.Log10(Math.Max(-Low, High) / Step + 1);

    /// <summary>The symbol as a chart's label: its letter if it has one, or else its name.</summary>
    public string Label => Naming.Title(Symbol) is var title && title.StartsWith('<')
        ? title
        : Plot.PlainText(Symbol.Name);

    /// <summary>The value that a browser means.</summary>
    public double Meant(double value) =>
        Math.Clamp(Tidy(Math.Round(value / (Step * Noise)) * Step * Noise), Low, High);

    /// <summary>A few round values across the range, its ends and the start among them.</summary>
    public double[] Stops()
    {
        var apart = Round.Up((High - Low) / Stretches);
        double[] given = [Start, .. new[] { Low, High }.Where(end => Math.Abs(end - Start) >= Step / 2)];
        var between = Enumerable.Range(0, Stretches + 1)
            .Select(k => Tidy((Math.Ceiling(Low / apart) + k) * apart))
            .Where(stop => stop < High && given.All(other => Math.Abs(stop - other) > apart / 4));
        return [.. given.Concat(between).Order()];
    }

    /// <summary>Such as "<i>K</i> = 20", as HTML.</summary>
    public string At(double value) =>
        $"{Label} = {Numbers.ToUnicode(Numbers.Format(value, $"G{Digits + 1}"))}";

    private static bool IsMultiple(double value, double step) =>
        Math.Abs(value / step - Math.Round(value / step)) < Noise;

    // Three times 0.1 is not the number that a reader gets by typing 0.3. Adding zero drops a sign.
    private static double Tidy(double value) =>
        double.Parse(Numbers.Format(value, $"G{SoundDigits}"), CultureInfo.InvariantCulture) + 0.0;
}

/// <summary>Numbers that look well on an axis.</summary>
internal static class Round
{
    private static readonly double[] Leads = [1, 2, 5, 10];

    /// <summary>The least of 1, 2 or 5 times a power of ten that is not below a positive number.</summary>
    public static double Up(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return Leads.Select(lead => lead * power).FirstOrDefault(round => round >= value, 10 * power);
    }
}
