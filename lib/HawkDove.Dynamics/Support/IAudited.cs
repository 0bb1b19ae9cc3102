using System.Collections.ObjectModel;

namespace HawkDove.Dynamics;

/// <summary>
/// A result that says where it can't be trusted. Its plots and tables carry these doubts to the page.
/// </summary>
public interface IAudited
{
    /// <summary>A sentence on each doubt. Empty if nothing was found amiss.</summary>
    IReadOnlyList<string> Notes { get; }
}

/// <summary>A list that is a result, or a part of one, with that result's doubts.</summary>
internal sealed class AuditedList<T>(IEnumerable<T> items, IReadOnlyList<string> notes)
    : ReadOnlyCollection<T>([.. items]), IAudited
{
    public IReadOnlyList<string> Notes => notes;
}
