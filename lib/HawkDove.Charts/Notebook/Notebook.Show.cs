using HawkDove.Dynamics;
using Microsoft.Data.Analysis;
using Plotly.NET;

namespace HawkDove.Charts;

public static partial class Notebook
{
    // Two sides of this many characters each seldom fit on one line.
    private const int LongLatex = 110;

    /// <summary>Displays a chart without saving it.</summary>
    public static void Show(Plot plot) => ShowChart(new ChartEntry(plot.ToJson()));

    /// <summary>Displays a chart of Plotly.NET without saving it.</summary>
    public static void Show(GenericChart chart) =>
        ShowChart(new ChartEntry(GenericChart.toFigureJson(chart)));

    /// <summary>Displays a table without saving it. Of more than 40 rows, the first and last ten are shown.</summary>
    public static void Show(DataFrame table) => CellOutput.Display(CellOutput.Html, TableHtml.From(table));

    /// <summary>Displays an expression or a model as mathematics.</summary>
    public static void Show(ILatex math) => ShowLatex(math.ToLatex());

    /// <summary>Displays <c>left = right</c>, without checking it.</summary>
    public static void Show(ILatex left, ILatex right) => Show(left.ToLatex(), right);

    /// <summary>Displays <c>left = right</c>, where <paramref name="left"/> is LaTeX.</summary>
    public static void Show(string left, ILatex right) => ShowLatex($"{left} = {right.ToLatex()}");

    /// <summary>Displays lines <c>left = right</c>, aligned; each left side is LaTeX.</summary>
    public static void Show(params (string Left, ILatex Right)[] lines) =>
        ShowLatex(Aligned(lines.Select(line => $"{line.Left} &= {line.Right.ToLatex()}")));

    /// <summary>Displays the step <c>left = right</c>, and fails the cell unless the sides agree at seeded random points.</summary>
    /// <param name="left">One side.</param>
    /// <param name="right">The other.</param>
    /// <param name="where">Where the step holds, as in <c>G &lt; C</c>. It is not displayed.</param>
    /// <param name="ranges">Where symbols are drawn, as in <c>x.Between(0, 1)</c>; see <see cref="Identity.Test"/>.</param>
    /// <exception cref="CheckFailedException">The sides differ.</exception>
    public static void Derive(Expr left, Expr right, Condition? where = null, params Interval[] ranges) =>
        Derive(left.ToLatex(), left, right, where, ranges);

    /// <summary>Checks <c>left = right</c> in the same way, and displays <c>name = right</c>: for a computed left side too long to read.</summary>
    /// <param name="name">LaTeX that stands for the left side.</param>
    /// <param name="left">What was computed.</param>
    /// <param name="right">The form to show.</param>
    /// <param name="where">Where the step holds.</param>
    /// <param name="ranges">Where symbols are drawn.</param>
    /// <exception cref="CheckFailedException">The sides differ.</exception>
    public static void Derive(string name, Expr left, Expr right, Condition? where = null, params Interval[] ranges)
    {
        var identity = Identity.Test(left, right, where, ranges);
        Check(identity.Holds, $"{left} should equal {right}, and they differ by a relative {Numbers.Format(identity.Gap)} at {identity.Worst}");
        var result = right.ToLatex() + @"\quad\checkmark";
        ShowLatex(name.Length > LongLatex && result.Length > LongLatex ? Aligned([$"&{name}", $@"&\quad = {result}"]) : $"{name} = {result}");
    }

    internal static string DisplayMath(string latex) => $"$$\n{latex}\n$$";

    private static string Aligned(IEnumerable<string> lines) => $"\\begin{{aligned}}\n{string.Join(" \\\\[4pt]\n", lines)}\n\\end{{aligned}}";

    private static void ShowChart(ChartEntry chart) =>
        CellOutput.Display(CellOutput.Html, ChartHtml.From(chart.Json), chart);

    private static void ShowLatex(string latex) => CellOutput.Display(CellOutput.Markdown, DisplayMath(latex));
}
