namespace HawkDove.Dynamics;

/// <summary>A place where a bifurcation seems to happen, but could not be located or proved.</summary>
public sealed class UncertainPoint
{
    internal UncertainPoint(PointKind kind, Solution solution, string reason)
    {
        Kind = kind;
        Solution = solution;
        Reason = reason;
    }

    /// <summary>What it seems to be.</summary>
    public PointKind Kind { get; }

    /// <summary>The nearest computed solution.</summary>
    public Solution Solution { get; }

    /// <summary>Why it is in doubt, as a clause.</summary>
    public string Reason { get; }
}
