using MathNet.Numerics;

namespace HawkDove.Tests.Ode;

/// <summary>Periodic forcing, written as two more states, against quadratures that use no solver.</summary>
public class ForcingTests
{
    private const double Amplitude = 0.3, Speed = 0.4, Period = 2 * Math.PI / Speed;

    private const string Seasonal = """
        par k=2, amp=0.3, w=0.4
        n' = n*(1 + amp*u - n/k) - n*p/(1 + n)
        p' = n*p/(1 + n) - 0.5*p
        init n=1, p=1

        """;

    private const string Attracting = "u'=u*(1-u^2-v^2)-w*v\nv'=v*(1-u^2-v^2)+w*u\n";

    [Theory]
    [InlineData(Attracting + "init u=1")]
    [InlineData(Attracting + "init u=0.1, v=0.2")]
    [InlineData("u'=-w*v\nv'=w*u\ninit u=1")]
    [InlineData("v'=-w*u\nu'=w*v\ninit v=1")]
    public void APredatorInvadesTheSeasonalCycleOfItsPrey(string clock)
    {
        var file = OdeFile.Parse(Seasonal + clock);
        var range = file["k"].Between(0.5, 2);
        var diagram = file.ModelOver(range).Diagram(range);

        var threshold = FindRoots.OfFunction(k => MeanIntake(k) - 0.5, 0.5, 2, 1e-12);
        Expect.Close(1.0198406769, threshold, 1e-9);
        var invasion = Assert.Single(diagram.SpecialPoints, point => point.Solution.IsFeasible);
        Assert.Equal(PointKind.CycleBranch, invasion.Kind);
        Expect.Close(threshold, invasion[range.Symbol], 1e-7);

        Assert.Empty(diagram.Curves(BranchKind.Equilibria));
        foreach (var k in range.Grid(7))
        {
            var stable = (Cycle)Assert.Single(diagram.At(range.Symbol, k), each => each.IsStable);
            Expect.Close(Period, stable.Period, 1e-7);
            Assert.Equal(k > threshold, stable.Max(file["p"]) > 0);
        }
    }

    /// <summary>x' = -x + cos wt has the amplitude 1 / sqrt(1 + w²).</summary>
    [Fact]
    public void TheFrequencyCanBeWhatVaries()
    {
        var file = OdeFile.Parse("x'=u-x\nu'=-w*v\nv'=w*u\npar w=1\ninit u=1");
        var range = file["w"].Between(0.5, 3);
        var cycle = Assert.Single(file.ModelOver(range).Diagram(range).At(range.Symbol, 2));
        Expect.Close(1 / Math.Sqrt(5), cycle.Max(file["x"]), 1e-7);
    }

    /// <summary>The variant's fitness is its mean intake on the resident's cycle, less its mortality.</summary>
    [Fact]
    public void FitnessOnAForcedCycleIsAMeanOverTheSeason()
    {
        var file = OdeFile.Parse("""
            par k=2, amp=0.3, w=0.4, m1=0.5, m2=0.5
            n' = n*(1 + amp*u - n/k) - n*(p + q)/(1 + n)
            p' = p*(n/(1 + n) - m1)
            q' = q*(n/(1 + n) - m2)
            u' = -w*v
            v' = w*u
            init n=1, p=1, q=1, u=1
            """);
        var model = file.ModelOver(file["m1"].Between(0.45, 0.6));
        var invasion = new Invasion(model, new(file["m1"], file["p"]), new(file["m2"], file["q"]), 0.45, 0.6);
        // A resident that persists has a mean intake of m1.
        Expect.Close(0.5 - 0.47, invasion.Fitness(0.5, 0.47), 1e-6);
    }

    [Theory]
    [InlineData("x'=u-x\nu'=u*(m-u^2-v^2)-v\nv'=v*(m-u^2-v^2)+u\npar m=1\ninit u=1")]
    [InlineData("x'=u-x\nu'=v\nv'=m*(1-u^2)*v-u\npar m=1\ninit u=1")]
    public void AnOscillatorThatTheParameterShapesKeepsItsHopfPoint(string text)
    {
        var file = OdeFile.Parse(text);
        var range = file["m"].Between(-1, 1);
        var diagram = file.ModelOver(range).Diagram(range, cycles: false);
        Expect.Within(0, Assert.Single(diagram.Points(PointKind.Hopf))[range.Symbol], 1e-9);
    }

    [Fact]
    public void TheDrivenStatesAreDensitiesAndTheNoteGivesThePeriod()
    {
        var file = OdeFile.Parse(Seasonal + Attracting + "init u=1, v=0");
        Assert.Equal([true, true, false, false], file.Model.States.Select(state => state.IsPositive));
        Assert.Contains("with period 15.708,", Assert.Single(file.Notes), StringComparison.Ordinal);
    }

    /// <summary>The mean of n / (1 + n) without predators, when 1 / n obeys a linear equation.</summary>
    private static double MeanIntake(double k)
    {
        static double Growth(double t) => t + Amplitude * Math.Sin(Speed * t) / Speed;
        static double Inverse(double t) =>
            Integrate.GaussLegendre(s => Math.Exp(Growth(s) - Growth(t)), t - Period, t, 64)
            / (1 - Math.Exp(-Period));
        return Integrate.GaussLegendre(t => 1 / (1 + Inverse(t) / k), 0, Period, 64) / Period;
    }
}
