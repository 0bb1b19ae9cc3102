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

    private static readonly Parser<char, Syntax.Name> Name = Map(
        (at, first, rest) => new Syntax.Name(at, first + rest),
        CurrentOffset, Token(c => char.IsLetter(c) || c == '_'), Token(IsNamePart).ManyString()).Before(Spaces);

    private static readonly Parser<char, string> Digits = Token(char.IsAsciiDigit).AtLeastOnceString();
    private static readonly Parser<char, string> Sign = OneOf('+', '-').Select(c => $"{c}").Or(Return(""));

    private static readonly Parser<char, Syntax.Number> Number = Map(
        (at, mantissa, exponent) => new Syntax.Number(at, double.Parse(mantissa + exponent, CultureInfo.InvariantCulture)),
        CurrentOffset,
        Map((whole, part) => $"{whole}.{part}", Digits, Char('.').Then(Digits.Or(Return(""))).Or(Return(""))).Or(Try(Char('.').Then(Digits)).Select(part => "." + part)),
        Try(Map((_, sign, digits) => $"e{sign}{digits}", CIChar('e'), Sign, Digits)).Or(Return("")));

    private static readonly Parser<char, Syntax> Formula = Rec(BuildFormula);

    /// <summary>The pairs in <c>a=1, b=-2 c</c>. As in XPPAUT, a name without a value is 0.</summary>
    public static readonly Parser<char, IEnumerable<(Syntax.Name Name, Syntax.Number Value)>> Values = Map(
        (name, value) => (name, value.GetValueOrDefault(new Syntax.Number(name.At, 0))),
        Name.Before(Try(Mark("(").Then(Mark("0")).Then(Mark(")"))).Optional()),
        Mark("=").Then(Map((sign, number) => sign == "-" ? number with { Value = -number.Value } : number, Sign, Number))
            .Before(Lookahead(OneOf(' ', ',', ';').IgnoreResult().Or(End))).Optional())
        .Before(OneOf(' ', ',', ';').SkipMany()).Many();

    /// <summary>An auxiliary quantity's name is only a heading, so it may be such as <c>P.E.</c></summary>
    public static readonly Parser<char, (Syntax.Name Name, Syntax Formula)> Auxiliary = Map(
        (at, name, formula) => (new Syntax.Name(at, name), formula),
        CurrentOffset, AnyCharExcept(' ', '=').AtLeastOnceString().Before(Spaces), Mark("=").Then(Formula));

    /// <summary>A statement without a keyword: its role goes by the form of its left-hand side.</summary>
    public static readonly Parser<char, (Role Role, Syntax.Name Name, string[] Arguments, Syntax Formula)> Equation = Map(
        (left, formula) => (left.Role, left.Name, left.Arguments, formula),
        Mark("!").Then(Name).Select(name => Left(Role.Derived, name)).Or(Name.Bind(LeftSide)),
        Mark("=").Then(Formula));

    public static bool IsNamePart(char c) => char.IsLetterOrDigit(c) || c == '_';

    /// <summary>Parses a statement from an offset to its end. Offsets in the result are the statement's own.</summary>
    public static T Read<T>(this Parser<char, T> parser, SourceLine line, int from, string advice = "")
    {
        CheckBrackets(line);
        var result = Any.RepeatString(from).Then(Spaces).Then(parser).Before(End).Parse(line.Text);
        if (result.Success) return result.Value;
        var at = Math.Min(result.Error!.ErrorOffset, line.Text.Length);
        if (at == line.Text.Length) throw line.Error(at, $"the line ends too soon.{advice}");
        var before = line.Text[..at].TrimEnd();
        if (advice == "" && before.Contains('=') && (IsNamePart(before[^1]) || before[^1] == ')') && (IsNamePart(line.Text[at]) || line.Text[at] == '('))
            advice = " Is a * missing?";
        throw line.Error(at, $"unexpected '{line.Text[at]}'.{advice}");
    }

    // The parser recurses only at a bracket, so this bounds its depth.
    private static void CheckBrackets(SourceLine line)
    {
        var open = new Stack<int>();
        foreach (var (at, c) in line.Text.Index())
        {
            if (c == '(') open.Push(at);
            if (c == ')' && !open.TryPop(out _)) throw line.Error(at, "this bracket closes nothing.");
            if (open.Count > DeepestBrackets) throw line.Error(at, $"brackets are nested beyond the limit of {DeepestBrackets}.");
        }
        if (open.TryPop(out var unclosed)) throw line.Error(unclosed, "this bracket is never closed.");
    }

    private static Parser<char, string> Mark(string text) => Try(String(text)).Before(Spaces);

    private static Parser<char, string> Word(string text) => Try(CIString(text)).Before(Spaces);

    private static (Role Role, Syntax.Name Name, string[] Arguments) Left(Role role, Syntax.Name name, params string[] arguments) => (role, name, arguments);

    private static Parser<char, (Role Role, Syntax.Name Name, string[] Arguments)> LeftSide(Syntax.Name name) => OneOf(
        Mark("'").ThenReturn(Left(Role.State, name)),
        name.Text is ['d' or 'D', _, ..]
            ? Mark("/").Then(Word("d")).Then(Name).ThenReturn(Left(Role.State, new(name.At + 1, name.Text[1..])))
            : Fail<(Role, Syntax.Name, string[])>(),
        Mark("(").Then(Mark("0").ThenReturn(Left(Role.Start, name))
            .Or(Name.SeparatedAtLeastOnce(Mark(",")).Select(names => Left(Role.Function, name, [.. names.Select(argument => argument.Text)])))).Before(Mark(")")),
        Return(Left(Role.Fixed, name)));

    private static Parser<char, Syntax> BuildFormula()
    {
        var bracketed = Formula.Between(Mark("("), Mark(")"));
        Parser<char, Syntax> After(Syntax.Name name) => name.Text.Equals("if", StringComparison.OrdinalIgnoreCase)
            ? Map(Syntax (test, yes, no) => new Syntax.Call(name.At, "if", [test, yes, no]), bracketed, Word("then").Then(bracketed), Word("else").Then(bracketed))
            : Formula.SeparatedAtLeastOnce(Mark(",")).Between(Mark("("), Mark(")"))
                .Select(Syntax (arguments) => new Syntax.Call(name.At, name.Text, [.. arguments])).Or(Return<Syntax>(name));
        var atom = OneOf(Number.Before(Spaces).Cast<Syntax>(), Name.Bind(After), Map(Syntax (at, inner) => new Syntax.Bracket(at, inner), CurrentOffset, bracketed));

        // As in XPPAUT, -a^2 is -(a^2), and a^b^c is (a^b)^c. XPPAUT needs brackets in a*-b and a^-b; they have only one meaning.
        var power = Rank(atom, Signed(atom), "^", "**");
        var product = Rank(Signed(power), null, "*", "/");
        var comparison = Rank(Rank(product, null, "+", "-"), null, "<=", ">=", "==", "!=", "<", ">");
        return Rank(Rank(comparison, null, "&"), null, "|");
    }

    private static Parser<char, Syntax> Signed(Parser<char, Syntax> operand) => Map(
        (at, signs, inner) => signs.Count(sign => sign == "-") % 2 == 1 ? new Syntax.Minus(at, inner) : inner,
        CurrentOffset, Mark("-").Or(Mark("+")).Many(), operand);

    private static Parser<char, Syntax> Rank(Parser<char, Syntax> first, Parser<char, Syntax>? others, params string[] operators) => Map(
        (head, links) => links.Any() ? new Syntax.Chain(head, [.. links]) : head,
        first, Map((at, mark, operand) => new Syntax.Link(at, mark, operand), CurrentOffset, OneOf(operators.Select(Mark)), others ?? first).Many());
}
