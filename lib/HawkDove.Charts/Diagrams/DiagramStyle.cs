using HawkDove.Dynamics;

namespace HawkDove.Charts;

/// <summary>
/// How a <see cref="Diagram"/> or a <see cref="Branch"/> is drawn, and which parts of it.
/// </summary>
public sealed record DiagramStyle
{
    /// <summary>One colour for everything. By default each kind of curve has its own.</summary>
    public string? Colour { get; init; }

    /// <summary>
    /// One legend entry for everything, as an overlay needs. By default the legend explains each
    /// kind of line.
    /// </summary>
    public string? Name { get; init; }

    /// <summary>False leaves it out of the legend.</summary>
    public bool Legend { get; init; } = true;

    /// <summary>The quantity on the horizontal axis. By default the first parameter.</summary>
    public Expr? X { get; init; }

    /// <summary>
    /// False leaves out the parts on which a population is absent, except transcritical curves.
    /// </summary>
    public bool Boundary { get; init; } = true;

    /// <summary>True also draws, faintly, the parts on which a density is negative.</summary>
    public bool Infeasible { get; init; }

    /// <summary>
    /// Keeps only the parts whose solutions pass this test, such as <c>s => s.IsStable</c>.
    /// </summary>
    public Func<Solution, bool>? Where { get; init; }

    /// <summary>
    /// Changes the label of a point or curve, given the usual one, such as "TC" or "H⁻". An empty
    /// one is not written, and null also omits a point's mark.
    /// </summary>
    public Func<string, string?>? Label { get; init; }

    /// <summary>
    /// True marks every end of a curve inside the ranges, with the reason. Ends at which the
    /// continuation gave up are always marked.
    /// </summary>
    public bool Ends { get; init; }
}
