namespace HawkDove.Tests.Ode;

public class WriterTests
{
    private static readonly Symbol X = State("x", 0.7), Y = State("y", -0.4), K = Parameter("k", 1.3);

    [Fact]
    public void RandomFormulasSurviveWritingAndReading()
    {
        foreach (var formula in Formulas(300))
        {
            var model = new Model { [X] = formula, [Y] = K };
            var read = OdeFile.Parse(OdeFile.Write(model)).Model;
            Expect.Within(model.Start[formula], read.Start[read[X]], 1e-12 * (1 + Math.Abs(model.Start[formula])));
        }
    }

    [SkippableFact]
    public void XppautReadsRandomFormulasAlike()
    {
        var (model, formulas) = (new Model { [X] = K, [Y] = K }, Formulas(60).ToArray());
        var row = Xppaut.Run(OdeFile.Write(model, duration: 1, auxiliaries: formulas.Index().ToDictionary(pair => $"f{pair.Index}", pair => pair.Item)))[0];
        Assert.All(formulas.Index(), pair => Expect.Within(model.Start[pair.Item], row[3 + pair.Index], 1e-6 * (1 + Math.Abs(row[3 + pair.Index]))));
    }

    [SkippableFact]
    public void NamesThatXppautCannotTakeAreChanged()
    {
        string[] names = ["C", "c", "T", "pi", "sin", "start", "temperature1", "temperature2", "growth rate", "μ", "2a", "a\nx'=1"];
        var sum = Total(names.Select((name, i) => Parameter(name, i + 1) * Cos(i * Time)));
        var model = new Model { [X] = sum.Named("C") - X };
        var text = OdeFile.Write(model, "A comment with \\alpha\nand x'=2", 5);
        Assert.Contains("# c_2 stands for c.", text, StringComparison.Ordinal);
        Xppaut.AssertSameOrbit(text, model, 5);
    }

    [Fact]
    public void SharedPartsAreWrittenOnce()
    {
        var formula = Enumerable.Range(0, 200).Aggregate((Expr)X, (part, _) => Sin(part) + Cos(part));
        var text = OdeFile.Write(new Model { [X] = formula });
        Assert.InRange(text.Length, 1, 20_000);
        var read = OdeFile.Parse(text).Model;
        Expect.Close(formula.Evaluate(), read.Start[read[X]], 1e-12);
    }

    private static IEnumerable<Expr> Formulas(int count)
    {
        var random = new Random(9);
        Expr Draw(int depth)
        {
            if (depth == 0) return new Expr[] { X, Y, K, -2.5, 3e-7, 2 }[random.Next(6)];
            var (a, b) = (Draw(depth - 1), Draw(random.Next(depth)));
            return random.Next(11) switch
            {
                0 => a + b,
                1 => a - b,
                2 => a * b,
                3 => a / (1 + b * b),
                4 => -a,
                5 => Pow(1 + Abs(a), -Tanh(b)),
                6 => Pow(-a, 2),
                7 => If(-a > b + K, a, -b),
                8 => Ratio(a, Max(b, 0), -K),
                9 => Min(a, b).Named("m"),
                _ => Log(2 + Sin(a)),
            };
        }
        return Enumerable.Range(0, count).Select(_ => Draw(4));
    }
}
