using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace HawkDove.Dynamics;

/// <summary>Typesets expressions as one would by hand: numbers first, repeated factors as powers, no needless brackets.</summary>
internal static partial class Latex
{
    private const string Greek = "alpha|beta|gamma|delta|epsilon|eps|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega"
        + "|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Phi|Psi|Omega";

    /// <summary>A graph with shared parts can be exponentially long when written out.</summary>
    private const int LongestFormula = 20_000;

    public static string Name(string name)
    {
        if (Subscripted().Match(name) is not { Success: true } match)
            return $@"\mathrm{{{string.Concat(name.Select(c => char.IsLetterOrDigit(c) ? $"{c}" : c == '_' ? @"\_" : @"\,"))}}}";
        var (stem, index) = (match.Groups["stem"].Value, match.Groups["index"].Value);
        return (stem is "eps" or "epsilon" ? @"\varepsilon" : stem.Length > 1 ? @"\" + stem : stem) + (index == "" ? "" : $"_{{{index}}}");
    }

    /// <summary>Lines "name = definition" for the named parts, outermost first.</summary>
    public static IEnumerable<string> Definitions(IEnumerable<Expr> roots) =>
        Graph.Nodes(roots).Where(node => node.Op == Op.Named).Reverse().Select(node => $"{node.Label} &= {Of(node.Definition)}").Distinct();

    public static string Of(Expr e)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack()) return @"\cdots";
        var x = e.Arguments;
        var text = e.Op switch
        {
            Op.Constant => Number(e.Value),
            Op.Symbol or Op.Named => e.Label,
            Op.Add => Join(x[0], " + ", () => Of(x[1])).Replace("+ -", "- ", StringComparison.Ordinal),
            Op.Subtract => Join(x[0], " - ", () => Factor(x[1])),
            Op.Negate => "-" + Factor(x[0]),
            Op.Multiply => Product(e),
            Op.Divide or Op.Ratio => Fraction(x[0], x[1]),
            Op.Power => Power(x[0], Of(x[1])),
            Op.Call when e.Label == "sqrt" => $@"\sqrt{{{Of(x[0])}}}",
            Op.Call => Function.All[e.Label].Latex + Bracket(Of(x[0])),
            Op.Min or Op.Max => (e.Op == Op.Min ? @"\min" : @"\max") + Bracket(Join(x[0], ", ", () => Of(x[1]))),
            Op.Abs => $@"\left|{Of(x[0])}\right|",
            _ => @"\begin{cases} " + Join(x[2], @" & \text{if } ", () => Join(x[0], " > ", () => Join(x[1], @" \\ ", () => Of(x[3])))) + @" & \text{otherwise} \end{cases}",
        };
        return text.Length > LongestFormula ? throw new InputException("The formula is too long to typeset. Name some of its parts.") : text;
    }

    private static string Join(Expr first, string between, Func<string> second) => Of(first) + between + second();

    private static string Number(double value)
    {
        var parts = value.ToString("G10", CultureInfo.InvariantCulture).Split('E');
        if (value == Math.PI) return @"\pi";
        if (parts.Length == 1) return parts[0];
        return (parts[0] == "1" ? "" : parts[0] + @" \times ") + $"10^{{{int.Parse(parts[1], CultureInfo.InvariantCulture)}}}";
    }

    private static string Bracket(string text) =>
        text.Contains(@"\frac", StringComparison.Ordinal) || text.Contains('(') || text.Contains(@"\begin", StringComparison.Ordinal) ? $@"\left({text}\right)" : $"({text})";

    private static string Factor(Expr e) => e.Op is Op.Add or Op.Subtract or Op.Negate || e is { Op: Op.Constant, Value: < 0 } ? Bracket(Of(e)) : Of(e);

    private static string Power(Expr e, string exponent)
    {
        var text = Of(e);
        var bare = e.Op is Op.Symbol or Op.Named or Op.Constant && !text.Contains('^') && !text.StartsWith('-');
        return $"{(bare ? text : Bracket(text))}^{{{exponent}}}";
    }

    private static string Fraction(Expr above, Expr below)
    {
        while (above.Op == Op.Divide)
            (above, below) = (above.Arguments[0], above.Arguments[1] * below);
        return $@"\frac{{{Of(above)}}}{{{Of(below)}}}";
    }

    private static string Product(Expr e)
    {
        var (number, factors, pending) = (1.0, new List<Expr>(), new Stack<Expr>([e]));
        while (factors.Count <= LongestFormula && pending.TryPop(out var next))
        {
            if (next.Op == Op.Multiply) { pending.Push(next.Arguments[1]); pending.Push(next.Arguments[0]); }
            else if (next.Op == Op.Constant && next.Value != Math.PI) number *= next.Value;
            else factors.Add(next);
        }
        var texts = factors.CountBy(factor => factor)
            .Select(group => group.Value > 1 ? Power(group.Key, $"{group.Value}") : group.Key.Op == Op.If ? Bracket(Of(group.Key)) : Factor(group.Key))
            .Select(text => text.StartsWith(@"\mathrm", StringComparison.Ordinal) ? $@"\,{text}\," : text);
        return string.Join(" ", number == 1 ? texts : texts.Prepend(Number(number)));
    }

    [GeneratedRegex($"^(?<stem>{Greek}|[A-Za-z])(_(?<index>[A-Za-z0-9]+)|(?<index>[A-Z0-9][A-Za-z0-9]*))?\\z")]
    private static partial Regex Subscripted();
}
