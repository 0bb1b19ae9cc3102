namespace HawkDove.Dynamics;

/// <summary>Takes the switches of a formula apart.</summary>
internal static class Choices
{
    public static bool AreIn(Expr formula) => Graph.Nodes([formula]).Exists(IsOne);

    public static bool IsOne(Expr node) => node.Op is Op.If or Op.Min or Op.Max or Op.Abs;

    /// <summary>
    /// The formulas on one side of an If, and of every other that compares the same two things.
    /// </summary>
    public static Expr[] Made(Expr[] formulas, Expr choice, bool isAbove)
    {
        var (left, right) = (choice.Arguments[0], choice.Arguments[1]);
        return Graph.Rewrite(formulas, (node, x) => node.Op switch
        {
            Op.If when x[0] == left && x[1] == right => isAbove ? x[2] : x[3],
            Op.If when x[0] == right && x[1] == left => isAbove ? x[3] : x[2],
            _ => null,
        });
    }
}
