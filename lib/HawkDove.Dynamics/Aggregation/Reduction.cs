namespace HawkDove.Dynamics;

/// <summary>
/// A model reduced to its slow variables by <see cref="Aggregation.Aggregate"/>. As the value of a
/// cell it shows the steps of the derivation.
/// </summary>
public sealed class Reduction : IAudited
{
    private readonly FastSystem system;
    private readonly Regimes regimes;
    private readonly SlowEquations slow;
    private Model? firstOrder;

    internal Reduction(FastSystem system, List<FastEquilibrium> equilibria, Regimes regimes)
    {
        this.system = system;
        this.regimes = regimes;
        slow = new(system, regimes);
        Model = slow.Leading();
        Notes = new Tikhonov(system, equilibria, regimes).Notes(Model);
    }

    /// <summary>
    /// The aggregated model, in the slow time, with the complete model's parameter values and
    /// initial totals. A total that never changes is one of its parameters.
    /// </summary>
    public Model Model { get; }

    /// <summary>
    /// The aggregated model with its term in ε. Once the fast transient has died away, it differs
    /// from the complete model by a term in ε², except near a switch.
    /// </summary>
    /// <exception cref="InputException">
    /// The fast system has more than about twelve states that all affect each other.
    /// </exception>
    public Model FirstOrder
    {
        get
        {
            try
            {
                lock (system) return firstOrder ??= slow.FirstOrder();
            }
            catch (TooLongException)
            {
                throw new InputException(
                    "The fast system is too large for the first-order term to be written out.");
            }
        }
    }

    /// <summary>
    /// Where the fast equilibrium fails to attract, or is not all that does. Slow densities are
    /// examined within a factor of 100 of their initial values, and parameters within one of 10.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// A state of the complete model at the fast equilibrium, or any formula in those states, in
    /// terms of the slow variables: <c>reduction[pH]</c>, or <c>reduction[pH / (pH + pD)]</c>.
    /// </summary>
    public Expr this[Expr quantity]
    {
        get
        {
            quantity = system.Scales.Model.WrittenOut(quantity);
            bool IsKnown(Symbol symbol) =>
                system.Scales.Model.Has(symbol.Name) || symbol == Algebra.Time
                || system.Totals.Any(total => total.Name.Name == symbol.Name);
            if (quantity.Symbols.FirstOrDefault(symbol => !IsKnown(symbol)) is { } stranger)
                system.Scales.Model.Find(stranger.Name);
            lock (system)
                return regimes.Join(regime =>
                    [new Substitution(system, regime.Rest.Values).Into(quantity).Definition])[0];
        }
    }

    /// <summary>The steps of the derivation, as Markdown with LaTeX between dollar signs.</summary>
    public string ToMarkdown() => new Derivation(system, regimes, slow.Constant, this).ToMarkdown();

    /// <summary>The names of the slow variables.</summary>
    public override string ToString() => $"A reduction to {string.Join(", ", Model.States)}";
}
