using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace HawkDove.Dynamics;

/// <summary>
/// Typesets expressions as one would by hand: numbers first, repeated factors as powers, no
/// needless brackets.
/// </summary>
internal sealed partial class Latex
{
    private const string Greek =
        "alpha|beta|gamma|delta|epsilon|eps|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma"
        + "|tau|phi|chi|psi|omega|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Phi|Psi|Omega";

    /// <summary>Characters in a formula: some pages' worth, which nobody reads.</summary>
    private const int LongestFormula = 20_000;

    /// <summary>
    /// A graph with shared parts can be exponentially long when written out, so the parts are
    /// counted on the way. A factor and its product can cost two parts and no character.
    /// </summary>
    private const int MostParts = 2 * LongestFormula;

    /// <summary>
    /// Above the size of any label that a static constructor sets, which must not be cancelled.
    /// </summary>
    private const int PartsBetweenChecks = 256;

    private int parts;

    /// <exception cref="InputException">The formula is too long or too deep.</exception>
    public static string Of(Expr formula) => new Latex().Set(formula);

    public static string Name(string name)
    {
        if (Subscripted().Match(name) is not { Success: true } match)
            return $@"\mathrm{{{string.Concat(name.Select(Letter))}}}";
        var stem = match.Groups["stem"].Value switch
        {
            "eps" or "epsilon" => @"\varepsilon",
            [_] and var latin => latin,
            var greek => @"\" + greek,
        };
        return match.Groups["index"].Success ? $"{stem}_{{{match.Groups["index"].Value}}}" : stem;
    }

    /// <summary>Lines "name = definition" for the named parts, outermost first.</summary>
    public static IEnumerable<string> Definitions(IEnumerable<Expr> roots) =>
        Graph.Nodes(roots).Where(node => node.Op == Op.Named).Reverse()
            .Select(Definition).Distinct();

    private static string Definition(Expr named)
    {
        Work.Check();
        return $"{named.Label} &= {Of(named.Definition)}";
    }

    private static InputException TooLong() =>
        new("The formula is too long to typeset. Name some of its parts.");

    private static string Letter(char c) => c switch
    {
        '_' => @"\_",
        _ => char.IsLetterOrDigit(c) ? $"{c}" : @"\,",
    };

    private static string Number(double value)
    {
        if (value == Math.PI) return @"\pi";
        var digits = value.ToString("G10", CultureInfo.InvariantCulture);
        if (digits.Split('E') is not [var mantissa, var exponent]) return digits;
        var power = $"10^{{{int.Parse(exponent, CultureInfo.InvariantCulture)}}}";
        return mantissa == "1" ? power : $@"{mantissa} \times {power}";
    }

    private static string Bracket(string text)
    {
        var isTall = text.Contains(@"\frac", StringComparison.Ordinal)
            || text.Contains(@"\begin", StringComparison.Ordinal)
            || text.Contains('(');
        return isTall ? $@"\left({text}\right)" : $"({text})";
    }

    [GeneratedRegex($"^(?<stem>{Greek}|[A-Za-z])"
        + "(_(?<index>[A-Za-z0-9]+)|(?<index>[A-Z0-9][A-Za-z0-9]*))?\\z")]
    private static partial Regex Subscripted();

    private void CountPart()
    {
        if (++parts > MostParts) throw TooLong();
        if (parts % PartsBetweenChecks == 0) Work.Check();
    }

    private string Set(Expr e)
    {
        CountPart();
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack()) throw TooLong();
        var x = e.Arguments;
        var text = e.Op switch
        {
            Op.Constant => Number(e.Value),
            Op.Symbol or Op.Named => e.Label,
            Op.Add or Op.Subtract => Sum(e),
            Op.Negate => "-" + Factor(x[0]),
            Op.Multiply => Product(e),
            Op.Divide or Op.Ratio => Fraction(x[0], x[1]),
            Op.Power => Power(x[0], Set(x[1])),
            Op.Call when e.Label == "sqrt" => $@"\sqrt{{{Set(x[0])}}}",
            Op.Call => Function.All[e.Label].Latex + Bracket(Set(x[0])),
            Op.Min => @"\min" + Bracket($"{Set(x[0])}, {Set(x[1])}"),
            Op.Max => @"\max" + Bracket($"{Set(x[0])}, {Set(x[1])}"),
            Op.Abs => $@"\left|{Set(x[0])}\right|",
            _ => Cases(e),
        };
        return text.Length > LongestFormula ? throw TooLong() : text;
    }

    /// <summary>A chain of choices as one list, with "and" between conditions that must all hold.</summary>
    private string Cases(Expr e)
    {
        var lines = new List<string>();
        while (e.Op == Op.If)
        {
            var otherwise = LaterCases(e);
            var conditions = new List<string>();
            while (HasBranch(e, otherwise))
            {
                var (left, right) = (Set(e.Arguments[0]), Set(e.Arguments[1]));
                var isStrict = e.Arguments[3] == otherwise;
                conditions.Add(isStrict ? $"{left} > {right}" : $@"{right} \geq {left}");
                e = e.Arguments[isStrict ? 2 : 3];
            }
            lines.Add($@"{Set(e)} & \text{{if }} {string.Join(@" \text{ and } ", conditions)}");
            e = otherwise;
        }
        lines.Add($@"{Set(e)} & \text{{otherwise}}");
        var body = lines.Exists(line => line.Contains(@"\frac", StringComparison.Ordinal))
            ? string.Join(@" \\[2ex] ", lines.Select(line => @"\displaystyle " + line))
            : string.Join(@" \\ ", lines);
        return $@"\begin{{cases}} {body} \end{{cases}}";
    }

    /// <summary>
    /// The branch in which a list of cases goes on. A choice on ≥ is kept as one on > with its
    /// branches exchanged, so that can be the first.
    /// </summary>
    private static Expr LaterCases(Expr choice)
    {
        var (yes, no) = (choice.Arguments[2], choice.Arguments[3]);
        var isExchanged = no.Op == Op.If ? no.Arguments[2] == yes : yes.Op == Op.If && !HasBranch(yes, no);
        return isExchanged ? yes : no;
    }

    private static bool HasBranch(Expr e, Expr branch) =>
        e.Op == Op.If && (e.Arguments[2] == branch || e.Arguments[3] == branch);

    /// <summary>From the last term to the first, so that a long sum costs no depth.</summary>
    private string Sum(Expr e)
    {
        var terms = new Stack<string>();
        var length = 0;
        for (; e.Op is Op.Add or Op.Subtract; e = e.Arguments[0])
        {
            var last = e.Arguments[1];
            terms.Push(e.Op == Op.Add ? " + " + Set(last) : " - " + Factor(last));
            length += terms.Peek().Length;
            if (length > LongestFormula) throw TooLong();
        }
        terms.Push(Set(e));
        return string.Concat(terms).Replace("+ -", "- ", StringComparison.Ordinal);
    }

    private string Factor(Expr e) =>
        e is { Op: Op.Add or Op.Subtract or Op.Negate } or { Op: Op.Constant, Value: < 0 }
            ? Bracket(Set(e))
            : Set(e);

    private string Power(Expr e, string exponent)
    {
        var text = Set(e);
        var isBare = e.Op is Op.Symbol or Op.Named or Op.Constant
            && !text.Contains('^') && !text.StartsWith('-');
        return $"{(isBare ? text : Bracket(text))}^{{{exponent}}}";
    }

    private string Fraction(Expr above, Expr below)
    {
        for (; above.Op == Op.Divide; above = above.Arguments[0])
            below = above.Arguments[1] * below;
        return $@"\frac{{{Set(above)}}}{{{Set(below)}}}";
    }

    private string Product(Expr e)
    {
        var number = 1.0;
        var factors = new List<Expr>();
        var pending = new Stack<Expr>([e]);
        while (pending.TryPop(out var next))
        {
            CountPart();
            if (next.Op == Op.Multiply)
            {
                pending.Push(next.Arguments[1]);
                pending.Push(next.Arguments[0]);
            }
            else if (next.Op == Op.Constant && next.Value != Math.PI) number *= next.Value;
            else factors.Add(next);
        }
        var texts = factors.CountBy(factor => factor).Select(group => Repeated(group.Key, group.Value));
        return string.Join(" ", number == 1 ? texts : texts.Prepend(Number(number)));
    }

    private string Repeated(Expr factor, int times)
    {
        var text = (times, factor.Op) switch
        {
            ( > 1, _) => Power(factor, $"{times}"),
            (_, Op.If) => Bracket(Set(factor)),
            _ => Factor(factor),
        };
        // A name of several letters needs space around it.
        return text.StartsWith(@"\mathrm", StringComparison.Ordinal) ? $@"\,{text}\," : text;
    }
}
