namespace HawkDove.Tests.Ode;

public class ArrayTests
{
    /// <summary>Each model in XPPAUT's shorthand, and written out by hand.</summary>
    public static TheoryData<string, string> Models => new()
    {
        {
            "x0'=-x0\nx[1..2]'=x[j-1]-[j]*x[j]\ninit x[0..1]=1",
            "x0'=-x0\nx1'=x0-x1\nx2'=x1-2*x2\ninit x0=1,x1=1"
        },
        {
            "dn[1..2]/dt=r[j]*n[j]-d[j]\nd[1..2]=n[j]^2/[j*3]\npar r[1..2]=0.[j+4]\nn[1..2](0)=sin([j])",
            "n1'=.5*n1-n1^2/3\nn2'=.6*n2-n2^2/6\nn1(0)=sin(1)\nn2(0)=sin(2)"
        },
        {
            "%[1..2]\nu[j]'=-v[j]\n# a comment\n\nv[j]'=[j]*u[j]\ninit u[j]=1\n%\nz'=u[2]",
            "u1'=-v1\nv1'=u1\nu2'=-v2\nv2'=2*u2\nz'=u2\ninit u1=1,u2=1"
        },
        {
            "x[3..2]'=f[j](x[j])\nf[2..3](u)=[j]-u",
            "x3'=3-x3\nx2'=2-x2"
        },
        {
            "number m=3\nall=sum(0,m-1)of(shift(n1,i'))\nn[1..3]'=n[j]*([j]-all)\ninit n[1..3]=1",
            "s=n1+n2+n3\nn1'=n1*(1-s)\nn2'=n2*(2-s)\nn3'=n3*(3-s)\ninit n1=1,n2=1,n3=1"
        },
        {
            "next(k)=shift(x0,mod(k+1,3))\nx[0..2]'=next([j])-x[j]\ninit x0=1",
            "x0'=x1-x0\nx1'=x2-x1\nx2'=x0-x2\ninit x0=1"
        },
    };

    [Theory]
    [MemberData(nameof(Models))]
    public void AnArrayIsItsLinesWrittenOut(string shorthand, string written)
    {
        var (read, expected) = (OdeFile.Parse(shorthand).Model, OdeFile.Parse(written).Model);
        Assert.Equal(expected.States.Select(state => state.Name), read.States.Select(state => state.Name));
        foreach (var (value, actual) in expected.Advance(2).State.Zip(read.Advance(2).State))
            Expect.Close(value, actual, 1e-8);
    }

    [SkippableTheory]
    [MemberData(nameof(Models))]
    public void XppautReadsArraysAlike(string shorthand, string written) =>
        Xppaut.AssertSameOrbit($"{shorthand}\n@ total=2,dt=0.01\ndone\n", OdeFile.Parse(written).Model, 2);

    [Theory]
    [InlineData("x[10..12]'=x[j]+x[j+1]", "line 1, column 17, with j = 12: x13 is not defined")]
    [InlineData("x'=1\nx[0..2]'=x[j-1]", "line 2, column 11, with j = 0: this index is negative")]
    [InlineData("x[1..2]'=[j-2]^2", "column 10, with j = 1: this is negative")]
    [InlineData("x[1..2]'=[2*j]", "column 10, with j = 1: an index is")]
    [InlineData("x[1..n]'=1\npar n=2", "column 2: an index is")]
    [InlineData("x[1..2]'=1\ninit x[1..2]=1,y[1..2]=1", "line 2, column 17, with j = 1: an index is")]
    [InlineData("x'=[j]", "column 4: j has no range")]
    [InlineData("x[1..2]'=[j", "column 10, with j = 1: this bracket is never closed")]
    [InlineData("x'=1\n%[1..4]\ny[j]'=1", "line 2, column 1: this block of arrays is never closed")]
    [InlineData("%[1..4] x[j]'=1\n%", "line 1, column 1: a block of arrays opens with its range alone")]
    [InlineData("x[1..2](t+1)=1", "maps")]
    [InlineData("x[1..2]'=shift(x1,[j])", "column 10, with j = 2: a shift by 2 leaves")]
    [InlineData("par a=1\nnumber b=2\npar c=3\nx'=shift(a,1)", "line 4, column 4: a shift by 1 leaves")]
    [InlineData("par n=3\nx'=sum(1,n)of(i')", "line 2, column 10: an index or a sum's bound can't depend on n")]
    [InlineData("x[1..101]'=1", "with j = 101: the model has more than the limit of 100 states")]
    [InlineData("x[1..999999999]'=1", "line 1, column 2: with its arrays written out")]
    [InlineData("x'=1\n%[-999999999..999999999]\n%", "line 2, column 2: with its arrays written out")]
    [InlineData("x'=sum(1,1e9)of(x)", "limit of 50000 terms")]
    [InlineData("x'=sum(1,999)of(sum(1,999)of(x))", "limit of 50000 terms")]
    public void RefusalsPointIntoTheLineAsWritten(string text, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => OdeFile.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void ARangeCanListDensities() => Assert.Equal(
        [true, true, false],
        OdeFile.Parse("# densities: x[1..2]\nx[1..3]'=1").Model.States.Select(state => state.IsPositive));
}
