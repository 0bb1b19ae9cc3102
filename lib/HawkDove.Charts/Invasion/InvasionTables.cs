using HawkDove.Dynamics;
using HawkDove.Models;
using Microsoft.Data.Analysis;

namespace HawkDove.Charts;

/// <summary>Invasion analysis as tables, which keep its doubts. Fitness is per unit of time.</summary>
public static class InvasionTables
{
    /// <summary>
    /// A row for each pair of traits: <c>resident</c>, <c>variant</c>, <c>resident alone</c>
    /// (<c>equilibrium</c>, <c>cycle</c>, <c>extinct</c> and so on), <c>fitness</c>, which is empty where
    /// the resident has no single attractor, and <c>outcome</c>.
    /// </summary>
    public static DataFrame ToFrame(this InvasibilityPlot pip)
    {
        var statuses = pip.Residents.Select(resident => Naming.Key(resident.Status)).ToArray();
        var outcomes = Enum.GetValues<Outcome>().ToDictionary(outcome => outcome, outcome => Naming.Key(outcome));
        var indices = Enumerable.Range(0, pip.Traits.Count);
        var rows = from i in indices
                   from j in indices
                   select (pip.Traits[i], pip.Traits[j], statuses[i], pip.Fitness(i, j), outcomes[pip[i, j]]);
        return Table.Of(rows, "resident", "variant", "resident alone", "fitness", "outcome").MadeFrom(pip);
    }

    /// <summary>
    /// A row for each singular strategy: <c>trait</c>, <c>type</c>, the resident's <c>period</c> if it
    /// cycles, and the derivatives that decide the type.
    /// </summary>
    public static DataFrame ToFrame(this IEnumerable<SingularStrategy> strategies)
    {
        var all = strategies as IReadOnlyList<SingularStrategy> ?? [.. strategies];
        var rows = all.Select(each => (
            each.Trait, InvasionCharts.Name(each.Type).Words, (each.Resident as Cycle)?.Period,
            each.Gradient, each.GradientSlope, each.Curvature));
        return Table.Of(rows, "trait", "type", "period", "gradient", "slope of the gradient", "curvature")
            .MadeFrom(all);
    }

    /// <summary>
    /// A row for each stretch of starting traits: its ends, where evolution <c>ends at</c>, what kind of
    /// end that is, and the <c>period</c> if it cycles.
    /// </summary>
    public static DataFrame ToFrame(this IEnumerable<Destination> destinations)
    {
        var rows = destinations.Select(basin =>
            (basin.From, basin.To, basin.End?.Trait, basin.Remark, (basin.End?.Resident as Cycle)?.Period));
        return Table.Of(rows, "starts from", "up to", "ends at", "kind of end", "period").MadeFrom(destinations);
    }

    /// <summary>
    /// A row for each population after each trial: <c>trial</c> (0 is the start), the <c>variant</c>
    /// tried, its <c>fitness</c>, and the population's <c>trait</c> and <c>share</c>.
    /// </summary>
    public static DataFrame ToFrame(this IReadOnlyList<Substitution> steps)
    {
        var rows = steps.SelectMany((step, trial) =>
            step.Members.Select(member => (trial, step.Variant, step.Fitness, member.Trait, member.Share)));
        return Table.Of(rows, "trial", "variant", "fitness", "trait", "share").MadeFrom(steps);
    }
}
