using HawkDove.Dynamics;
using HawkDove.Models;
using Microsoft.Data.Analysis;

namespace HawkDove.Charts;

/// <summary>Invasion analysis as tables. Fitness is per unit of time.</summary>
public static class InvasionTables
{
    /// <summary>
    /// A row for each pair of traits: <c>resident</c>, <c>variant</c>, <c>resident alone</c> (<c>equilibrium</c>, <c>cycle</c>, <c>extinct</c> and so on),
    /// <c>fitness</c>, which is empty where the resident has no single attractor, and <c>outcome</c>.
    /// </summary>
    public static DataFrame ToFrame(this InvasibilityPlot pip)
    {
        var (statuses, outcomes) = (pip.Residents.Select(resident => Naming.Key(resident.Status)).ToArray(), Enum.GetValues<Outcome>().ToDictionary(outcome => outcome, outcome => Naming.Key(outcome)));
        return Table.Of(
            from resident in pip.Traits.Index()
            from variant in pip.Traits.Index()
            select (resident.Item, variant.Item, statuses[resident.Index], pip.Fitness(resident.Index, variant.Index), outcomes[pip[resident.Index, variant.Index]]),
            "resident", "variant", "resident alone", "fitness", "outcome");
    }

    /// <summary>A row for each singular strategy: <c>trait</c>, <c>type</c>, the resident's <c>period</c> if it cycles, and the derivatives that decide the type.</summary>
    public static DataFrame ToFrame(this IEnumerable<SingularStrategy> strategies) => Table.Of(
        strategies.Select(strategy =>
            (strategy.Trait, InvasionCharts.Name(strategy.Type).Words, (strategy.Resident as Cycle)?.Period, strategy.Gradient, strategy.GradientSlope, strategy.Curvature)),
        "trait", "type", "period", "gradient", "slope of the gradient", "curvature");

    /// <summary>A row for each stretch of starting traits: its ends, where evolution <c>ends at</c>, what kind of end that is, and the <c>period</c> if it cycles.</summary>
    public static DataFrame ToFrame(this IEnumerable<Destination> destinations) => Table.Of(
        destinations.Select(basin => (basin.From, basin.To, basin.End?.Trait, basin.Remark, (basin.End?.Resident as Cycle)?.Period)),
        "starts from", "up to", "ends at", "kind of end", "period");

    /// <summary>A row for each population after each trial: <c>trial</c> (0 is the start), the <c>variant</c> tried, its <c>fitness</c>, and the population's <c>trait</c> and <c>share</c>.</summary>
    public static DataFrame ToFrame(this IReadOnlyList<Substitution> steps) => Table.Of(
        steps.SelectMany((step, trial) => step.Members.Select(member => (trial, step.Variant, step.Fitness, member.Trait, member.Share))),
        "trial", "variant", "fitness", "trait", "share");
}
