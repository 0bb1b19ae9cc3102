using static System.FormattableString;

namespace HawkDove.Tests.Diagrams;

/// <summary>A model as .ode text, and the range of one of its parameters.</summary>
internal sealed record Problem(string Source, string Vary, double Low, double High)
{
    /// <summary>The model, before any conserved total is eliminated, and the range.</summary>
    public (Model Model, Interval Range) Read()
    {
        var file = OdeFile.Parse(Source);
        var range = file.FindParameter(Vary).Between(Low, High);
        return (file.ModelOver(range), range);
    }

    /// <summary>The diagram, by the steps of notebook 09.</summary>
    public static Diagram Solve(Model model, Interval range) =>
        model.WithoutConservedTotals(range.Symbol).Model.Diagram(range);

    public Diagram Solve()
    {
        var (model, range) = Read();
        return Solve(model, range);
    }

    public override string ToString() =>
        Invariant($"{Source.ReplaceLineEndings(" ; ")} | {Vary} from {Low} to {High}");
}

/// <summary>Seeded random members of the families of models that ecologists use most.</summary>
internal sealed class Families(int seed)
{
    private readonly Random random = new(seed);

    /// <summary>Successive seeds go through the families in turn.</summary>
    public static Problem Member(int seed)
    {
        var draw = new Families(seed);
        Func<Problem>[] families =
        [
            draw.HollingI, draw.HollingII, draw.HollingIII, draw.HollingIV,
            draw.Allee, draw.RatioDependent, draw.Chemostat, draw.NutrientCycle,
        ];
        return families[seed % families.Length]();
    }

    private double Between(double low, double high) => random.Between(low, high);

    private Problem OneOf(string source, params (string Name, double Low, double High)[] choices)
    {
        var (name, low, high) = choices[random.Next(choices.Length)];
        return new Problem(source, name, low, high);
    }

    /// <summary>Prey with a given growth, and predators with a given intake whose greatest value is about 1.</summary>
    private Problem Predation(string growth, string intake, FormattableString values)
    {
        var capacity = Between(1, 6);
        var source = string.Join('\n',
            "# densities: n, p",
            $"f={intake}",
            $"n'=r*n*{growth}-f*p",
            "p'=p*(e*f-m)",
            Invariant($"par r={Between(0.5, 2)},k={capacity},e={Between(0.6, 1)},m={Between(0.15, 0.45)}"),
            "par " + Invariant(values),
            Invariant($"init n={Between(0.6, 1) * capacity:G3},p={Between(0.1, 1)}"));
        return OneOf(source, ("k", 0.3, Between(4, 10)), ("m", 0.05, Between(0.6, 1.2)), ("e", 0, 1.5));
    }

    private Problem HollingI() => Predation("(1-n/k)", "a*n", $"a={Between(0.2, 1)}");

    private Problem HollingII() => Predation("(1-n/k)", "n/(h+n)", $"h={Between(0.6, 2)}");

    private Problem HollingIII() => Predation("(1-n/k)", "n^2/(h^2+n^2)", $"h={Between(0.2, 1.5)}");

    private Problem HollingIV() => Predation("(1-n/k)", "2*h*n/(h^2+n^2)", $"h={Between(0.8, 2.5)}");

    private Problem Allee() =>
        Predation("(1-n/k)*(n-c)", "n/(h+n)", $"h={Between(1, 4)},c={Between(0.05, 0.25)}");

    private Problem RatioDependent() =>
        Predation("(1-n/k)", "a*n/(n+w*p)", $"a={Between(0.7, 1.3)},w={Between(0.5, 2)}");

    private Problem Chemostat() => OneOf(
        Invariant($"""
            # densities: s, x, y
            s'=d*(s0-s)-a*s*x/(h+s)
            x'=x*(a*s/(h+s)-d-b*y/(g+x))
            y'=y*(b*x/(g+x)-d)
            par d={Between(0.2, 0.5)},s0={Between(2, 6)},a={Between(1, 3)},h={Between(0.5, 2)}
            par b={Between(0.7, 1.5)},g={Between(0.7, 2)}
            init s=1,x=1,y=1
            """),
        ("d", 0.05, 3), ("s0", 0, 8));

    private Problem NutrientCycle() => OneOf(
        Invariant($"""
            # densities: n, p, z
            n'=m*p+g*z+(1-e)*b*p*z/(c+p)-a*n*p/(h+n)
            p'=p*(a*n/(h+n)-m-b*z/(c+p))
            z'=z*(e*b*p/(c+p)-g)
            par a={Between(1, 3)},h={Between(0.3, 2)},m={Between(0.05, 0.2)},g={Between(0.1, 0.3)}
            par b={Between(0.7, 1.5)},c={Between(0.7, 2)},e={Between(0.5, 0.9)}
            init n={Between(1, 4)},p=0.3,z=0.1
            """),
        ("g", 0.03, 1), ("a", 0, 4), ("m", 0, 2.5));
}
