namespace HawkDove.Dynamics;

/// <summary>
/// Chooses the length of each step along a curve. Lengths are arclengths, in which 1 is about a
/// quarter of the parameter's range, or a doubling of a state.
/// </summary>
internal sealed class StepControl
{
    /// <summary>A cautious step: the first, and the first beyond a corner.</summary>
    public const double First = 0.02;

    /// <summary>Gives at least 40 points across a range, which draw a smooth line.</summary>
    public const double Longest = 0.1;

    /// <summary>A shorter step is lost in the corrector's own error.</summary>
    public const double Shortest = 1e-8;

    /// <summary>
    /// The turn of the tangent, in radians, that a step aims at; and the most it may have.
    /// </summary>
    public const double WantedTurn = 0.08, MostTurn = 0.2;

    /// <summary>
    /// A turn that so short a step does not remove is a corner, as where a cycle starts to cross
    /// a switch. It is passed unless it is sharper than <see cref="MostCornerTurn"/>.
    /// </summary>
    private const double CornerStep = 1e-4, MostCornerTurn = 1.2;

    /// <summary>Below this length steps always grow, so as to leave a corner or noise behind.</summary>
    private const double Creeping = 1e-3;

    /// <summary>Bounds on the ratio of a step to the one before.</summary>
    private const double LeastFactor = 0.5, CreepingFactor = 1.2, MostFactor = 2.5;

    /// <summary>After more Newton iterations than this, the next step is shorter by the factor.</summary>
    private const int EasyIterations = 5;
    private const double LabouredFactor = 0.8;

    /// <summary>
    /// A step goes this many times the way to a test's predicted zero, so as to pass it.
    /// </summary>
    private const double Overshoot = 1.5;

    /// <summary>A test that only tends to zero must not bring the curve to a halt.</summary>
    private const double ShortestApproach = Longest / 20;

    /// <summary>The length to try next.</summary>
    public double Length { get; set; } = First;

    /// <summary>The length of the last step accepted.</summary>
    public double Taken { get; private set; }

    public bool IsExhausted => !(Length >= Shortest);

    /// <summary>Whether a step of the present length may turn this much.</summary>
    public bool Allows(double turn) => !(turn > (Length > CornerStep ? MostTurn : MostCornerTurn));

    public void Limit(double longest) => Length = Math.Min(Length, longest);

    public void Reject() => Length /= 2;

    /// <summary>Sets the next length from how the step just taken went.</summary>
    public void Accept(double turn, int iterations)
    {
        var least = Length > Creeping ? LeastFactor : CreepingFactor;
        var most = iterations > EasyIterations ? LabouredFactor : MostFactor;
        var factor = Math.Min(Math.Max(WantedTurn / turn, least), most);
        Taken = Length;
        Length = Math.Min(Longest, Taken * factor);
    }

    /// <summary>
    /// Shortens the next step if a test function is closing in on zero, given its values at the
    /// ends of the last. Two crossings within one step would cancel.
    /// </summary>
    public void Approach(double before, double after)
    {
        var ratio = before / after;
        if (ratio > 1) Limit(Math.Max(Overshoot * Taken / (ratio - 1), ShortestApproach));
    }

    /// <summary>Takes back the last step, to try a third of it.</summary>
    public void Retreat() => Length = Taken / 3;
}
