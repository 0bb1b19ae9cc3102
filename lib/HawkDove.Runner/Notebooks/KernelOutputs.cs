using System.Collections.Concurrent;
using System.Globalization;
using HawkDove.Charts;
using Microsoft.CodeAnalysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace HawkDove.Runner;

/// <summary>Turns the events of one .NET Interactive kernel into a notebook's outputs.</summary>
internal sealed class KernelOutputs
{
    /// <summary>The compiler's remarks that one version of an assembly stands in for another.</summary>
    private static readonly string[] VersionRemarks = ["CS1701", "CS1702"];

    private readonly ConcurrentDictionary<string, bool> shownIds = [];

    public static IEnumerable<Output> Warnings(DiagnosticsProduced found) => found.Diagnostics
        .Where(each => each.Severity == DiagnosticSeverity.Warning && !VersionRemarks.Contains(each.Code))
        .Select(each => StreamOutput.Note(
            $"line {each.LinePositionSpan.Start.Line + 1}: warning {each.Code}: {each.Message}"));

    public static DisplayOutput From(Shown shown) => StandardTypes.AddTo(
        new DisplayOutput(shown.Data.ToDictionary(value => value.MimeType, value => value.Value), shown.Entry));

    /// <summary>Null for an event that shows nothing.</summary>
    public Output? From(KernelEvent happened) => happened switch
    {
        StandardOutputValueProduced text => new StreamOutput("stdout", TextOf(text)),
        StandardErrorValueProduced text => new StreamOutput("stderr", TextOf(text)),
        ReturnValueProduced { Value: null or DisplayedValue } => null,
        ReturnValueProduced or DisplayedValueProduced or DisplayedValueUpdated =>
            ToDisplay((DisplayEvent)happened),
        _ => null,
    };

    private static string TextOf(DisplayEvent text) =>
        string.Concat(text.FormattedValues.Select(value => value.Value));

    private DisplayOutput ToDisplay(DisplayEvent shown)
    {
        // The kernel's `display` returns a handle with another id than it showed. Its first update
        // would be lost, so that becomes an output of its own.
        var isKnown = shown.ValueId is { } id && !shownIds.TryAdd(id, true);
        var data = shown.FormattedValues.ToDictionary(value => value.MimeType, value => value.Value);
        if (shown is ReturnValueProduced { Value: IConvertible simple })
        {
            data.TryAdd(CellOutput.Text, simple.ToString(CultureInfo.InvariantCulture));
        }

        return StandardTypes.AddTo(new DisplayOutput(data, shown.Value as Entry ?? Entry.In(data))
        {
            Id = shown.ValueId,
            IsResult = shown is ReturnValueProduced,
            IsUpdate = isKnown && shown is DisplayedValueUpdated,
        });
    }
}
