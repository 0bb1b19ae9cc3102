namespace HawkDove.Tests.Ode;

/// <summary>From the text of a well-known model to its special points, with no other help.</summary>
public class PublishedModelTests
{
    private static readonly double FitzHughOnset = Math.Sqrt(1 - 0.08 * 0.8);

    public static TheoryData<string, double, double, PointKind, double[]> Cases => new()
    {
        // The Brusselator, Lorenz's, Sel'kov's and FitzHugh and Nagumo's models have their Hopf points in closed form.
        { "x'=2-(p+1)*x+x^2*y\ny'=p*x-x^2*y\npar p=1", 0, 6, PointKind.Hopf, [5] },
        { "x'=10*(y-x)\ny'=p*x-y-x*z\nz'=x*y-8*z/3\npar p=28\ninit x=1", 0, 30, PointKind.Hopf, [470.0 / 19, 470.0 / 19] },
        { "x'=-x+y/10+x^2*y\ny'=p-y/10-x^2*y\npar p=1", 0.1, 1.2, PointKind.Hopf, [Math.Sqrt(0.4 - Math.Sqrt(0.05)), Math.Sqrt(0.4 + Math.Sqrt(0.05))] },
        { "v'=v-v^3/3-w+p\nw'=.08*(v+.7-.8*w)\npar p=0", 0, 2, PointKind.Hopf, [Current(-FitzHughOnset), Current(FitzHughOnset)] },
        // An SEIR epidemic among five million starts where R0 = 1.
        { "s'=1e5-p*s*i/5e6-s/50\ne'=p*s*i/5e6-36*e\ni'=35.98*e-100*i\npar p=500\ninit s=1e6,i=100", 0, 1000, PointKind.Branch, [3600 / 35.98] },
        // The catalytic oscillator, with the values of the MatCont manual.
        { Catalytic, 0.5, 2.5, PointKind.Hopf, [1.040991, 1.051558] },
        { Catalytic, 0.5, 2.5, PointKind.Fold, [1.042049, 1.052200] },
        // A neutral saddle is no Hopf point.
        { "x'=(1+p)*x\ny'=-y\npar p=0.5", -0.5, 0.5, PointKind.Hopf, [] },
    };

    private static string Catalytic => "z=1-x-y-s\nx'=5*z^2-2*x^2-10*x*y\ny'=p*z-.1*y-10*x*y\ns'=.0675*(z-.4*s)\npar p=2.204678\ninit x=.001137,y=.891483,s=.062345";

    [Theory]
    [MemberData(nameof(Cases))]
    public void FindsTheKnownPoints(string text, double low, double high, PointKind kind, double[] expected)
    {
        var file = OdeFile.Parse(text);
        var range = file["p"].Between(low, high);
        var found = file.ModelOver(range).Diagram(range, cycles: false).Points(kind);
        Assert.Equal(expected.Length, found.Count);
        Assert.All(expected.Zip(found), pair => Expect.Close(pair.First, pair.Second[range.Symbol], 2e-6));
    }

    [Fact]
    public void AShortPulseIsNotSteppedOver() => Expect.Close(0.1, OdeFile.Parse("y'=heav(t-50)*heav(50.1-t)").Model.Advance(100)["y"], 1e-9);

    private static double Current(double v) => (v + 0.7) / 0.8 - v + v * v * v / 3;
}
