using Microsoft.DotNet.Interactive.Formatting;

namespace HawkDove.Charts;

/// <summary>One output on its way.</summary>
/// <param name="Data">Its content by MIME type, the chief one first.</param>
/// <param name="Entry">What it records.</param>
/// <param name="Plot">The plot that it draws, if it draws one.</param>
internal sealed record Shown(IReadOnlyList<FormattedValue> Data, Entry? Entry = null, Plot? Plot = null)
{
    public static Shown Of(string mimeType, string content, Entry? entry = null) =>
        new(CellOutput.Bundle(mimeType, content, entry), entry);
}

/// <summary>
/// Takes outputs in place of .NET Interactive, which has nowhere to put them once a cell has ended.
/// A slider's function runs then, and so may a thread.
/// </summary>
internal interface IOutlet
{
    /// <summary>The code whose outputs these are.</summary>
    string Code { get; }

    void Show(Shown output);

    /// <summary>Takes text written to <c>stdout</c> or <c>stderr</c>.</summary>
    void Print(string stream, string text);

    /// <summary>Shows live sliders, given what they show at their start.</summary>
    void Open(Exploration exploration, IReadOnlyList<Shown> first);
}
