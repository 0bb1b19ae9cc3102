using System.Globalization;
using Pidgin;
using static Pidgin.Parser;
using static Pidgin.Parser<char>;

namespace HawkDove.Dynamics;

/// <summary>The grammar of XPPAUT's formulas, lists of values and left-hand sides.</summary>
internal static class Grammar
{
    public const int DeepestBrackets = 64;

    private static readonly Parser<char, Unit> Spaces = Char(' ').SkipMany();
    private static readonly Parser<char, char> Separator = OneOf(' ', ',', ';');

    private static readonly Parser<char, Syntax.Name> Name = Map(
        (at, first, rest) => Uninterrupted(new Syntax.Name(at, first + rest)),
        CurrentOffset,
        Token(c => char.IsLetter(c) || c == '_'),
        Token(IsNamePart).ManyString().Before(Spaces));

    private static readonly Parser<char, string> Digits = Token(char.IsAsciiDigit).AtLeastOnceString();
    private static readonly Parser<char, string> Sign = OneOf(String("+"), String("-"), Return(""));

    private static readonly Parser<char, string> Mantissa = OneOf(
        Map((whole, part) => $"{whole}.{part}", Digits, OrNothing(Char('.').Then(OrNothing(Digits)))),
        Try(Char('.').Then(Digits)).Select(part => "." + part));

    private static readonly Parser<char, string> Exponent =
        OrNothing(Try(Map((_, sign, digits) => $"e{sign}{digits}", CIChar('e'), Sign, Digits)));

    private static readonly Parser<char, Syntax.Number> Number = Map(
        (at, mantissa, exponent) => Uninterrupted(
            new Syntax.Number(at, double.Parse(mantissa + exponent, CultureInfo.InvariantCulture))),
        CurrentOffset, Mantissa, Exponent);

    private static readonly Parser<char, int> Infinity =
        CurrentOffset.Before(Try(CIString("inf")).Then(Try(CIString("inity")).Optional()));

    private static readonly Parser<char, Syntax> ListedValue = Sign
        .Select(sign => sign == "-" ? -1 : 1)
        .Bind(sign => OneOf(
            Number.Select(Syntax (number) => number with { Value = sign * number.Value }),
            Infinity.Select(Syntax (at) => new Syntax.Infinity(at, sign))))
        .Before(Lookahead(Separator.IgnoreResult().Or(End)));

    private static readonly Parser<char, Syntax> Formula = Rec(BuildFormula);
    private static readonly Parser<char, Syntax> Bracketed = Formula.Between(Mark("("), Mark(")"));

    private static readonly Parser<char, IEnumerable<Syntax>> Arguments =
        Formula.SeparatedAtLeastOnce(Mark(",")).Between(Mark("("), Mark(")"));

    /// <summary>
    /// The pairs in <c>a=1, b=-2 c</c>. As in XPPAUT, a name without a value is 0.
    /// </summary>
    public static readonly Parser<char, IEnumerable<(Syntax.Name Name, Syntax Value)>> Values = Map(
        (name, value) => (name, value.GetValueOrDefault(new Syntax.Number(name.At, 0))),
        Name.Before(Try(Mark("(").Then(Mark("0")).Then(Mark(")"))).Optional()),
        Mark("=").Then(ListedValue).Optional())
        .Before(Separator.SkipMany()).Many();

    /// <summary>
    /// An auxiliary quantity's name is only a heading, so it may be such as <c>P.E.</c>
    /// </summary>
    public static readonly Parser<char, (Syntax.Name Name, Syntax Formula)> Auxiliary = Map(
        (at, name, formula) => (new Syntax.Name(at, name), formula),
        CurrentOffset,
        AnyCharExcept(' ', '=').AtLeastOnceString().Before(Spaces),
        Mark("=").Then(Formula));

    /// <summary>
    /// A statement without a keyword: its role goes by the form of its left-hand side.
    /// </summary>
    public static readonly Parser<char, (Left Left, Syntax Formula)> Equation = Map(
        (left, formula) => (left, formula),
        Mark("!").Then(Name).Select(name => new Left(Role.Derived, name)).Or(Name.Bind(LeftSide)),
        Mark("=").Then(Formula));

    public static bool IsNamePart(char c) => char.IsLetterOrDigit(c) || c == '_';

    /// <summary>
    /// Parses a statement from an offset to its end. Offsets in the result are the statement's own.
    /// </summary>
    public static T Read<T>(this Parser<char, T> parser, SourceLine line, int from, string advice = "")
    {
        CheckBrackets(line);
        var result = Any.RepeatString(from).Then(Spaces).Then(parser).Before(End).Parse(line.Text);
        if (result.Success) return result.Value;
        var at = Math.Min(result.Error!.ErrorOffset, line.Text.Length);
        if (at == line.Text.Length) throw line.Error(at, $"the line ends too soon.{advice}");
        if (advice == "" && LacksOperator(line.Text, at)) advice = " Is a * missing?";
        throw line.Error(at, $"unexpected '{line.Text[at]}'.{advice}");
    }

    /// <summary>Whether, in a formula, one operand ends and another begins here.</summary>
    private static bool LacksOperator(string text, int at)
    {
        var before = text[..at].TrimEnd();
        if (!before.Contains('=')) return false;
        var oneEnds = IsNamePart(before[^1]) || before[^1] == ')';
        return oneEnds && (IsNamePart(text[at]) || text[at] == '(');
    }

    // The parser recurses only at a bracket, so this bounds its depth.
    private static void CheckBrackets(SourceLine line)
    {
        var open = new Stack<int>();
        foreach (var (at, c) in line.Text.Index())
        {
            if (c == '(') open.Push(at);
            if (c == ')' && !open.TryPop(out _)) throw line.Error(at, "this bracket closes nothing.");
            if (open.Count > DeepestBrackets)
                throw line.Error(at, $"brackets are nested beyond the limit of {DeepestBrackets}.");
        }
        if (open.TryPop(out var unclosed)) throw line.Error(unclosed, "this bracket is never closed.");
    }

    /// <summary>
    /// One statement can fill a file, so each name and number looks for cancellation.
    /// </summary>
    private static T Uninterrupted<T>(T token)
    {
        Work.Check();
        return token;
    }

    private static bool Is(this Syntax.Name name, string word) =>
        name.Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static Parser<char, string> OrNothing(Parser<char, string> text) => text.Or(Return(""));

    private static Parser<char, string> Mark(string text) => Try(String(text)).Before(Spaces);

    private static Parser<char, string> Word(string text) => Try(CIString(text)).Before(Spaces);

    /// <summary>What follows the first name in x', dx/dt, x(0), f(a, b) or plain x.</summary>
    private static Parser<char, Left> LeftSide(Syntax.Name name)
    {
        var prime = Mark("'").ThenReturn(new Left(Role.State, name));
        var quotient = name.Text is ['d' or 'D', _, ..]
            ? Mark("/").Then(Word("d")).Then(Name)
                .ThenReturn(new Left(Role.State, new(name.At + 1, name.Text[1..])))
            : Fail<Left>();
        var start = Mark("0").ThenReturn(new Left(Role.Start, name));
        var function = Name.Select(argument => argument.Text).SeparatedAtLeastOnce(Mark(","))
            .Select(arguments => new Left(Role.Function, name, [.. arguments]));
        var bracketed = start.Or(function).Between(Mark("("), Mark(")"));
        return OneOf(prime, quotient, bracketed, Return(new Left(Role.Fixed, name)));
    }

    /// <summary>
    /// What a name in a formula begins: a choice, a call, a sum, a sum's index, or only itself.
    /// </summary>
    private static Parser<char, Syntax> After(Syntax.Name name)
    {
        if (name.Is("if"))
        {
            return Map(
                Syntax (test, yes, no) => new Syntax.Call(name.At, "if", [test, yes, no]),
                Bracketed, Word("then").Then(Bracketed), Word("else").Then(Bracketed));
        }
        var call = Arguments.Bind(arguments => AfterArguments(name, [.. arguments]));
        var alone = call.Or(Return<Syntax>(name));
        return name.Is("i")
            ? Mark("'").ThenReturn<Syntax>(name with { Text = Syntax.Sum.Index }).Or(alone)
            : alone;
    }

    private static Parser<char, Syntax> AfterArguments(Syntax.Name name, Syntax[] arguments)
    {
        var call = Return<Syntax>(new Syntax.Call(name.At, name.Text, arguments));
        if (!name.Is("sum") || arguments is not [var first, var last]) return call;
        return Word("of").Then(Bracketed)
            .Select(Syntax (term) => new Syntax.Sum(name.At, first, last, term)).Or(call);
    }

    private static Parser<char, Syntax> BuildFormula()
    {
        var atom = OneOf(
            Number.Before(Spaces).Cast<Syntax>(),
            Name.Bind(After),
            Map(Syntax (at, inner) => new Syntax.Bracket(at, inner), CurrentOffset, Bracketed));

        // As in XPPAUT, -a^2 is -(a^2), and a^b^c is (a^b)^c.
        // XPPAUT needs brackets in a*-b and a^-b; they have only one meaning.
        var power = Rank(atom, Signed(atom), "^", "**");
        var product = Rank(Signed(power), null, "*", "/");
        var sum = Rank(product, null, "+", "-");
        var comparison = Rank(sum, null, "<=", ">=", "==", "!=", "<", ">");
        return Rank(Rank(comparison, null, "&"), null, "|");
    }

    private static Parser<char, Syntax> Signed(Parser<char, Syntax> operand) => Map(
        (at, signs, inner) =>
            signs.Count(sign => sign == "-") % 2 == 1 ? new Syntax.Minus(at, inner) : inner,
        CurrentOffset, Mark("-").Or(Mark("+")).Many(), operand);

    /// <summary>
    /// Operands joined by operators of one rank; those after the first may have another form.
    /// </summary>
    private static Parser<char, Syntax> Rank(
        Parser<char, Syntax> first, Parser<char, Syntax>? others, params string[] operators)
    {
        var link = Map(
            (at, mark, operand) => new Syntax.Link(at, mark, operand),
            CurrentOffset, OneOf(operators.Select(Mark)), others ?? first);
        return Map(
            (head, links) => links.Any() ? new Syntax.Chain(head, [.. links]) : head,
            first, link.Many());
    }

    internal sealed record Left(Role Role, Syntax.Name Name, params string[] Arguments);
}
