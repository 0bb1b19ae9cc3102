namespace HawkDove.Dynamics;

/// <summary>Tells a reduction step by step, as at a blackboard.</summary>
internal sealed class Derivation(
    FastSystem system, Regimes regimes, SlowTotal[] constant, Reduction reduction)
{
    /// <summary>Symbols in a rate of decay that still tells a reader something.</summary>
    private const int LongestRate = 16;

    private readonly TimeScales scales = system.Scales;

    private string Small => scales.Small.ToLatex();

    public string ToMarkdown() =>
        string.Join("\n\n",
            [.. FastSystem(), SlowVariables(), .. Equilibrium(), Attraction(), .. Aggregated()]);

    private static string Display(Func<string> latex)
    {
        try
        {
            return $"$$\n{latex()}\n$$";
        }
        catch (InputException)
        {
            return "These formulas are too long to typeset.";
        }
    }

    private static string List(IEnumerable<string> items) =>
        items.ToArray() is [.. var first, var last] && first.Length > 0
            ? $"{string.Join(", ", first)} and {last}"
            : string.Concat(items);

    private static string Inline(Expr formula) => $"${formula.ToLatex()}$";

    private static string Where(Inequality[] conditions) =>
        List(conditions.Select(each => $"${each.Greater.ToLatex()} > {each.Less.ToLatex()}$"));

    private string[] FastSystem()
    {
        var step = scales.IsInFastTime
            ? $@"The model is written in the fast time, which we call $\tau$. Set ${Small} = 0$."
            : $@"Change to the fast time $\tau = t/{Small}$, and let ${Small}$ tend to 0.";
        var equations = Display(() => system.Model.ToLatex(@"\tau"));
        return [$"**1. The fast system.** {step} This is left:", equations];
    }

    private string SlowVariables()
    {
        static string Equal(Expr a, Expr b) => $"${a.ToLatex()} = {b.ToLatex()}$";
        var clauses = new[]
        {
            (Verb: "does not change", What: List(scales.Frozen.Select(Inline))),
            (Verb: "conserves",
                What: List(system.Totals.Select(each => Equal(each.Name, each.Formula)))),
            (Verb: "keeps", What: List(system.Wholes.Select(each => Equal(each.Sum, each.Value)))),
        }.Where(clause => clause.What != "").Select(clause => $"{clause.Verb} {clause.What}");
        var text = $"**2. The slow variables.** The fast system {string.Join(", and it ", clauses)}.";
        return constant.Length == 0 ? text : $"{text} The slow processes conserve "
            + $"{List(constant.Select(total => Inline(total.Name)))} too, which leaves "
            + (constant.Length == 1 ? "it a parameter." : "them parameters.");
    }

    private IEnumerable<string> Equilibrium()
    {
        const string head = "**3. The fast equilibrium.** Set the fast rates to zero, with the slow "
            + "variables held fixed.";
        if (regimes.All is [var only]) return [head, Values(only.Rest)];
        return regimes.All.SelectMany((regime, i) => new[]
        {
            regime.Attracts.Length > 0
                ? $"Case {i + 1}, where {Where(regime.Attracts)}:"
                : $"Case {i + 1}, elsewhere:",
            Values(regime.Rest),
        }).Prepend($"{head} Which solution is feasible and attracts depends on their values and the "
            + "parameters'.");
    }

    private string Values(FastEquilibrium rest) => Display(() =>
    {
        var names = Array.ConvertAll(scales.Moving, FastEquilibrium.Starred);
        Expr Unnamed(Expr value, string name) => value.Label == name ? value.Definition : value;
        Expr[] values = [.. rest.Values.Zip(names, Unnamed)];

        // The fast system has already defined its own names.
        var definitions = Latex.Definitions(values)
            .Except(Latex.Definitions(system.Model.Equations.Rates)).ToArray();
        var lines = values.Select((value, i) => $"{names[i]} &= {value.ToLatex()}").Union(definitions);
        return values.Sum(system.Writing.Size) <= LongestRate && definitions.Length == 0
            ? string.Join(@", \qquad ", lines).Replace("&", "", StringComparison.Ordinal)
            : $@"\begin{{aligned}} {string.Join(@" \\[0.6ex] ", lines)} \end{{aligned}}";
    });

    private string Attraction()
    {
        var sentences = new List<string>
        {
            "**4. Where it attracts.** Tikhonov's theorem needs every disturbance of the fast "
                + "states to die away exponentially.",
        };
        var rates = regimes.All.Select(regime => Rates(regime.Rest)).ToArray();
        if (Array.TrueForAll(rates, each => each is not null))
        {
            var count = regimes.All[0].Rest.Linear.States.Length == 1
                ? "eigenvalue is"
                : "eigenvalues are";
            var cases = rates.Select((each, i) => rates.Length == 1 ? each : $"{each} in case {i + 1}");
            sentences.Add($"With the slow variables fixed, the {count} {string.Join("; ", cases)}.");
        }
        if (regimes.All is [{ Attracts: [_, ..] conditions }])
            sentences.Add($"The equilibrium is feasible and attracts where {Where(conditions)}.");
        sentences.Add(Checked());
        return string.Join(' ', sentences);
    }

    /// <summary>The eigenvalues, if they can be read off the diagonal and are short.</summary>
    private string? Rates(FastEquilibrium rest)
    {
        var blocks = rest.Linear.Blocks;
        var areShort =
            blocks.All(block => block is [[var only]] && system.Writing.Size(only) <= LongestRate);
        if (!areShort || blocks.Length == 0) return null;
        return List(blocks.CountBy(block => block[0][0])
            .Select(each => Inline(each.Key) + (each.Value > 1 ? $" ({each.Value} of them)" : "")));
    }

    private string Checked()
    {
        var samples = system.Samples;
        string Range(Symbol axis)
        {
            var ends = new[] { -1, 1 }.Select(end => samples.Along(axis, end)[axis]).Order()
                .Select(value => Inline(value == 0 ? 0 : Scalar.Rounded(value, 2))).ToArray();
            return $"{Inline(axis)} from {ends[0]} to {ends[1]}";
        }
        var ranges = samples.SlowAxes.Select(Range).ToList();
        if (samples.ParameterAxes.Length > 0)
            ranges.Add($"parameters within a factor of {Text.Number(Samples.ParameterSpread)} of "
                + "their values");
        var tried = ranges.Count > 0 ? $"This was checked for {List(ranges)}" : "This was checked";
        var isPiecewise = regimes.All.Length > 1 || regimes.All[0].Rest.Values.Any(Choices.AreIn);
        var held = isPiecewise ? "Away from the borders between cases it held" : "It held";
        return reduction.Notes.Count == 0
            ? $"{tried}. {held}, and nothing else was found to attract."
            : $"{tried}. **The warnings below say where it is in doubt.**";
    }

    private string[] Aggregated()
    {
        var time = scales.IsInFastTime ? $@", in the slow time $t = {Small}\tau$" : "";
        var isNumbered = Graph.Nodes(reduction.Model.Equations.Rates).Exists(Regimes.IsNumbered);
        var key = isNumbered ? " The number after a bracket is that of a case." : "";
        return
        [
            "**5. The aggregated model.** Put that equilibrium into the rates of the slow "
                + $"variables{time}.{key}",
            Display(reduction.Model.ToLatex),
        ];
    }
}
