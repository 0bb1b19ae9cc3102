namespace HawkDove.Dynamics;

/// <summary>The equation left = 0 could not be solved for its unknowns.</summary>
/// <param name="left">Its left side.</param>
/// <param name="unknowns">The states in it.</param>
/// <param name="degree">Its degree, if it is a polynomial in one unknown.</param>
/// <param name="obstacles">The parameters without any one of which it would factor.</param>
internal sealed class UnsolvedException(Expr left, Symbol[] unknowns, int? degree, Symbol[] obstacles)
    : Exception
{
    public Symbol[] Unknowns => unknowns;
    public Symbol[] Obstacles => obstacles;

    public override string Message =>
        $"What is left is to solve {PlainText.Of(left)} = 0 for "
        + $"{string.Join(", ", unknowns.AsEnumerable())}, which is {Kind}.";

    private string Kind => degree switch
    {
        null => "neither linear nor a quadratic in one unknown",
        3 => "a cubic, and the algebra stops at quadratics",
        _ => $"of degree {degree}, and the algebra stops at quadratics",
    };
}
