using HawkDove.Dynamics;
using HawkDove.Models;
using Vertex = (double X, double Y);

namespace HawkDove.Charts;

/// <summary>Invasion analysis as plots, with the resident's trait across and the variant's up. Names follow Kooi 2015.</summary>
public static class InvasionCharts
{
    private static readonly (string Name, string Colour)[] Regions =
    [
        ("−", Palette.Grey), ("+", Palette.Yellow), ("++", Palette.Purple), ("−−", Palette.Blue), ("+?", Palette.Prey),
    ];

    private static readonly (ResidentStatus Status, string Name, string Colour)[] Bands =
    [
        (ResidentStatus.Extinct, "resident<br>can't persist", "#FFFFFF"),
        (ResidentStatus.SeveralAttractors, "resident has<br>several attractors", Palette.Orange),
        (ResidentStatus.Unsettled, "resident<br>doesn't settle", Palette.Orange),
    ];

    /// <summary>
    /// The regions: − (the variant fails), + (it replaces the resident), ++ (each invades the other), −− (neither does) and +? (it invades, and has no
    /// single attractor of its own to be invaded back). The variant's fitness is zero on TC2, and the resident's on TC1. H1 is a Hopf point of the resident
    /// alone and H2 of the variant alone, and so for other bifurcations. A resident with no attractor, or several, has a named band.
    /// </summary>
    /// <param name="pip">From <see cref="Invasion.Pairwise"/>.</param>
    /// <param name="singular">The singular strategies to mark, if they are known already. By default all are searched for.</param>
    /// <param name="x">The title of the resident's axis.</param>
    /// <param name="y">The title of the variant's axis.</param>
    public static Plot ToPlot(this InvasibilityPlot pip, IEnumerable<SingularStrategy>? singular = null, string? x = null, string? y = null)
    {
        var (invasion, low, high) = (pip.Invasion, pip.Traits[0], pip.Traits[^1]);
        var plot = new Plot(x ?? "resident " + Naming.Title(invasion.ResidentPopulation.Trait), y ?? "variant " + Naming.Title(invasion.VariantPopulation.Trait))
            .XRange(low, high).YRange(low, high).EqualScales().Height(520);
        // The three slow parts share the cores.
        Work.Map<Func<object>, object>([() => pip.VariantInvades, () => singular ??= invasion.SingularStrategies(), () => Shade(plot, pip)], part => part(), "Drawing");
        plot.Line([(low, low), (high, high)], "variant = resident", Palette.Grey, width: 1, legend: false);
        foreach (var strategy in singular!.Where(strategy => strategy.Trait >= low && strategy.Trait <= high))
        {
            var (label, words) = Name(strategy.Type);
            Vertex at = (strategy.Trait, strategy.Trait);
            plot.Points([at], "singular strategy", Palette.Ink, strategy.IsConvergenceStable ? Mark.Dot : Mark.Ring, 10, [words], legend: false).LabelNear(at.X, at.Y, label);
        }

        foreach (var curve in pip.VariantInvades) Draw(plot, curve, "TC<sub>2</sub>", "the variant starts to invade");
        foreach (var curve in pip.ResidentInvades) Draw(plot, curve, "TC<sub>1</sub>", "the resident starts to invade the variant");
        foreach (var point in pip.Bifurcations)
        {
            var (trait, (label, words)) = (point[invasion.Traits.Symbol], Naming.Of(point));
            // TC1 and TC2 are taken, so a transcritical point of one population alone is only named on hovering.
            var stem = point.Kind == PointKind.Hopf ? "H" : label.StartsWith("TC", StringComparison.Ordinal) ? null : label;
            Rule(plot, [(trait, low), (trait, high)], stem is null ? null : stem + "<sub>1</sub>", $"{words} of the resident alone");
            Rule(plot, [(low, trait), (high, trait)], stem is null ? null : stem + "<sub>2</sub>", $"{words} of the variant alone");
        }

        return plot;
    }

    /// <summary>
    /// Draws a sequence of invasions on an invasibility plot, as a staircase: up or down to each successful variant, and across to the diagonal when it
    /// replaces the resident. A variant that joins its resident ends in a diamond. Invasions of a coalition have no place in this plane.
    /// </summary>
    public static Plot Add(this Plot plot, IReadOnlyList<Substitution> steps, string colour = Palette.Ink)
    {
        foreach (var (before, after) in steps.Zip(steps.Skip(1)))
        {
            if (before.Members is not [var (resident, _)] || !after.Members.Any(member => member.Trait != resident)) continue;
            Vertex corner = (resident, after.Variant);
            if (after.Members.Count == 1) plot.Line([(resident, resident), corner, (after.Variant, after.Variant)], "substitution", colour, width: 1.2, legend: false);
            else plot.Points([corner], "coalition", colour, Mark.Diamond, 7, legend: false);
            plot.Arrow((resident, resident), corner, colour: colour, width: 1.2);
        }

        return plot;
    }

    /// <summary>The traits present after each trial of a sequence. A coalition is a column of dots.</summary>
    public static Plot ToPlot(this IReadOnlyList<Substitution> steps, string y = "trait")
    {
        var plot = new Plot("variants tried", y).Height(360);
        foreach (var (name, colour, isAlone) in new[] { ("one population", Palette.Ink, true), ("coalition", Palette.Purple, false) })
        {
            var dots = steps.Index().Where(step => step.Item.Members.Count == 1 == isAlone)
                .SelectMany(step => step.Item.Members.Select(member => (Trial: (double)step.Index, member.Trait, member.Share))).ToList();
            if (dots.Count > 0) plot.Points(dots.Select(dot => (dot.Trial, dot.Trait)), name, colour, size: 4, hover: dots.Select(dot => $"share {Numbers.Format(dot.Share, "G3")}"));
        }

        return plot;
    }

    internal static (string Label, string Words) Name(SingularType type) => type switch
    {
        SingularType.ContinuouslyStable => ("CSS", "continuously stable"),
        SingularType.Neutral => ("NSS", "neutral"),
        SingularType.Branching => ("branching", "branching point"),
        SingularType.GardenOfEden => ("Garden of Eden", "uninvadable, but not approached"),
        SingularType.Repeller => ("repeller", "repeller"),
        _ => ("end point", "end of the range"),
    };

    private static Plot Shade(Plot plot, InvasibilityPlot pip)
    {
        var (low, high, last) = (pip.Traits[0], pip.Traits[^1], pip.Traits.Count - 1);

        // Fitness over the distance from the diagonal is smooth through a singular point, so it is what we interpolate.
        double Quotient(int i, int j) => i == j ? (Quotient(i, j == 0 ? 1 : j - 1) + Quotient(i, j == last ? j - 1 : j + 1)) / 2
            : pip[i, j] == Outcome.Neutral ? 0 : (pip.Fitness(i, j) ?? double.NaN) / (j - i);
        var quotients = Enumerable.Range(0, last + 1).Select(i => Enumerable.Range(0, last + 1).Select(j => Quotient(i, j)).ToArray()).ToArray();
        (int Node, double Part) Cell(double trait)
        {
            var at = (trait - low) / (high - low) * last;
            var node = Math.Min((int)at, last - 1);
            return (node, at - node);
        }

        double Fitness(double resident, double variant)
        {
            var ((i, across), (j, up)) = (Cell(resident), Cell(variant));
            var (left, right) = (double.Lerp(quotients[i][j], quotients[i][j + 1], up), double.Lerp(quotients[i + 1][j], quotients[i + 1][j + 1], up));
            return (variant - resident) * (double.IsNaN(left + right) ? across < 0.5 ? left : right : double.Lerp(left, right, across));
        }

        string? Region(double x, double y) => (Fitness(x, y), Fitness(y, x)) switch
        {
            ( > 0, var back) => back > 0 ? "++" : double.IsNaN(back) ? "+?" : "+",
            ( < 0, var back) => back < 0 ? "−−" : "−",
            _ => null,
        };

        var fine = pip.Invasion.Traits.Symbol.Between(low, high).Grid(Math.Max(last + 1, 121));
        plot.Regions(fine, fine, Region, Regions);
        var statuses = pip.Residents.ToDictionary(resident => resident.Trait, resident => resident.Status);
        foreach (var (status, name, colour) in Bands.Where(band => statuses.ContainsValue(band.Status)))
            plot.Region(pip.Traits, pip.Traits, Plot.Sample(pip.Traits, pip.Traits, (x, _) => statuses[x] == status ? 1.0 : -1), name, colour);
        return plot;
    }

    private static void Draw(Plot plot, ZeroCurve curve, string name, string words)
    {
        plot.Line(curve.Points, name, Palette.Ink, hover: curve.Points.Select(_ => words), legend: false).LabelCurve(curve.Points, name);
        foreach (var (end, reason) in new[] { (curve.Points[0], curve.StartReason), (curve.Points[^1], curve.EndReason) })
        {
            if (reason is StopReason.Stalled or StopReason.StepLimit) plot.Points([end], "end of a curve", Palette.Ink, Mark.Cross, 7, [Naming.Of(reason)], legend: false);
        }
    }

    private static void Rule(Plot plot, Vertex[] ends, string? label, string words)
    {
        plot.Line(ends, label ?? words, Palette.Blue, Stroke.Dotted, 1.5, hover: [words, words], legend: false);
        if (label is not null) plot.LabelCurve([ends[0], ((ends[0].X + ends[1].X) / 2, (ends[0].Y + ends[1].Y) / 2)], label, Palette.Blue);
    }
}
