namespace HawkDove.EndToEnd;

public sealed class ReductionPageTests
{
    private const string Call = "Auger2002.Complete.Aggregate(Auger2002.eps)";

    [Fact]
    public async Task AReductionsDoubtsReachThePageOnce()
    {
        using var reader = new Reader();

        var kept = await reader.RunAsync($"var slow = {Call}.Model;");
        Assert.Contains("changes its formula", Assert.Single(kept.Warnings), StringComparison.Ordinal);

        var shown = await reader.RunAsync(Call);
        var steps = shown.Outputs.OfType<DisplayOutput>().Single(output => output.IsResult);
        Assert.Contains("The aggregated model", steps.Data[CellOutput.Markdown], StringComparison.Ordinal);
        Assert.Equal(kept.Warnings, shown.Warnings);

        // A cell that quotes them has said them.
        await reader.QuietlyAsync($$"""Say($"{{{Call}}.Notes}");""");
    }
}
