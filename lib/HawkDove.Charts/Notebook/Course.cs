using HawkDove.Dynamics;

namespace HawkDove.Charts;

/// <summary>What sliders show when they are given no function: the time series and the orbit.</summary>
internal static class Course
{
    /// <summary>So many peaks show whether an oscillation grows, lasts or dies away.</summary>
    private const int Peaks = 4;

    /// <summary>A state is at rest once it moves by less than this share of its whole swing.</summary>
    private const double AtRest = 0.01;

    /// <summary>Enough to pass from a fast process to one that is a billion times slower.</summary>
    private const int MostDoublings = 32;

    /// <summary>The first trial lasts this many of the model's shortest times.</summary>
    private const double FirstTrial = 10;

    /// <summary>A trial that needs more steps would also be too slow for a slider.</summary>
    private static readonly SolverOptions Trial = new() { Tolerance = 1e-6, MaxSteps = 5000 };

    /// <summary>A time in which the model comes to rest, or swings several times, in any units.</summary>
    public static double Duration(Model model)
    {
        var duration = FirstTrial / FastestRate(model);
        for (var doublings = 0; doublings < MostDoublings; doublings++)
        {
            try
            {
                if (HasShownItsFate(model.Simulate(duration, Trial), duration))
                {
                    break;
                }
            }
            catch (SolverException)
            {
                // Rounding up may multiply by 2.5, and must stay within the last trial that succeeded.
                return Round.Up(duration / 5);
            }

            duration *= 2;
        }

        return Round.Up(duration);
    }

    /// <summary>All states against time, and beside them the second against the first.</summary>
    public static Plot Draw(Model model, double duration)
    {
        var orbit = model.Simulate(duration);
        if (model.States is not [var x, var y, ..])
        {
            return orbit.ToPlot();
        }

        var plane = new Plot(Naming.Title(x), Naming.Title(y))
            .Line(orbit.Values(x), orbit.Values(y), "orbit", Palette.Ink, width: 1.5, legend: false)
            .Points([(orbit.Start[x], orbit.Start[y])], "start", Palette.Ink);
        return Plot.Panels(2, orbit.ToPlot(), plane);
    }

    // The Jacobian's diagonal, and the products of opposite entries, don't depend on the states' units.
    private static double FastestRate(Model model)
    {
        var jacobian = model.Jacobian();
        var rates = from i in Enumerable.Range(0, jacobian.Rows)
                    from j in Enumerable.Range(0, i + 1)
                    select Math.Sqrt(Math.Abs(model.Start[jacobian[i, j] * jacobian[j, i]]));
        return rates.Where(rate => rate > 0 && double.IsFinite(rate)).DefaultIfEmpty(1).Max();
    }

    private static bool HasShownItsFate(Trajectory orbit, double duration)
    {
        var series = orbit.Start.Model.States.Select(state => orbit.Values(state)).ToList();
        var half = orbit.Times.Count(time => time < duration / 2);
        return series.TrueForAll(values => Swing(values[half..]) <= AtRest * Swing(values))
            || series.Exists(values => PeaksOf(values) >= Peaks);
    }

    private static double Swing(double[] values) => values.Max() - values.Min();

    // A peak counts once the state has fallen from it visibly, and risen visibly before it.
    private static int PeaksOf(double[] values)
    {
        var visible = AtRest * Swing(values);
        var (peaks, direction, extreme) = (0, -1, values[0]);
        foreach (var value in values)
        {
            var advance = direction * (value - extreme);
            if (advance < -visible)
            {
                peaks += direction > 0 ? 1 : 0;
                direction = -direction;
            }

            extreme = advance > 0 || advance < -visible ? value : extreme;
        }

        return peaks;
    }
}
