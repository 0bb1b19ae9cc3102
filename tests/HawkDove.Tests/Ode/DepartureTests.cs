namespace HawkDove.Tests.Ode;

/// <summary>XPPAUT's odd corners: the reader does the same, or says in a note that it doesn't.</summary>
public class DepartureTests
{
    private const string Options = "\n@ total=2\ndone\n";

    /// <summary>A file, x at the end of its run, whether XPPAUT agrees, and a part of the only note.</summary>
    public static TheoryData<string, double, bool, string> Cases => new()
    {
        { "# a comment \\\nx'=1\ny'=0\ninit x=1,y=0", 3, true, "" },
        { "x'=1\n# a comment \\\ninit x=1", 3, false, "Line 3 is read as it stands" },
        { "x'=1\n# the rate \\alpha\ninit x=1", 3, false, "Line 3 is read as it stands" },
        { "x'=1\n# the rate \\alpha\n\ninit x=1", 3, true, "" },
        { "init x=1\n# x'=5+\\\n 2*x\nx'=1", 3, true, "Line 3 is left out" },
        { "x'=t\ninit x=1\n@ dt=-0.01", 3, true, "runs backwards" },
        { "x'=x\ninit x=1\n@ dt=-0.01", Math.Exp(-2), true, "runs backwards" },
        { "x'=u\nu=v\nv=t\ninit x=1", 3, false, "Line 2: u uses v, which is defined later, on line 3" },
        { "x'=u\nf(q)=q*v\nu=f(1)\nv=t\ninit x=1", 3, false, "Line 3: u uses v" },
        { "x'=u\nv=t\nu=v*w\n!w=1\ninit x=1", 3, true, "" },
        { "par toff=inf\nx'=heav(toff-t)-x\ninit x=0", 1 - Math.Exp(-2), true, "toff is infinite" },
        { "number K=-Infinity\nx'=x*(1-x/K)\ninit x=1", Math.Exp(2), true, "K is infinite" },
        { "x[1..1]'=1\nx[1..1](0)=5\ninit x1=1", 3, false, "keeps the value from line 2" },
    };

    [SkippableTheory]
    [MemberData(nameof(Cases))]
    public void TheRunEndsWhereExpected(string text, double end, bool xppautAgrees, string note)
    {
        var file = OdeFile.Parse(text + Options);
        Expect.Close(end, file.Model.Advance(file.Duration).State[0], 1e-9);
        if (note == "") Assert.Empty(file.Notes);
        else Assert.Contains(note, Assert.Single(file.Notes), StringComparison.Ordinal);

        var theirs = Xppaut.Run(text + Options)[^1];
        Expect.Close(theirs[0], file.Duration, 1e-6);
        Assert.Equal(xppautAgrees, Math.Abs(theirs[1] - end) < 1e-5);
    }

    [Fact]
    public void ACommentAfterAStatementEndsWithItsLine() =>
        Assert.Equal(2, OdeFile.Parse("x'=1 # see C:\\\ny'=2").Model.States.Count);

    [Fact]
    public void AMistakeAfterSuchACommentIsStillReported() => Assert.Contains(
        "line 3, column 6",
        Assert.Throws<InputException>(() => OdeFile.Parse("x'=y\n# c \\\ny'=2*/3")).Message,
        StringComparison.Ordinal);

    /// <summary>From -4 to 4, mod(s, -3) has the pieces s, s - 3, s and s - 3, whose integrals are -3.5, -13.5, 4.5 and 0.5.</summary>
    [Fact]
    public void ANegativeModulusIsIntegratedAcrossItsJumps() =>
        Expect.Close(-12, OdeFile.Parse("x'=mod(t-4,m)\npar m=-3").Model.Advance(8)["x"], 1e-9);
}
