namespace HawkDove.Tests.Ode;

/// <summary>Formulas at the limits of size are typeset whole or refused, and work on them can be cancelled.</summary>
public class SizeTests
{
    private static readonly Symbol X = State("x", 0.5);

    public static TheoryData<string, string> TooLong => new()
    {
        // Few distinct parts, which double in length with each function.
        { "y'=1\nx'=f30(x+1)\nf0(u)=sin(u)\n" + Lines(30, i => $"f{i}(u)=f{i - 1}(u*u+u)"), "line 2" },
        { "y'=1\nx'=f30(x+1)\nf0(u)=u\n" + Lines(30, i => $"f{i}(u)=f{i - 1}(u*u)"), "line 2" },
        { "x'=u\n\nu=" + string.Join('+', Enumerable.Repeat("x", 10_000)), "line 3" },
        {
            "x'=sum(0,99)of(shift(u1,i'))\nu[1..100]=f10(x+[j])\nf0(u)=u\n"
                + Lines(10, i => $"f{i}(u)=f{i - 1}(sin(u)+u)"),
            "line 2"
        },
    };

    [Theory]
    [MemberData(nameof(TooLong))]
    public void AFormulaTooLongToTypesetIsRefusedWithItsLine(string text, string line)
    {
        var message = Assert.Throws<InputException>(OdeFile.Parse(text).ToLatex).Message;
        Assert.Contains($"{line}, column 1", message, StringComparison.Ordinal);
        Assert.Contains("too long to typeset", message, StringComparison.Ordinal);
    }

    [Fact]
    public void ALongSumIsTypesetWhole() =>
        Assert.Equal(4000, Total(Enumerable.Repeat<Expr>(X, 3999).Prepend(Sin(X)))
            .ToLatex().Count(c => c == 'x'));

    [Fact]
    public void ReadingTypesettingAndAlgebraObeyCancellation()
    {
        var sum = Total(Enumerable.Range(2, 2000).Select(k => Sin(k * X)));
        var matrix = new ExprMatrix([X, 1], [2, X]);
        var model = new Model { [X] = sum };
        var file = OdeFile.Parse("x'=u\nu=x");
        Func<object>[] jobs =
        [
            () => OdeFile.Parse("x'=1"), file.ToLatex, () => OdeFile.Write(model), sum.ToLatex,
            sum.Expand, () => sum.Replace(X, 2), () => X.Derivative(X), () => matrix.Determinant,
            () => Identity.Test(X, X),
        ];
        using (Work.Begin(cancel: new CancellationToken(canceled: true)))
            Assert.All(jobs, job => Assert.Throws<OperationCanceledException>(job));

        // Nothing keeps the failure.
        Assert.Contains("x' =", OdeFile.Write(model), StringComparison.Ordinal);
    }

    private static string Lines(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(1, count).Select(line));
}
