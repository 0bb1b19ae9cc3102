using System.Globalization;

namespace HawkDove.EndToEnd;

/// <summary>Notebook 09 from the command line, on a reader's own files.</summary>
public sealed class OwnModelTests
{
    private const string Logistic = "x' = x*(1 - x) - h\npar h=0.1\ninit x=1";

    /// <summary>Each value is known in closed form, and each of the contract's kinds but period doubling occurs.</summary>
    public static TheoryData<string, string, double, double, string[], double[]> Solved => new()
    {
        { Logistic, "H", 0, 0.5, ["fold"], [0.25] },
        { Logistic, "h", 0.3, 0.5, [], [] },
        { "dS/dt = w*R - b*S*I\ndI/dt = b*S*I - g*I\ndR/dt = g*I - w*R\nparam b=3, g=0.25, w=0.05\nS(0)=0.99\nI(0)=0.01", "b", 0, 2, ["branch"], [0.25] },
        { "q = x^2 + y^2\nx' = x*(m + q - q^2) - y\ny' = y*(m + q - q^2) + x\npar m=-0.5", "m", -1, 1, ["cycle-fold", "hopf"], [-0.25, 0] },
        {
            // Langford's model.
            "g = l - 3 + z + 0.2*(1 - z^2)\nx' = g*x - y/4\ny' = x/4 + g*y\nz' = l*z - x^2 - y^2 - z^2\npar l=1.6\ninit x=0.1, z=1.5",
            "l", 1.5, 2.2, ["hopf", "torus"], [5 - Math.Sqrt(11), 2]
        },
        {
            // Seasons, as a clock. The threshold is ForcingTests' quadrature; without seasons it is 1.
            "n' = n*(1 + 0.3*u - n/k) - n*p/(1 + n)\np' = n*p/(1 + n) - p/2\npar k=2\ninit n=1, p=1, u=1\n"
                + "u' = u*(1 - u^2 - v^2) - 0.4*v\nv' = v*(1 - u^2 - v^2) + 0.4*u",
            "k", 0.5, 2, ["branch"], [1.0198406769]
        },
        {
            // A ring of three stages, simulated backwards. It persists if a lap multiplies it by more than 1.
            "n1' = b*n3 - n1 - n1^2\nn[2..3]' = n[j-1] - [j]*n[j]\npar b=8\ninit n[1..3]=0.1\n@ dt=-0.1, total=0.1",
            "b", 1, 10, ["branch"], [6]
        },
    };

    [Theory]
    [MemberData(nameof(Solved))]
    public async Task SavesTheSpecialPoints(string text, string vary, double low, double high, string[] kinds, double[] values)
    {
        var folder = Shell.NewFolder();
        (await RunAsync(folder, text, vary, low, high)).Expect(0);

        var table = Path.Combine(folder, "out", "tables", "special-points.csv");
        Assert.StartsWith("kind,parameter,", await File.ReadAllTextAsync(table), StringComparison.Ordinal);
        Assert.Equal(kinds, Shell.Rows(table).Select(row => row[0]));
        Assert.All(values.Zip(Shell.Rows(table)), pair => Assert.Equal(pair.First, double.Parse(pair.Second[1], CultureInfo.InvariantCulture), 1e-6));
    }

    [Theory]
    [InlineData("x' = -h*delay(x, 1)\npar h=1", "h", 1, "my model.ode, line 1, column 9: delays")]
    [InlineData(Logistic, "k", 1, "no parameter 'k'. Its parameters are h.")]
    [InlineData(Logistic, "h", -1, "The range of h is empty")]
    [InlineData("x' = h*sin(t) - x\npar h=1", "h", 1, "depend on time")]
    public async Task RefusesBadInputInOneLine(string text, string vary, double high, string message) =>
        Assert.Contains(message, (await RunAsync(Shell.NewFolder(), text, vary, 0, high)).Refusal(), StringComparison.Ordinal);

    [Fact]
    public async Task RefusesAFormulaTooLongToTypesetWithItsLine()
    {
        var text = "par h=1\nx' = h" + string.Concat(Enumerable.Repeat(" + x", 10_000));
        var refusal = (await RunAsync(Shell.NewFolder(), text, "h", 0, 1)).Refusal();
        Assert.Contains("my model.ode, line 2, column 1: the formula of x", refusal, StringComparison.Ordinal);
    }

    private static async Task<Outcome> RunAsync(string folder, string text, string vary, double low, double high)
    {
        await File.WriteAllTextAsync(Path.Combine(folder, "my model.ode"), text);
        return await Shell.HawkdoveAsync(folder, "run", Path.Combine(Workbook.Folder, "09-your-own-model.ipynb"), "-p", "model=my model.ode", "-p", $"vary={vary}",
            "-p", FormattableString.Invariant($"low={low}"), "-p", FormattableString.Invariant($"high={high}"));
    }
}
