using static System.FormattableString;

namespace HawkDove.Tests.Diagrams;

/// <summary>What must hold of any plane of equilibria, on random models.</summary>
public class PlanePropertyTests
{
    /// <summary>Two points are one within this share of each range.</summary>
    private const double SamePlace = 1e-5;

    private static readonly Symbol a = Parameter("a"), b = Parameter("b");

    public static TheoryData<int> Seeds => Sampling.Seeds(usual: 10);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ARandomModelHasASoundPlane(int seed)
    {
        var random = new Random(seed);
        var (source, first, second) = Member(seed, random);
        var model = OdeFile.Parse(source).Model;
        var plane = model.Diagram(first, second, cycles: false);

        var (scaled, ranges, units, words) = Sampling.InOtherUnits(model, plane.Ranges, random);
        var inOtherUnits = scaled.Diagram(ranges[0], ranges[1], cycles: false);
        var window = Window(plane, random);
        var inWindow = model.Diagram(window[0], window[1], cycles: false);
        var where = $"in {string.Join(" by ", window.Select(range => (range.Low, range.High)))}";

        // A food chain's top predator can invade at a Hopf point of the two below it.
        IEnumerable<string> Doubts(Diagram each) => each.Notes.Where(note =>
            model.States.Count < 3 || !note.Contains("zero-Hopf", StringComparison.Ordinal));

        string[] faults =
        [
            .. Differences(Points(plane, [1, 1]), Points(inOtherUnits, units), plane.Ranges, words),
            .. Differences(Points(plane, [1, 1]), Points(inWindow, [1, 1]), window, where),
            .. AgainstSlices(plane, random),
            .. AgainstSlices(inOtherUnits, random).Select(fault => $"{fault} {words}"),
            .. AgainstSlices(inWindow, random).Select(fault => $"{fault} {where}"),
            .. Doubts(plane),
            .. Doubts(inOtherUnits).Select(note => $"{words}: {note}"),
            .. Doubts(inWindow).Select(note => $"{where}: {note}"),
        ];
        Assert.NotEmpty(plane.Branches);
        Assert.True(faults.Length == 0, string.Join('\n', [source.ReplaceLineEndings(";"), .. faults]));
    }

    /// <summary>A model in the parameters a and b, and their ranges. Successive seeds take the families in turn.</summary>
    private static (string Source, Interval A, Interval B) Member(int seed, Random random)
    {
        string Draw(double low, double high) => Invariant($"{random.Between(low, high)}");
        (string, Interval, Interval) Of(string rates, string start, (double, double) first, (double, double) second) =>
        (
            Invariant($"{rates.Replace(';', '\n')}\npar a={first.Item2 / 2},b={second.Item2 / 2}\ninit {start}"),
            a.Between(first.Item1, first.Item2),
            b.Between(second.Item1, second.Item2));
        return (seed % 10) switch
        {
            0 => Of( // Bazykin's predators, which compete.
                $"x'=x-x*y/(1+a*x)-{Draw(0.005, 0.05)}*x^2;y'=-{Draw(0.6, 1.2)}*y+x*y/(1+a*x)-b*y^2",
                "x=5,y=2", (0.01, 1.2), (0.001, 3)),
            1 => Of( // Prey that defend themselves in groups.
                $"x'=x*(1-x/a)-x*y/({Draw(0.5, 3)}+{Draw(0.1, 1)}*x+x^2);y'=y*(x/({Draw(0.5, 3)}+x^2)-b)",
                "x=1,y=0.5", (0.3, 8), (0.03, 0.8)),
            2 => Of( // The spruce budworm.
                $"x'=b*x*(1-x/a)-x^2/({Draw(0.3, 3)}+x^2)", "x=1", (1, 40), (0.05, 1.5)),
            3 => Of( // Two genes that repress each other.
                $"x'=a/(1+y^2)-x;y'=b/(1+x^{random.Next(2, 5)})-{Draw(0.5, 2)}*y", "x=1,y=2", (0.2, 10), (0.2, 10)),
            4 => Of( // A stirred reactor.
                $"x'=-x+a*(1-x)*exp(y);y'=-{Draw(1.5, 4)}*y+b*a*(1-x)*exp(y)", "x=0.1,y=0.1", (0.01, 0.3), (3, 22)),
            5 => Of( // A quota of prey, limited by an effort.
                $"x'=x*(1-x)-min(b,a*x)-x*y;y'=y*(x-{Draw(0.1, 0.7)}-{Draw(0.3, 2)}*y)", "x=0.8,y=0.1", (0.1, 0.95), (0.01, 0.4)),
            6 => Of( // An epidemic whose treatment saturates.
                $"x'={Draw(0.02, 0.1)}*(1-x)-a*x*y;y'=a*x*y-{Draw(0.05, 0.2)}*y-b*y/(1+{Draw(10, 100)}*y)",
                "x=0.9,y=0.1", (0.05, 1.5), (0.01, 0.8)),
            7 => Of( // Two like patches with an Allee effect.
                $"x'=x*(1-x)*(x-a)+b*(y-x);y'=y*(1-y)*(y-a)+b*(x-y)", $"x={Draw(0.3, 1)},y=0.2", (0.1, 0.9), (0.005, 0.2)),
            8 => Of( // Prey whose Allee threshold can exceed their capacity.
                $"x'=x*(1-x/b)*(x-a)-x*y/({Draw(1, 4)}+x);y'=y*(x-{Draw(0.5, 1.5)})", "x=1,y=0.2", (0.1, 1.5), (0.5, 3)),
            _ => Of( // A food chain.
                $"f={Draw(4, 6)}*x/(1+{Draw(2, 4)}*x);g=0.1*y/(1+{Draw(1.5, 2.5)}*y);x'=x*(1-x)-f*y;y'=f*y-g*z-a*y;z'=g*z-b*z",
                "x=0.8,y=0.2,z=8", (0.1, 1), (0.002, 0.03)),
        };
    }

    /// <summary>A small part of the plane, round a special point if there is one.</summary>
    private static Interval[] Window(Diagram plane, Random random)
    {
        List<Solution> centres = [.. plane.SpecialPoints.Select(point => point.Solution).Where(at => at.IsFeasible)];
        if (centres.Count == 0) centres = [.. plane.Branches.SelectMany(curve => curve.Points).Where(at => at.IsFeasible)];
        var centre = centres[random.Next(centres.Count)];
        return
        [
            .. plane.Ranges.Select(range => range.Symbol.Between(
                Math.Max(range.Low, centre[range.Symbol] - random.Between(0.02, 0.3) * range.Width),
                Math.Min(range.High, centre[range.Symbol] + random.Between(0.02, 0.3) * range.Width))),
        ];
    }

    private static List<(PointKind Kind, double[] Place)> Points(Diagram plane, double[] units) =>
    [
        .. from point in plane.SpecialPoints
           where point.Solution.IsFeasible && point.Kind != PointKind.Switch
           select (point.Kind, plane.Ranges.Select((range, k) => point[range.Symbol] / units[k]).ToArray()),
    ];

    private static bool IsInside(double value, Interval range) =>
        value > range.At(SamePlace) && value < range.At(1 - SamePlace);

    /// <summary>Points inside the ranges that the two lists don't have equally often.</summary>
    private static IEnumerable<string> Differences(
        List<(PointKind Kind, double[] Place)> first,
        List<(PointKind Kind, double[] Place)> second,
        IReadOnlyList<Interval> ranges,
        string how)
    {
        foreach (var (kind, place) in first.Concat(second).Where(point => point.Place.Zip(ranges, IsInside).All(inside => inside)))
        {
            bool IsSame((PointKind Kind, double[] Place) other) => other.Kind == kind
                && ranges.Select((range, k) => Math.Abs(other.Place[k] - place[k]) / range.Width).Max() < SamePlace;
            if (first.Count(IsSame) != second.Count(IsSame))
                yield return $"{kind} at {string.Join(", ", place)}: {first.Count(IsSame)}, and {second.Count(IsSame)} {how}";
        }
    }

    /// <summary>On a random line in each direction, the plane's crossings are that line's points, once each.</summary>
    private static IEnumerable<string> AgainstSlices(Diagram plane, Random random)
    {
        foreach (var (held, along) in plane.Ranges.Zip(plane.Ranges.Reverse()))
        {
            var level = held.At(random.NextDouble());
            var line = plane.Model.With(held.Symbol, level).Diagram(along, cycles: false);
            var crossings =
                from kind in new[] { PointKind.Hopf, PointKind.Fold, PointKind.Branch }
                from curve in PlaneCurves.KindsThrough(kind).SelectMany(plane.Curves)
                from at in curve.At(held.Symbol, level)
                where at.IsFeasible
                select (kind, new[] { at[along.Symbol] });
            var how = $"on the line {held.Symbol} = {level}";
            foreach (var fault in Differences([.. crossings], Points(line, [1]), [along], how)) yield return fault;
        }
    }
}
