using HawkDove.Dynamics;
using static HawkDove.Dynamics.Algebra;

namespace HawkDove.Models;

/// <summary>
/// The equations of a rare variant among residents in the state x. Its densities obey u' = A(x, q) u,
/// and any states of its own obey q' = g(x, q). Both A and g may contain its trait.
/// </summary>
/// <remarks>
/// Some variants are not linear in their densities however rare they are, as when births go with
/// HD/(H + D). Then the ratios of the densities are states of the variant's own too, and A is the
/// Jacobian at those ratios. By Euler's theorem on homogeneous functions, u' = A u still holds.
/// </remarks>
internal sealed class Lineage
{
    /// <summary>The variant's density over the residents', where it can't be put at zero.</summary>
    private const double Rarity = 1e-30;

    private readonly Lazy<Model> carrier, solitary;

    /// <exception cref="InputException">The variant does not stay absent, or is felt when it is.</exception>
    public Lineage(Model pair, Population[] residents, Population variant)
    {
        Trait = variant.Trait;
        Densities = Ownership.Densities(pair, variant);
        var own = Ownership.OwnStates(pair, residents, variant, Densities);
        Residents = Running(pair.Without([.. Densities, .. own]));
        Populations = Array.ConvertAll(residents, resident => Corresponding(resident, variant));

        Expr[] rates = [.. own.Select(state => pair[state])];
        OwnName = string.Join(" and ", own.Select(state => state.Name).DefaultIfEmpty("mixture of densities"));
        var jacobian = pair.Jacobian(Densities);
        if (IsLinear([.. Densities.Select(state => pair[state]), .. rates]))
        {
            Block = jacobian.Replace([.. Densities.Select(state => ((Expr)state, (Expr)0))]);
            Own = own;
            OwnRates = Ownership.Absent(rates, Densities);
            Twins = Ownership.Twins(Own, OwnRates, Residents, Trait, Populations[0].Trait);
        }
        else
        {
            Symbol[] ratios = [.. Densities.Skip(1).Select(state => Positive($"{state}/{Densities[0]}"))];
            Expr[] mixture = [1, .. ratios];
            var first = Rarity * Total(Populations.Select(resident => resident.Total));
            (Expr, Expr)[] rare = [.. Densities.Select((state, i) => ((Expr)state, first * mixture[i]))];
            Block = jacobian.Replace(rare);
            Expr Growth(int i) => Total(mixture.Select((share, j) => Block[i, j] * share));
            Own = [.. own, .. ratios];
            OwnRates = [.. Graph.Replace(rates, rare), .. ratios.Select((ratio, i) => Growth(i + 1) - ratio * Growth(0))];
            Twins = Own.Length == 0 ? [] : null;
        }

        Entries = [.. Enumerable.Range(0, Size * Size).Select(k => Block[k / Size, k % Size])];
        Guards = FindGuards([.. Entries, .. OwnRates]);
        HasCorners = Guards.Any(guard => Own.Append(Trait).Any(symbol => Ownership.Contains(guard, symbol)));
        HasTrait = Entries.Concat(OwnRates).Any(rate => Ownership.Contains(rate, Trait));
        solitary = new(() => new(Own.Zip(OwnRates)));
        carrier = new(() => new([.. Residents.States.Select(state => (state, Residents[state])), .. Own.Zip(OwnRates)]));
    }

    public Symbol Trait { get; }
    public Symbol[] Densities { get; }
    public int Size => Densities.Length;

    /// <summary>The model without the variant.</summary>
    public Model Residents { get; }

    /// <summary>The residents, each with only its densities.</summary>
    public Population[] Populations { get; }

    /// <summary>The matrix A, and its entries row by row.</summary>
    public ExprMatrix Block { get; }
    public Expr[] Entries { get; }

    /// <summary>The states q, and their rates g.</summary>
    public Symbol[] Own { get; }
    public Expr[] OwnRates { get; }

    /// <summary>What messages call those states.</summary>
    public string OwnName { get; }

    /// <summary>The resident's counterpart of each of those states; null unless each has one.</summary>
    public Symbol[]? Twins { get; }

    /// <summary>For each switch in A or g, the expression that is zero on it.</summary>
    public Expr[] Guards { get; }

    /// <summary>The residents with the variant's own states, which they drive and don't feel.</summary>
    public Model Carrier => carrier.Value;

    /// <summary>The variant's own states alone. The residents' states are its parameters.</summary>
    public Model Solitary => solitary.Value;

    /// <summary>Whether a change of the variant's trait can flip a switch.</summary>
    public bool HasCorners { get; }

    /// <summary>Whether its trait makes any difference to it.</summary>
    public bool HasTrait { get; }

    /// <summary>The model with each clock made to keep going, so that its orbits are isolated cycles.</summary>
    public static Model Running(Model model) =>
        Clock.In(model).Aggregate(model, (running, clock) => clock.Unstoppable(running));

    /// <summary>A model in which the variant's own states start as its parent's are at a point.</summary>
    public Model Inheriting(Model model, Point resident) =>
        model.With([.. Own.Zip(Twins ?? [], (state, twin) => (state, resident[twin]))]);

    /// <summary>
    /// The entries of A for the variant's densities in units of the residents'. On a cycle these units
    /// are periodic, so they change no multiplier. In them a variant like the resident stays near 1,
    /// however deep the troughs.
    /// </summary>
    public Expr[] RelativeEntries(Cycle cycle)
    {
        var states = cycle.Model.States;
        if (Residents.States.FirstOrDefault(state => !cycle.Model.Has(state.Name)) is { } missing)
            throw new InputException($"The cycle has no state {missing}, so it is not one of the resident's.");

        var positive = cycle.Curve.Field.Logarithms.Select(i => states[i].Name).ToHashSet();
        Symbol[] Present(Func<Population, IEnumerable<Symbol>> part) =>
            [.. Populations.SelectMany(part).Where(state => positive.Contains(state.Name))];
        var all = Present(population => population.States);
        if (all.Length == 0) return Entries;

        // A compartment that the residents leave empty is measured against their total.
        var units = Enumerable.Range(0, Size)
            .Select(i => Present(population => population.States.Skip(i).Take(1)))
            .Select(compartment => compartment.Length > 0 ? compartment : all).ToArray();
        Expr Entry(int i, int j) => i == j
            ? Block[i, i] - Total(units[i].Select(state => Residents[state])) / Total(units[i])
            : Block[i, j] * (Total(units[j]) / Total(units[i]));
        return [.. Enumerable.Range(0, Size * Size).Select(k => Entry(k / Size, k % Size))];
    }

    private static Expr[] FindGuards(Expr[] rates) =>
    [
        .. from node in Graph.Nodes(Graph.Lower(rates))
           where node.Op == Op.If || node is { Op: Op.Call, Label: "floor" }
           select node.Op == Op.If ? node.Arguments[0] - node.Arguments[1] : node.Arguments[0],
    ];

    /// <summary>False if a quotient, a root or a switch is singular where the densities are zero.</summary>
    private bool IsLinear(Expr[] rates)
    {
        var critical = Graph.Nodes(rates).SelectMany(IEnumerable<Expr> (node) => node switch
        {
            { Op: Op.Divide or Op.Ratio } => [node.Arguments[1]],
            { Op: Op.Call, Label: "sqrt" } => [node.Arguments[0]],
            { Op: Op.Power, Arguments: [var x, var power] } when power.Op != Op.Constant || power.Value % 1 != 0 => [x],
            _ => [],
        });
        return !Ownership.Absent([.. critical, .. FindGuards(rates)], Densities).Any(part => part.Is(0));
    }

    /// <summary>A resident with those of its states that correspond to the variant's densities.</summary>
    private Population Corresponding(Population resident, Population variant)
    {
        if (resident.States.Count != variant.States.Count)
        {
            throw new InputException($"The resident has {resident.States.Count} states and the variant "
                + $"{variant.States.Count}. They must correspond.");
        }
        if (variant.States.Count == Size) return resident;
        bool IsDensity(int i) => Array.Exists(Densities, state => state.Name == variant.States[i].Name);
        return resident with { States = [.. resident.States.Where((_, i) => IsDensity(i))] };
    }
}
