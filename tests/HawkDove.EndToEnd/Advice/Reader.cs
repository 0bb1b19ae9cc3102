namespace HawkDove.EndToEnd;

/// <summary>Someone at a kernel, who has imported setup.csx as cell 1 and runs one cell after another.</summary>
public sealed class Reader : IDisposable
{
    private readonly CellKernel kernel = new();
    private int count;

    public void Dispose() => kernel.Dispose();

    internal async Task<Answer> RunAsync(string code)
    {
        if (count == 0)
        {
            KernelSetup.IsLive = false;
            var setup = Path.Combine(Workbook.Folder, "setup.csx").Replace('\\', '/');
            (await SendAsync($"#!import \"{setup}\"")).Quiet();
        }

        return await SendAsync(code);
    }

    /// <summary>Runs cells that must neither fail nor warn, and returns the last one's value.</summary>
    internal async Task<string?> QuietlyAsync(params string[] cells)
    {
        string? value = null;
        foreach (var code in cells)
        {
            value = (await RunAsync(code)).Quiet().Value;
        }

        return value;
    }

    private async Task<Answer> SendAsync(string code)
    {
        var outputs = new List<Output>();
        var failure = await kernel.RunAsync(new Cell(++count, "code", code, [], false), outputs.Add, default);
        return new Answer(outputs, failure?.Message);
    }
}

internal sealed record Answer(List<Output> Outputs, string? Error)
{
    public string[] Warnings =>
        [.. Outputs.OfType<DisplayOutput>().Select(each => each.Entry).OfType<WarningEntry>().Select(each => each.Text)];

    public string? Value => Outputs.OfType<DisplayOutput>().LastOrDefault(each => each.IsResult)
        ?.Data.GetValueOrDefault(CellOutput.Text);

    public Answer Quiet()
    {
        Assert.True(Error is null, Error);
        Assert.True(Warnings.Length == 0, string.Join('\n', Warnings));
        return this;
    }
}
