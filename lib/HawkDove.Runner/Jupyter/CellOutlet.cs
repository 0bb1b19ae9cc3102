using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>Where one run of a cell sends its outputs, for as long as any thread of it has some.</summary>
internal sealed class CellOutlet(Request request, Action<Output> show, Sliders sliders) : IOutlet
{
    public string Code { get; } = (string?)request.Content["code"] ?? "";

    public void Show(Shown output) => show(KernelOutputs.From(output));

    public void Print(string stream, string text) => show(new StreamOutput(stream, text));

    public void Open(Exploration exploration, IReadOnlyList<Shown> first)
    {
        foreach (var output in sliders.Open(request, exploration, first))
        {
            show(output);
        }
    }
}
