namespace HawkDove.Charts;

/// <summary>One axis of a panel. Neighbouring panels share an axis when these are equal.</summary>
internal sealed record Axis(string Title, (double From, double To)? Range = null, bool Log = false, string[]? Names = null)
{
    /// <summary>The coordinate in which the axis is uniform; plotly wants ranges and annotations in it.</summary>
    public double Scale(double value) => Log ? Math.Log10(value) : value;

    public double Unscale(double scaled) => Log ? Math.Pow(10, scaled) : scaled;

    public Axis Between(double from, double to) => double.IsFinite(from) && double.IsFinite(to) && from < to
        ? this with { Range = (from, to) }
        : throw new ArgumentException(FormattableString.Invariant($"The axis '{Title}' can't run from {from} to {to}: give two finite numbers, the lesser first."));

    /// <summary>The scaled interval that is in view: the range if there is one, else that of the data.</summary>
    public (double From, double To) View(IEnumerable<double[]> data)
    {
        if (Range is var (from, to))
        {
            return Log && from <= 0
                ? throw new InvalidOperationException($"The axis '{Title}' is logarithmic, so its range must start above zero.")
                : (Scale(from), Scale(to));
        }

        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var scaled in data.SelectMany(values => values).Select(Scale).Where(double.IsFinite))
        {
            (low, high) = (Math.Min(low, scaled), Math.Max(high, scaled));
        }

        return low < high ? (low, high) : low == high ? (low - 1, low + 1) : (0, 1);
    }

    public Props Describe((double From, double To) view)
    {
        var axis = new Props
        {
            ["title"] = new Props { ["text"] = Title, ["standoff"] = 6, ["font"] = new Props { ["size"] = 14 } },
            ["type"] = Log ? "log" : "linear",
            ["showline"] = true,
            ["linecolor"] = Palette.Ink,
            ["mirror"] = true,
            ["ticks"] = "outside",
            ["ticklen"] = 4,
            ["showgrid"] = false,
            ["zeroline"] = false,
            ["exponentformat"] = "power",
            ["automargin"] = true,
            ["autorange"] = Range is null,
        };
        if (Range is not null)
        {
            axis["range"] = new[] { view.From, view.To };
        }

        if (Log && view.To - view.From >= 2)
        {
            axis["dtick"] = Math.Ceiling((view.To - view.From) / 7);
            axis["minexponent"] = view.From < -2 || view.To > 3 ? 0 : 3;
        }

        if (Names is not null)
        {
            (axis["tickvals"], axis["ticktext"], axis["showgrid"], axis["gridcolor"]) = (Enumerable.Range(0, Names.Length).ToArray(), Names, true, Palette.Tint(Palette.Grey));
        }

        return axis;
    }
}
