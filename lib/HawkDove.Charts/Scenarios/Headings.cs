using System.Text;
using HawkDove.Dynamics;
using HawkDove.Models;

namespace HawkDove.Charts;

/// <summary>Matches a table's headings to parameters: by name or Greek letter, and in any case that leaves no doubt.</summary>
internal sealed class Headings(IReadOnlyList<Interval> parameters)
{
    // Kooi (2015) has both the cost C and the learning rate c, so "c" never stands for C even where c can't be set.
    private const string LearningRate = "c", Cost = "C", Learning = "learning";

    private static readonly Dictionary<string, string> Spellings = new(StringComparer.OrdinalIgnoreCase)
    {
        ["α"] = "alpha",
        ["β"] = "beta",
        ["γ"] = "gamma",
        ["δ"] = "delta",
        ["ε"] = "eps",
        ["epsilon"] = "eps",
        ["varepsilon"] = "eps",
        ["η"] = "eta",
        ["μ"] = "mu",
        ["ρ"] = "rho",
    };

    private static readonly string[] LabelNames = ["label", "name", "scenario", "scenario name", "title", "case", "run", "id", "index", "number", "no", "no.", "nr", "#"];

    public string Known => string.Join(", ", parameters.Select(parameter => parameter.Symbol.Name));

    /// <summary>How well a heading suits the column of labels: 0 is best, and -1 not at all.</summary>
    public static int LabelRank(string heading) => Array.FindIndex(LabelNames, name => name.Equals(heading.Replace('_', ' '), StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether the heading looks like a parameter's, even if <see cref="Find"/> would refuse it.</summary>
    public bool Resembles(string heading) => Candidates(heading).Length > 0;

    /// <summary>The heading's parameter, or null if it has none; and the reason, if it might mean more than one.</summary>
    /// <param name="heading">One cell of the header.</param>
    /// <param name="header">All its cells. They tell whether "c" can be the cost in the wrong case.</param>
    public (Interval? Parameter, string? Doubt) Find(string heading, IEnumerable<string> header)
    {
        var (name, candidates) = (Canonical(heading), Candidates(heading));
        var rivalsCost = candidates.Length > 1 && candidates.Any(parameter => parameter.Symbol == Foraging.c);
        if (name == LearningRate && rivalsCost && !header.Any(other => Canonical(other) == Cost))
        {
            return (null, $"c is the learning rate and C is the cost, and with no column C it could be either. Write C for the cost, or {Learning} for the learning rate");
        }

        return candidates.FirstOrDefault(parameter => Canonical(parameter.Symbol.Name) == name) is { } exact ? (exact, null)
            : candidates.Length == 0 ? (null, null)
            : name == LearningRate ? (null, "c is the learning rate, which a scenario can't set, and C is the cost. Write C if you mean the cost")
            : candidates is [var only] ? (only, null)
            : (null, $"it could be {string.Join(" or ", candidates.Select(parameter => parameter.Symbol.Name))}. Write it in the same case as the one you mean");
    }

    private Interval[] Candidates(string heading)
    {
        var name = Canonical(heading);
        bool IsCalled(Symbol symbol) => Canonical(symbol.Name).Equals(name, StringComparison.OrdinalIgnoreCase)
            || (symbol == Foraging.c && Learning.Equals(name, StringComparison.OrdinalIgnoreCase));
        return [.. parameters.Where(parameter => IsCalled(parameter.Symbol))];
    }

    private static string Canonical(string heading)
    {
        // Compatibility form turns the micro sign, the lunate epsilon and mathematical italics into plain letters.
        var name = heading.TrimStart('#', ' ').Trim('$').TrimStart('\\');
        name = name.Length <= 2 && !name.Contains('\uFFFE') ? name.Normalize(NormalizationForm.FormKC) : name;
        return Spellings.GetValueOrDefault(name, name);
    }
}
