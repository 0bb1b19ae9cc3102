using System.Globalization;
using System.Text;

namespace HawkDove.Tests.Ode;

public class ReaderTests
{
    /// <summary>Formulas and their values at a = 2, b = 3.</summary>
    private static readonly (string Formula, double Value)[] Formulas =
    [
        ("-a^2", -4), ("a^b^2", 64), ("a**b", 8), ("a/b/2*3", 1), ("a-b-1", -2), ("1.e2+.5+5.+1E-1", 105.6), ("PI*A", 2 * Math.PI),
        ("heav(a-2)", 1), ("heav(a-b)", 0), ("sign(a-2)", 0), ("sign(a-b)", -1), ("abs(a-b)", 1), ("max(a,b)-min(a,b)", 1),
        ("log(a)", Math.Log(2)), ("ln(a)", Math.Log(2)), ("log10(50*a)", 2), ("erf(a)+erfc(a)", 1), ("exp (a)", Math.Exp(2)),
        ("flr(-b/a)", -2), ("flr(b)", 3), ("flr(a)", 2), ("mod(-a,b)", 1), ("mod(7,b)", 1), ("mod(6,b)", 0),
        ("mod(5,-3)", 2), ("mod(-5,-3)", -5), ("mod(5,-b)", 2), ("mod(-5,-b)", -5), ("mod(-a,-b)", -5), ("mod(-6,-b)", 0),
        ("sum(1,3)of(i'^2)", 14), ("a*sum(1,2.7)of(i')^2", 18), ("sum(3,1)of(a)", 0), ("sum(0,1)of(shift(a,i'))", 5),
        ("atan2(a,-b)", Math.Atan2(2, -3)), ("atan2(-a,-b)", Math.Atan2(-2, -3)), ("atan2(a,b)", Math.Atan2(2, 3)), ("atan2(a,0)", Math.PI / 2),
        ("a<b", 1), ("a>=2", 1), ("a<=1", 0), ("a==2", 1), ("a!=2", 0), ("a!=b", 1), ("a^2>b", 1), ("a<b&b<a", 0), ("a<b|b<a&a>b", 1), ("a&b", 1),
        ("not(a)+1", 1), ("not(a>b)", 1), ("2*if(a>1)then(b)else(4)^2", 18), ("if(a-b)then(5)else(6)", 5), ("if(a==2)then(7)else(1/(a-2))", 7),
        ("if((a>1)*(b>4))then(1)else(2)", 2),
    ];

    [Fact]
    public void FormulasHaveTheirValues() => Assert.All(Formulas, row => Expect.Within(row.Value, Rate($"par a=2,b=3\nx'={row.Formula}"), 1e-13));

    [SkippableFact]
    public void XppautGivesFormulasTheSameValues()
    {
        var row = Xppaut.Run($"par a=2,b=3\nx'=0\n{string.Concat(Formulas.Select((row, i) => $"aux y{i}={row.Formula}\n"))}done\n")[^1];
        Assert.Equal(Formulas.Length, row.Length - 2);
        Assert.All(Formulas.Index(), pair => Expect.Close(pair.Item.Value, row[2 + pair.Index], 1e-7));
    }

    [Theory]
    [InlineData("dx/dt=a\nparam a=6")]
    [InlineData("  DX / DT = A\r\n\tP\ta = 6\r\nd\r\nanything at all")]
    [InlineData("x' = a*b*c\np a=1 b=2, c=+3,")]
    [InlineData("x' = a + b\nnum a=6\npar b")]
    [InlineData("x'=p*d*b*done\np = 1\nd = 2\nb =3\ndone=1")]
    [InlineData("x'=u\nu=2*v\nv=w\n!w=a+1\npar a=2")]
    [InlineData("x'=f(2,1)\nf(x,t)=g(x)*t\ng (a) = a*h(1)\nh(u)=u*a\npar a=3")]
    [InlineData("x'=f(0)\nf(v)=if(v==0)then(6)else(v/(exp(v)-1))")]
    [InlineData("x'=y\naux y=y\ny=6\naux P.E.=x")]
    [InlineData("x'=1+\\\n 2+ \\ \n3 # six")]
    [InlineData("# x'=1+\\\n2\n\" {a=1} text\n% text\nx'=6\nb x-1\nbdry x'\nset s {x=2}\nonly x\n@ meth=rk4, xp=x\noptions o")]
    [InlineData("x'=-2*-3*2^-1*2")]
    [InlineData("x′ = 2×μ − 2\npar µ=4")]
    [InlineData("x'=t+1\n@ t0=5")]
    public void SpellingsOfOneModel(string text) => Assert.Equal(6, Rate(text));

    [Theory]
    [InlineData("", 0)]
    [InlineData("init x=-2.5e-1", -0.25)]
    [InlineData("i X=1\nx(0)=2", 2)]
    [InlineData("x(0)=2\ninit x=3", 3)]
    [InlineData("x (0) = a/4\npar a=2", 0.5)]
    public void InitialValues(string lines, double start) => Assert.Equal(start, OdeFile.Parse($"x'=1\n{lines}").Model.Start["x"]);

    [Theory]
    [InlineData("y'=-delay(y,1)", "line 2, column 5: delays (delay)")]
    [InlineData("y'=-y\ny(0)=sin(t)", "line 3, column 1: initial values that are functions of t")]
    [InlineData("wiener w", "line 2, column 1: noise")]
    [InlineData("y'=ran(1)", "line 2, column 4: random numbers (ran)")]
    [InlineData("init x=inf", "line 2, column 8: an initial value must be finite")]
    [InlineData("y(t+1)=y", "line 2, column 1: maps")]
    [InlineData("@ total=5, METHOD=disc", "line 2, column 12: maps")]
    [InlineData("g 1 x-1 {x=0}", "line 2, column 1: resets (global)")]
    [InlineData("markov z 2", "line 2, column 1: Markov")]
    [InlineData("table w w.tab", "line 2, column 1: tables")]
    [InlineData("y(t)=int{exp(-t)#x}", "line 2, column 6: integral equations")]
    [InlineData("0=y+x", "line 2, column 1: algebraic")]
    [InlineData("y''=-y", "line 2, column 1: second derivatives")]
    [InlineData("#include more.ode", "line 2, column 1: included files")]
    [InlineData("y'=2x", "line 2, column 5: unexpected 'x'. Is a * missing?")]
    [InlineData("y'=1+\\\n  2*/3", "line 3, column 5: unexpected '/'")]
    [InlineData("\u001B[31my'=1", "line 2, column 1: there is a control character, U+001B")]
    [InlineData("y'=1+", "line 2, column 6: the line ends too soon")]
    [InlineData("y'=(1+x", "line 2, column 4: this bracket is never closed")]
    [InlineData("y'=x*k", "line 2, column 6: k is not defined")]
    [InlineData("y'=x(1-x)", "line 2, column 4: x is not a function")]
    [InlineData("y'=max(1,2,3)", "line 2, column 4: max takes 2 arguments")]
    [InlineData("y'=1/0", "line 2, column 4: this is not a finite number")]
    [InlineData("par a=1e999", "line 2, column 7: this is not a finite number")]
    [InlineData("par a=1/2", "line 2, column 8: unexpected '/'")]
    [InlineData("par a=1,5", "line 2, column 9: unexpected '5'")]
    [InlineData("par C=1, c=2", "line 2, column 10: c is already defined on line 2, as C")]
    [InlineData("T'=1", "line 2, column 1: T is time")]
    [InlineData("init z=1", "line 2, column 6: z has an initial value, but no")]
    [InlineData("u=v\nv=u", "line 2, column 1: u is defined by itself: u uses v uses u")]
    [InlineData("f(u)=f(u-1)", "line 2, column 1: f is defined by itself")]
    [InlineData("!k=2*x", "line 2, column 2: the derived parameter k depends on x")]
    [InlineData("const k=2", "line 2, column 1: const is not a keyword")]
    [InlineData("y'=if(2*x<1)then(1)else(0)", "line 2, column 10: put brackets round each side of <")]
    [InlineData("y'=t>1+x", "line 2, column 5: put brackets")]
    [InlineData("y'=-x<0", "line 2, column 6: put brackets")]
    public void RefusalsGiveCauseAndPlace(string lines, string message) => Assert.Contains(message, Refusal($"x'=1\n{lines}"), StringComparison.Ordinal);

    [Fact]
    public void LimitsAreStated()
    {
        static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(1, count).Select(line));
        Assert.Contains("limit of 64", Refusal($"x'={new string('(', 50_000)}x{new string(')', 50_000)}"), StringComparison.Ordinal);
        Assert.Contains("limit of 256 KiB", Refusal("x'=1\n" + new string('#', 300_000)), StringComparison.Ordinal);
        Assert.Contains("limit of 100 states", Refusal(Lines(101, i => $"x{i}'=1")), StringComparison.Ordinal);
        Assert.Contains("limit of 50000 terms", Refusal("x'=f60(x)\nf0(u)=sin(u)\n" + Lines(60, i => $"f{i}(u)=f{i - 1}(f{i - 1}(u))")), StringComparison.Ordinal);
        Assert.Contains("limit of 256.", Refusal("x'=u1\nu3001=1\n" + Lines(3000, i => $"u{i}=u{i + 1}")), StringComparison.Ordinal);
        Assert.Equal(3000, Rate("x'=u3000\nu0=0\n" + Lines(3000, i => $"u{i}=u{i - 1}+1")));
        Assert.Equal(10_000, Rate("par a=1\nx'=" + string.Join('+', Enumerable.Repeat("a", 10_000))));
        Assert.Equal(1, Rate($"x'={new string('(', 64)}{new string('-', 10_000)}1{new string(')', 64)}"));
    }

    [Theory]
    [InlineData("x'=x*(1-x)-x*y\ny'=y*(x-m)\npar m=0.5", true)]
    [InlineData("s'=m-b*s*i-m*s\ni'=b*s*i-(g+m)*i\npar m=0.1,b=2,g=1", true)]
    [InlineData("s'=m-b*s*i-m*s\ne'=b*s*i-e\ni'=e-g*i\npar m=0.1,b=2,g=1", true)]
    [InlineData("x'=a-4*x+x^2*y\ny'=3*x-x^2*y\npar a=1", true)]
    [InlineData("x'=p*x-x^3\npar p=1\ninit x=1", false)]
    [InlineData("x'=p*x-x^3\ny'=x*x-y\npar p=1\ninit x=1", false)]
    [InlineData("x'=h+p*x-x^3\npar p=1,h=0.1\ninit x=1", false)]
    [InlineData("x'=x*(1-x)-x*y-h\ny'=y*(x-1)\npar h=0", false)]
    [InlineData("x'=x*(1-x)\ninit x=-1", false)]
    [InlineData("x'=x*(1-x)\n# densities: none", false)]
    [InlineData("x'=1-x\n# densities: X", true)]
    [InlineData("x'=1-x\n# densities: x is scaled", false)]
    public void DensitiesAreRecognised(string text, bool expected) => Assert.Equal(expected, OdeFile.Parse(text).Model.States[0].IsPositive);

    [Theory]
    [InlineData("", 0, true)]
    [InlineData("", -1, false)]
    [InlineData("# densities: x, y", -1, true)]
    public void AGuessOfDensitiesMustHoldOverTheRange(string comment, double low, bool expected)
    {
        var file = OdeFile.Parse($"x'=y\ny'=p+x^2-y\npar p=0.5\ninit x=2\n{comment}");
        var model = file.ModelOver(file["p"].Between(low, 1));
        Assert.All(model.States, state => Assert.Equal(expected, state.IsPositive));
        Expect.Close(file.Model.Advance(0.1)["x"], model.Advance(0.1)["x"], 1e-8);
    }

    [Fact]
    public void NamesIgnoreCaseAndAuxiliariesFollowTheState()
    {
        var file = OdeFile.Parse("V'=-gK*v\npar gK=2, scale=10\nnumber F=3\ninit v=1\naux out=scale*F*v\n@ total=1");
        Assert.Equal(("gK", "V"), (file.FindParameter("GK").Name, file["v"].Name));
        Expect.Close(30 * Math.Exp(-2), file.Model.Advance(file.Duration)[file.Auxiliaries["out"]], 1e-9);
        Assert.All(["v", "f", "scale", "gNa"], name => Assert.EndsWith("Its parameters are gK.", Assert.Throws<InputException>(() => file.FindParameter(name)).Message, StringComparison.Ordinal));
    }

    [Fact]
    public void NoPulseOfAPeriodicInputIsMissed() => Expect.Close(0.05 * 40, OdeFile.Parse("x'=heav(0.05-mod(t-1,5))").Model.Advance(200)["x"], 1e-8);

    [Fact]
    public void FilesAreReadInAnyEncodingAndLocale()
    {
        var (path, culture) = (Path.GetTempFileName(), CultureInfo.CurrentCulture);
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
            File.WriteAllText(path, "# Rössler\r\nINIT X=1.5\r\nx'=SIN(PI/2)*I\r\npar i=0.25\r\n", Encoding.Unicode);
            var model = OdeFile.Parse(OdeFile.Write(OdeFile.Read(path).Model)).Model;
            Expect.Close(2, model.Advance(2)["x"], 1e-9);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
            File.Delete(path);
        }
    }

    private static string Refusal(string text) => Assert.Throws<InputException>(() => OdeFile.Parse(text)).Message;

    private static double Rate(string text)
    {
        var model = OdeFile.Parse(text).Model;
        var (interpreted, compiled, field) = (model.Start[model[model.States[0]]], new double[model.States.Count], new Field(model, []));
        field.Settle(model.State);
        field.Rates(model.State, compiled);
        Expect.Within(interpreted, compiled[0], 1e-12);
        return interpreted;
    }
}
