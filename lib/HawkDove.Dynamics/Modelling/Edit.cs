namespace HawkDove.Dynamics;

/// <summary>
/// One change to a model's equations. A model remembers these, so that a call which takes
/// only its values can tell that it would lose a change.
/// </summary>
/// <param name="Part">What was replaced, or the state whose rate was.</param>
/// <param name="Replacement">What took its place.</param>
/// <param name="IsRate">Whether a whole rate was replaced.</param>
internal sealed record Edit(Expr Part, Expr Replacement, bool IsRate = false)
{
    public override string ToString() => IsRate ? $"a new rate for {Part}" : $"another term for {Part}";
}
