using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>The singular strategies against one parameter: a bifurcation diagram of evolution.</summary>
public sealed class SingularDiagram : IAudited
{
    /// <summary>
    /// Two curves that give traits within this share of their size meet there, and give one end
    /// point.
    /// </summary>
    private const double SameEnd = 1e-4;

    /// <summary>
    /// A curve stops a little short of a Hopf point, so a gap narrower than this share of the range
    /// is no sign of a missed one.
    /// </summary>
    private const double NarrowestGap = 0.01;

    private readonly List<SingularPath> paths = [];
    private readonly List<(double Value, Invasion Analysis)> searched = [];
    private readonly List<SingularCurve> curves = [];
    private readonly List<(double Value, double Trait)> folds = [];
    private readonly List<string> notes = [];

    internal SingularDiagram(Invasion invasion, Interval parameter, int slices)
    {
        var traits = invasion.Traits;
        if (slices < 1)
            throw new InputException($"A diagram of singular strategies needs at least one slice, not {slices}.");
        if (parameter.Symbol.Name == traits.Symbol.Name)
            throw new InputException($"{traits.Symbol} is the trait itself. Choose another parameter.");
        Invasion = invasion;
        Parameter = parameter;

        Search(slices == 1 ? [parameter.Low + parameter.Width / 2] : parameter.Grid(slices));
        var edges = Work.Map([traits.Low, traits.High], AlongEdge, "Ends of the range");
        notes.AddRange(edges.Zip([traits.Low, traits.High]).SelectMany(edge =>
            edge.First.Notes.Select(note => With(traits.Symbol, edge.Second, note))));
        Follow(edges.SelectMany(edge => edge.Zeros));
        AddBoundary(edges[0], traits.Low, outward: -1);
        AddBoundary(edges[1], traits.High, outward: 1);

        // Where no curve gives an end point, one more slice finds it, or says why there is none.
        Search([.. Gaps()]);
        Notes = [.. notes.Concat(searched.SelectMany(slice => Unconfirmed(slice.Value, slice.Analysis))).Distinct()];
    }

    /// <summary>The analysis that it comes from.</summary>
    public Invasion Invasion { get; }

    /// <summary>The parameter that varies.</summary>
    public Interval Parameter { get; }

    /// <summary>
    /// The singular strategies, and each stretch of an end of the range of traits towards which
    /// selection points.
    /// </summary>
    public IReadOnlyList<SingularCurve> Curves => curves;

    /// <summary>Where an end point and a watershed meet and vanish.</summary>
    public IReadOnlyList<(double Value, double Trait)> Folds => folds;

    /// <summary>The basin of each end point, at each value at which all traits were searched.</summary>
    public IReadOnlyList<(double Value, IReadOnlyList<Destination> Destinations)> Slices =>
        [.. searched.OrderBy(slice => slice.Value).Select(slice => (slice.Value, slice.Analysis.Destinations()))];

    /// <summary>Sentences on whatever could not be computed, or failed its audit.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// The end points of evolution at a value of the parameter, by increasing trait, interpolated
    /// along their curves.
    /// </summary>
    public IReadOnlyList<(double Trait, SingularCurve Curve)> EndsAt(double value)
    {
        var found = from curve in curves
                    where curve.IsAttracting
                    let trait = curve.TraitAt(value)
                    where trait is not null
                    orderby trait
                    select (Trait: trait.Value, Curve: curve);
        var ends = new List<(double Trait, SingularCurve Curve)>();
        foreach (var end in found)
        {
            var isJunction = ends is [.., var last] && end.Trait - last.Trait <= SameEnd * Math.Abs(end.Trait);
            if (!isJunction) ends.Add(end);
        }
        return ends;
    }

    private static string With(Symbol symbol, double value, string note) =>
        $"With {symbol} = {Text.Number(value)}: {note}";

    private Transect AlongEdge(double trait) =>
        new(Invasion, new(Invasion, Invasion.Alone.With(Invasion.Traits.Symbol, trait).Diagram(Parameter)));

    /// <summary>A slice must have every singular strategy that the curves have at its value.</summary>
    private IEnumerable<string> Unconfirmed(double value, Invasion slice)
    {
        var crossings = curves.Where(curve => curve.Type != SingularType.Boundary)
            .Select(curve => curve.TraitAt(value)).OfType<double>().Distinct();
        if (crossings.Count() > slice.SingularStrategies().Count)
            yield return With(Parameter.Symbol, value,
                "The search of all traits missed a strategy that lies on a curve.");
    }

    /// <summary>
    /// Searches all traits at each of these values, and follows the singular strategies that it
    /// finds.
    /// </summary>
    private void Search(double[] values)
    {
        var across = Array.ConvertAll(values, value => Invasion.With(Parameter.Symbol, value));
        searched.AddRange(values.Zip(across));
        foreach (var (value, basins) in values.Zip(Work.Map(across, slice => slice.Destinations(), "Slices")))
            notes.AddRange(((IAudited)basins).Notes.Select(note => With(Parameter.Symbol, value, note)));
        Follow(across.SelectMany(slice => slice.SingularStrategies()).Where(singular => !singular.IsOnBoundary));
    }

    /// <summary>The middle of each stretch of the parameter that has no end point and no slice.</summary>
    private IEnumerable<double> Gaps()
    {
        var covered = curves.Where(curve => curve.IsAttracting)
            .Select(curve => (From: curve.Points[0].Value, To: curve.Points[^1].Value));
        var reached = Parameter.Low;
        foreach (var (from, to) in covered.Append((Parameter.High, Parameter.High)).Order())
        {
            var isSearched = searched.Exists(slice => slice.Value > reached && slice.Value < from);
            if (from - reached > NarrowestGap * Parameter.Width && !isSearched) yield return (reached + from) / 2;
            reached = Math.Max(reached, to);
        }
    }

    private void Follow(IEnumerable<SingularStrategy> seeds)
    {
        foreach (var seed in seeds)
        {
            if (paths.Exists(path => path.PassesThrough(seed.Resident))) continue;
            if (seed.IsCorner)
            {
                notes.Add("Some singular strategies lie on a corner of fitness, and have no curve. "
                    + "The slices show them.");
                continue;
            }
            try
            {
                var path = new SingularPath(Invasion, Parameter, seed.Resident);
                paths.Add(path);
                curves.AddRange(path.Curves);
                folds.AddRange(path.Folds);
                notes.AddRange(path.Notes);
            }
            catch (SolverException failure)
            {
                var place = Diagram.Where(seed.Resident, [Parameter, Invasion.Traits]);
                notes.Add($"The curve of singular strategies through {place} could not be followed. {failure.Message}");
            }
        }
    }

    private void AddBoundary(Transect edge, double trait, int outward)
    {
        foreach (var stretch in edge.Stretches)
        {
            foreach (var shape in stretch.Shapes)
            {
                if (shape?.Direction != outward) continue;
                var onCycle = shape.Resident is Cycle;
                var before = curves.FindIndex(curve => curve.Type == SingularType.Boundary
                    && curve.OnCycle == onCycle && curve.Points[^1] == (stretch.Low, trait));
                var low = before < 0 ? stretch.Low : curves[before].Points[0].Value;
                if (before >= 0) curves.RemoveAt(before);
                curves.Add(new(SingularType.Boundary, IsAttracting: true, onCycle, [(low, trait),
                    (stretch.High, trait)]));
            }
        }
    }
}
