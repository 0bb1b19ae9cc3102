namespace HawkDove.Dynamics;

/// <summary>The rates of the slow variables, with the fast system at its equilibrium.</summary>
internal sealed class SlowEquations
{
    /// <summary>A formula of more symbols than this is written once, under a name.</summary>
    private const int LongestInline = 6;

    private readonly FastSystem system;
    private readonly Regimes regimes;
    private readonly Dictionary<Regime, Substitution> substitutions;

    /// <summary>Each slow variable that changes, with a frozen state as its own formula.</summary>
    private readonly SlowTotal[] variables;

    public SlowEquations(FastSystem system, Regimes regimes)
    {
        this.system = system;
        this.regimes = regimes;
        var scales = system.Scales;
        Expr Starred(Expr value, Symbol state) => Named(value, FastEquilibrium.Starred(state));
        substitutions = regimes.All.ToDictionary(
            regime => regime,
            regime => new Substitution(system, [.. regime.Rest.Values.Zip(scales.Moving, Starred)]));
        SlowTotal[] all =
            [.. scales.Frozen.Select(state => new SlowTotal(state, state)), .. system.Totals];
        Constant = [.. system.Totals.Where(IsConstant)];
        if (Constant.Length == all.Length) Constant = [];
        variables = [.. all.Except(Constant).OrderBy(Place)];
    }

    /// <summary>The totals that the slow processes conserve too. They become parameters.</summary>
    public SlowTotal[] Constant { get; }

    /// <summary>The limit as ε tends to 0.</summary>
    public Model Leading() => Assemble((regime, variable) => Leading(regime, variable));

    /// <summary>With the term in ε.</summary>
    /// <exception cref="TooLongException">The fast system is too large.</exception>
    public Model FirstOrder()
    {
        var lags = regimes.All.ToDictionary(regime => regime, Lags);
        return Assemble((regime, variable) =>
        {
            var own = substitutions[regime].Into(Algebra.Total(Terms(variable, system.Scales.Slower)));
            var term = own + Effect(
                regime, lags[regime], system.Scales.Opened([Rate(variable, system.Scales.Slow)]));
            return Leading(regime, variable) + system.Scales.Small * system.Writing.Shorter(term);
        });
    }

    private Expr Named(Expr value, string name) =>
        system.Writing.Size(value) > LongestInline ? value.Named(name) : value;

    private int Place(SlowTotal variable) =>
        system.Scales.Model.States.Index()
            .First(each => variable.Formula.Symbols.Any(symbol => symbol.Name == each.Item.Name)).Index;

    private bool IsConstant(SlowTotal total)
    {
        bool Vanishes(Expr rate) =>
            system.Writing.Ring.TryRead(rate) is { } exact && system.Zero.IsZero(exact.Above);
        return Vanishes(Rate(total, system.Scales.Slow)) && Vanishes(Rate(total, system.Scales.Slower));
    }

    /// <summary>The terms of the chain rule, for one order of the states' rates.</summary>
    private IEnumerable<Expr> Terms(SlowTotal variable, Func<Symbol, Expr> rate) =>
        system.Scales.Model.States.Select(state => variable.Formula.Derivative(state) * rate(state));

    private Expr Rate(SlowTotal variable, Func<Symbol, Expr> rate) =>
        Algebra.Total(Terms(variable, rate));

    /// <summary>As it was written or with like terms collected, whichever comes out shorter.</summary>
    private Expr Leading(Regime regime, SlowTotal variable)
    {
        var at = substitutions[regime];
        var written = Rate(variable, system.Scales.Slow);
        if (!system.Scales.Moves(written) && variable.Name == variable.Formula) return written;
        Expr[] forms = [at.Into(written), at.Into(at.Collected(Terms(variable, system.Scales.Slow)))];
        var shortest = forms.MinBy(system.Writing.Size)!;

        // With the definitions of its names counted, it may be far longer than its lowest terms.
        var lowest = Graph.Nodes([shortest]).Exists(node => node.Op == Op.Ratio)
            ? null
            : system.Writing.InFewTerms(shortest);
        var isWorthIt = lowest is not null && Length(lowest) < Writing.WorthMerging * Length(shortest);
        return isWorthIt ? lowest! : shortest;
    }

    private double Length(Expr formula) => system.Writing.Size(formula) + Graph.Nodes([formula])
        .Where(node => node.Op == Op.Named).Sum(node => system.Writing.Size(node.Definition));

    /// <summary>
    /// What the lags add to a slow rate: on each side of its switches in turn, so that terms can
    /// cancel.
    /// </summary>
    private Expr Effect(Regime regime, Expr[] lags, Expr[] rate)
    {
        if (system.Scales.FirstChoice(rate) is not { } choice)
            return Algebra.Total(regime.Rest.Linear.Slopes(rate[0]).Zip(lags, (a, b) => a * b));
        var at = substitutions[regime];
        return Algebra.If(
            at.Into(choice.Arguments[0]) > at.Into(choice.Arguments[1]),
            Effect(regime, lags, Choices.Made(rate, choice, isAbove: true)),
            Effect(regime, lags, Choices.Made(rate, choice, isAbove: false)));
    }

    /// <summary>
    /// How far the fast states are from their equilibrium h, per unit of ε. To keep up with h they
    /// need the rate dh/dt. The slow terms give part of it, and the Jacobian times the lag the rest.
    /// </summary>
    private Expr[] Lags(Regime regime)
    {
        var (writing, linear, moving) = (system.Writing, regime.Rest.Linear, system.Scales.Moving);
        Expr Speed(SlowTotal each) => Leading(regime, each).Named($@"\dot{{{each.Name.Label}}}_0");
        var drift = Calculus.Along(
            regime.Rest.Values,
            [.. variables.Select(variable => variable.Name), Algebra.Time],
            [.. variables.Select(Speed), 1]);
        var lacking = Array.ConvertAll(linear.States, i =>
            writing.Shorter(
                writing.Shorter(drift[i]) - substitutions[regime].Into(system.Scales.Slow(moving[i]))));

        // Cramer's rule has no pivot that could be zero where the equilibrium attracts.
        var determinant = writing.Shorter(ExprMatrix.DeterminantOf(linear.Jacobian));
        return [.. linear.States.Select((state, column) =>
        {
            var changed = Array.ConvertAll(linear.Jacobian, row => row.ToArray());
            foreach (var (row, entry) in changed.Zip(lacking)) row[column] = entry;
            var lag = writing.Shorter(writing.Shorter(ExprMatrix.DeterminantOf(changed)) / determinant);
            return Named(lag, FastEquilibrium.Marked(moving[state], "{(1)}"));
        })];
    }

    private Model Assemble(Func<Regime, SlowTotal, Expr> rate)
    {
        var complete = system.Scales.Model.Start;
        var rates = regimes.Join(regime => [.. variables.Select(variable => rate(regime, variable))]);
        var model = system.Scales.Like(variables.Select(variable => variable.Name).Zip(rates));
        return model.With([.. system.Totals.Where(total => model.Has(total.Name.Name))
            .Select(total => (total.Name, complete[total.Formula]))]);
    }
}
