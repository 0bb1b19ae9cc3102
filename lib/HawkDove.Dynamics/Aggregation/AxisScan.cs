namespace HawkDove.Dynamics;

/// <summary>
/// The range of one slow variable or parameter, with the others at the model's own values. It finds
/// where a property changes.
/// </summary>
internal sealed class AxisScan
{
    /// <summary>Even, and so without the start, at which a round number may be a border.</summary>
    private const int GridPoints = 60;

    private readonly Samples samples;
    private readonly (double Place, Sample Point)[] grid;

    public AxisScan(Samples samples, Symbol axis)
    {
        this.samples = samples;
        Axis = axis;
        grid =
        [
            .. from i in Enumerable.Range(0, GridPoints)
               let place = (2.0 * i + 1) / GridPoints - 1
               let point = samples.Along(axis, place)
               where samples.IsPossible(point)
               select (place, point),
        ];
    }

    public Symbol Axis { get; }

    public IEnumerable<Sample> Points => grid.Select(each => each.Point);

    public IEnumerable<Border> Borders<T>(Func<Sample, T> property) =>
        from pair in grid.Zip(grid.Skip(1))
        where !Equals(property(pair.First.Point), property(pair.Second.Point))
        select Border.Between(
            place => samples.Along(Axis, place), pair.First.Place, pair.Second.Place, property);

    /// <summary>In words, the parts of the range that have a property, unless all of it has.</summary>
    public IEnumerable<string> Stretches(Func<Sample, bool> has)
    {
        var borders = Borders(has).ToArray();
        string At(int i) => Sample.Rough(borders[i].After[Axis]);
        foreach (var (i, border) in borders.Index())
        {
            var begins = has(border.Right);
            var isAbove = begins == border.Right[Axis] > border.Left[Axis];
            if (begins && i < borders.Length - 1)
                yield return $"{Axis} is between {At(i)} and {At(i + 1)}";
            else if (begins || i == 0)
                yield return $"{Axis} is {(isAbove ? "above" : "below")} {At(i)}";
        }
    }
}
