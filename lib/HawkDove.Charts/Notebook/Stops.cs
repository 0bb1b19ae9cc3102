using HawkDove.Dynamics;

namespace HawkDove.Charts;

/// <summary>
/// Sliders where no kernel will answer them. If the first slider changes one plot and nothing else, that
/// plot gets a slider with a few stops. Otherwise the start is shown.
/// </summary>
internal static class Stops
{
    /// <summary>The seconds of work that all the stops together may take.</summary>
    private const double Patience = 2;

    public static void Show(Exploration sliders, IReadOnlyList<Shown> first)
    {
        var stops = first.Count(output => output.Plot is not null) == 1 ? TryDraw(sliders, first) : [];
        var drawn = stops.Where(stop => stop.Plot is not null).ToDictionary(stop => stop.Value);
        var dial = sliders.Dials[0];
        if (drawn.Count < 2 || TryJoin(dial, drawn) is not { } slider)
        {
            CellOutput.Display(CellOutput.Html, sliders.Note());
            first.ToList().ForEach(CellOutput.Display);
            return;
        }

        CellOutput.Display(CellOutput.Html, sliders.Note(drawn.Count));
        foreach (var output in first.Where(output => output.Entry is not WarningEntry))
        {
            CellOutput.Display(output.Plot is null ? output : Redrawn(output, slider));
        }

        var warnings = from stop in stops
                       from warning in stop.Outputs.Select(output => output.Entry).OfType<WarningEntry>()
                       group Plot.WithoutTags(dial.At(stop.Value)) by warning.Text;
        foreach (var places in warnings)
        {
            Notebook.Warn($"At {string.Join(", ", places)}: {places.Key}");
        }
    }

    /// <summary>None if they take too long, or differ in more than their plots and warnings.</summary>
    private static List<Stop> TryDraw(Exploration sliders, IReadOnlyList<Shown> first)
    {
        try
        {
            return Work.Within(Patience, () => Draw(sliders, first));
        }
        catch (SolverException)
        {
            return [];
        }
    }

    /// <summary>Null if the plots have sliders of their own, or different panels.</summary>
    private static Plot? TryJoin(Dial dial, Dictionary<double, Stop> drawn)
    {
        try
        {
            return Plot.Slider(dial.Label, drawn.Keys.Order(), value => drawn[value].Plot!, dial.Start);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static List<Stop> Draw(Exploration sliders, IReadOnlyList<Shown> first)
    {
        var dial = sliders.Dials[0];
        List<Stop> stops = [];
        foreach (var value in dial.Stops())
        {
            var outputs = value == dial.Start ? first : sliders.At([value, .. sliders.Start[1..]]);
            var isRefusal = outputs is [.., { Entry: WarningEntry }] && outputs.All(each => each.Plot is null);
            if (!isRefusal && !Setting(outputs).SequenceEqual(Setting(first)))
            {
                return [];
            }

            stops.Add(new Stop(value, outputs));
        }

        return stops;
    }

    /// <summary>The outputs but for warnings, with a gap for each plot.</summary>
    private static IEnumerable<string?> Setting(IEnumerable<Shown> outputs) => outputs
        .Where(output => output.Entry is not WarningEntry)
        .Select(output => output.Plot is null ? string.Concat(output.Data.Select(data => data.Value)) : null);

    private static Shown Redrawn(Shown output, Plot slider)
    {
        var json = slider.ToJson();
        var chart = output.Entry is FigureEntry figure
            ? figure with { Json = json, Csv = CsvText.From(slider.ToFrame()) }
            : new ChartEntry(json);
        return Shown.Of(CellOutput.Html, ChartHtml.From(json), chart);
    }

    private sealed record Stop(double Value, IReadOnlyList<Shown> Outputs)
    {
        public Plot? Plot => Outputs.Select(output => output.Plot).OfType<Plot>().FirstOrDefault();
    }
}
