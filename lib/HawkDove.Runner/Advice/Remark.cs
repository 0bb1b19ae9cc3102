using Microsoft.CodeAnalysis;

namespace HawkDove.Runner;

/// <summary>What a reader should be told about a line of code, which is counted from 0.</summary>
internal sealed record Remark(int Line, string Text)
{
    public static Remark At(SyntaxNodeOrToken place, string text) =>
        At(place.GetLocation()!, text);

    public static Remark At(Location place, string text) =>
        new(place.GetLineSpan().StartLinePosition.Line, text);
}
