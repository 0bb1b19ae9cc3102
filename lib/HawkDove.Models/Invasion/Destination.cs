using static System.FormattableString;

namespace HawkDove.Models;

/// <summary>A stretch of starting traits, and where evolution by small steps leads from it.</summary>
/// <param name="From">The least of the starts.</param>
/// <param name="To">The greatest.</param>
/// <param name="End">The end point, or null if there is none.</param>
/// <param name="Remark">A phrase of plain text: what kind of end point it is, or why there is none.</param>
/// <remarks>
/// Stretches overlap where a resident has several attractors, and the end depends on which it starts on.
/// </remarks>
public sealed record Destination(double From, double To, SingularStrategy? End, string Remark)
{
    /// <summary>The starts and the end, in words.</summary>
    public override string ToString() => Invariant($"from {From:G4} to {To:G4}: ")
        + (End is null ? Remark : Invariant($"{End.Trait:G5} ({Remark})"));
}
