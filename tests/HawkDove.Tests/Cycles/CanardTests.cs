namespace HawkDove.Tests;

/// <summary>
/// The two-variable Oregonator has one fold of cycles, inside a canard explosion. Whether a curve
/// gets through that can turn on rounding; what the diagram then says must not.
/// </summary>
public class CanardTests
{
    private static readonly Symbol u = State("u", 0.1), v = State("v", 0.1), f = Parameter("f", 1);
    private static readonly Symbol eps = Parameter("eps");

    private static readonly Model Oregonator =
        new() { [u] = (u * (1 - u) - f * v * (u - 8e-4) / (u + 8e-4)) / eps, [v] = u - v };

    /// <summary>A dozen values; two of them, unless HAWKDOVE_THOROUGH is set.</summary>
    public static TheoryData<double> Speeds =>
    [
        .. Enumerable.Range(0, 12)
            .Where(k => k % 6 == 0 || Environment.GetEnvironmentVariable("HAWKDOVE_THOROUGH") is not null)
            .Select(k => (400 + k) / 1e4),
    ];

    [Theory]
    [MemberData(nameof(Speeds))]
    public void TheFoldIsLocatedOnceOrReportedAsMissing(double speed)
    {
        var model = Oregonator.With(eps, speed);
        var diagram = model.Diagram(f.Between(0.1, 3));
        double LateSwing(double value)
        {
            var orbit = model.With((f, value), (u, 1), (v, 1)).Advance(200).Model.Simulate(30);
            return orbit.Max(u) - orbit.Min(u);
        }

        // By simulation, spikes go on just above the fold and die out just below it.
        bool IsAtTheFold(Solution cycle, double within) =>
            LateSwing(cycle[f] * (1 + within)) > 0.5 && LateSwing(cycle[f] * (1 - within)) < 0.01;

        var listed = diagram.SpecialPoints.Where(point => point.Solution is Cycle).ToList();
        if (listed.Count > 0)
        {
            Assert.Equal(PointKind.CycleFold, Assert.Single(listed).Kind);
            Assert.True(IsAtTheFold(listed[0].Solution, 1e-7), $"There is no fold at {listed[0][f]}.");
            return;
        }

        var unfinished = diagram.Curves(BranchKind.Cycles)
            .SelectMany(curve => new[] { (curve.StartReason, curve.Points[0]), (curve.EndReason, curve.Points[^1]) })
            .Where(end => end.Item1 is StopReason.Stalled or StopReason.StepLimit)
            .Select(end => end.Item2);
        var doubted = unfinished.Concat(diagram.UncertainPoints.Select(point => point.Solution));
        Assert.Contains(doubted, cycle => IsAtTheFold(cycle, 1e-4));
        Assert.NotEmpty(diagram.Notes);
    }
}
