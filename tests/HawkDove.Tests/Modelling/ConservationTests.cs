namespace HawkDove.Tests.Ode;

public class ConservationTests
{
    private const string Sirs = "s'=w*r-b*s*i\nr'=g*i-w*r\ni'=b*s*i-g*i\npar b=0.5,g=0.25,w=0.05\ninit s=1.9,i=0.1";

    [Theory]
    [InlineData(Sirs, "r")]
    [InlineData("s'=k*c-b*s*e\ne'=(k+v)*c-b*s*e\nc'=b*s*e-(k+v)*c\np'=v*c\npar b=1e3,k=2,v=0.1\ninit s=1,e=1e-3", "c p")]
    [InlineData("m'=2*k*d-2*b*m^2\nd'=b*m^2-k*d\npar b=1,k=2\ninit m=3", "d")]
    [InlineData("s'=-b*s*x/y\nx'=b*s*x\npar b=0,y=0.3\ninit s=2,x=0.1", "x")]
    [InlineData("x'=b-c*x\nc'=0\npar b=1\ninit c=2", "c")]
    [InlineData("s'=-s*x/b\nx'=s*x\npar b=1\ninit s=2,x=0.1", "")]
    [InlineData("s'=w*r-b*s\nr'=b*s-w*r-1e-7*r\npar b=1,w=1\ninit s=1", "")]
    [InlineData("u'=-u+b*(1-u)*exp(v)\nv'=-3*v+14*b*(1-u)*exp(v)\npar b=0.1\ninit v=5", "")]
    [InlineData("x'=b*heav(x-1000)\ny'=1\npar b=1", "")]
    public void TheReducedModelHasTheSameOrbit(string text, string eliminated)
    {
        var file = OdeFile.Parse(text);
        var (reduced, gone) = file.Model.WithoutConservedTotals(file["b"]);
        Assert.Equal(eliminated, string.Join(' ', gone.Select(each => each.State)));

        var (whole, part) = (file.Model.With("b", 0.7).Advance(2), reduced.With("b", 0.7).Advance(2));
        Assert.All(reduced.States, state => Expect.Within(whole[state], part[state], 1e-8));
        Assert.All(gone, each => Expect.Within(whole[each.State], part[each.Value], 1e-8));
    }

    [Fact]
    public void AClosedEpidemicHasItsThreshold()
    {
        var file = OdeFile.Parse(Sirs);
        var diagram = file.Model.WithoutConservedTotals(file["b"]).Model.Diagram(file["b"].Between(0, 1));
        Expect.Close(0.25 / 2, Assert.Single(diagram.Points(PointKind.Branch))[file["b"]], 1e-9);
    }
}
