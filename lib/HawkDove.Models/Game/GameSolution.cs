using System.Globalization;

namespace HawkDove.Models;

/// <summary>How a Nash equilibrium fares against rare mutants (Maynard Smith 1982, chapter 2).</summary>
public enum Invadability
{
    /// <summary>Every rare mutant does worse: an evolutionarily stable strategy.</summary>
    Ess,

    /// <summary>No rare mutant does better, but some do as well and can drift in.</summary>
    Neutral,

    /// <summary>Some rare mutant does better.</summary>
    Invadable,
}

/// <summary>A mixture of tactics that is a best reply to itself.</summary>
/// <param name="Shares">The share of each tactic.</param>
/// <param name="Payoff">What it earns against itself.</param>
/// <param name="Kind">Whether it resists rare mutants.</param>
/// <param name="Ties">The tactics that it doesn't use but that earn as much against it. If there are any, a tiny change of payoffs can change its support.</param>
public sealed record NashEquilibrium(IReadOnlyList<double> Shares, double Payoff, Invadability Kind, IReadOnlyList<string> Ties)
{
    /// <summary>Its shares, payoff and kind, in words.</summary>
    public override string ToString()
    {
        static string Rough(double number) => number.ToString("G4", CultureInfo.InvariantCulture);
        var ties = Ties.Count > 0 ? $", tied with {string.Join(" and ", Ties)}" : "";
        var kind = Kind switch
        {
            Invadability.Ess => "an ESS",
            Invadability.Neutral => "neutrally stable",
            _ => "invadable",
        };
        return $"shares ({string.Join(", ", Shares.Select(Rough))}), payoff {Rough(Payoff)}, {kind}{ties}";
    }
}

/// <summary>The symmetric Nash equilibria of a game.</summary>
/// <param name="Tactics">The tactics' names.</param>
/// <param name="Equilibria">The isolated equilibria, and the corners of each continuum of them.</param>
/// <param name="Continua">Each pair of <paramref name="Equilibria"/>, by index, between which every mixture is an equilibrium too.</param>
public sealed record GameSolution(IReadOnlyList<string> Tactics, IReadOnlyList<NashEquilibrium> Equilibria, IReadOnlyList<(int From, int To)> Continua)
{
    /// <summary>The evolutionarily stable strategies. There may be none, or several.</summary>
    public IReadOnlyList<NashEquilibrium> Ess => [.. Equilibria.Where(equilibrium => equilibrium.Kind == Invadability.Ess)];

    /// <summary>Whether ties between payoffs shape the answer, so that it may not survive a tiny change of them.</summary>
    public bool IsDegenerate => Continua.Count > 0 || Equilibria.Any(equilibrium => equilibrium.Ties.Count > 0 || equilibrium.Kind == Invadability.Neutral);

    /// <summary>The answer in words, with any degeneracy.</summary>
    public override string ToString() => string.Join(" ", (IEnumerable<string>)
    [
        Ess.Count == 0 ? "There is no ESS." : $"ESS: {string.Join("; or ", Ess.Select(Mixture))}.",
        .. Continua.Select(pair => $"Degenerate: every mixture between {Mixture(Equilibria[pair.From])} and {Mixture(Equilibria[pair.To])} is a Nash equilibrium."),
        .. Equilibria.Where((_, k) => !Continua.Any(pair => pair.From == k || pair.To == k)).Select(Degeneracy).OfType<string>(),
    ]);

    private string? Degeneracy(NashEquilibrium equilibrium) =>
        equilibrium.Ties.Count > 0 ? $"Degenerate: against {Mixture(equilibrium)}, {string.Join(" or ", equilibrium.Ties)} earns just as much."
        : equilibrium.Kind == Invadability.Neutral ? $"Degenerate: {Mixture(equilibrium)} is only neutrally stable." : null;

    private string Mixture(NashEquilibrium equilibrium) => string.Join(" + ", equilibrium.Shares.Zip(Tactics).Where(part => part.First > 0)
        .Select(part => part.First == 1 ? $"all {part.Second}" : string.Create(CultureInfo.InvariantCulture, $"{part.First:G4} {part.Second}")));
}
