using System.Runtime.CompilerServices;
using HawkDove.Dynamics;

namespace HawkDove.Charts;

/// <summary>
/// Remembers what each plot, chart and table was made from, so that a result's doubts can be found
/// from whatever is displayed. The record is kept aside, since most of those types are not ours.
/// </summary>
internal static class Doubts
{
    private static readonly ConditionalWeakTable<object, List<object>> Sources = [];

    /// <summary>
    /// Returns <paramref name="product"/>, which now has the doubts of its source: an
    /// <see cref="IAudited"/> result, something made from one, or a list of those. Any other adds none.
    /// </summary>
    public static T MadeFrom<T>(this T product, object source)
        where T : class
    {
        var known = Sources.GetOrCreateValue(product);
        lock (known) known.Add(source);
        return product;
    }

    /// <summary>The notes of each result that has any, and that went into a value.</summary>
    public static List<IReadOnlyList<string>> Of(object value)
    {
        List<IReadOnlyList<string>> found = [];
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        Visit(value);
        return found;

        void Visit(object each)
        {
            if (!seen.Add(each)) return;
            if (each is not IAudited result)
            {
                foreach (var source in SourcesOf(each)) Visit(source);
            }
            else if (result.Notes is { Count: > 0 } notes && !found.Contains(notes))
            {
                found.Add(notes);
            }
        }
    }

    private static object[] SourcesOf(object value)
    {
        // Restyling makes a new chart, but of the same traces.
        if (value is Plotly.NET.GenericChart chart) return [.. Plotly.NET.GenericChart.getTraces(chart)];
        if (value is IReadOnlyCollection<object?> list) return [.. list.OfType<object>()];
        if (!Sources.TryGetValue(value, out var known)) return [];
        lock (known) return [.. known];
    }
}
