namespace HawkDove.Runner;

/// <summary>
/// Most of a first cell's time goes into compiling the C# compiler and the library to machine code.
/// That code is shared by the process, so it is made while the reader reads, away from their variables.
/// </summary>
internal static class WarmUp
{
    private static readonly TimeSpan IdleCheck = TimeSpan.FromSeconds(0.5);

    private static readonly string[] Cells =
    [
        $"#!import \"{Path.Combine(Paths.Template, "notebooks", "setup.csx").Replace('\\', '/')}\"",
        """
        var (n, p, K) = (Positive("n"), Positive("p"), Parameter("K", 2));
        var model = new Model { [n] = n * (1 - n / K) - Min(n, 2) * p, [p] = n * p - p / 2 };
        Figure("boxes", new Plot().Box("a", 0, 0, width: 1.5).Box("b", 2, 0).Flux("a", "b", "c"), "Text.");
        model
        """,
        """
        Plot Course(Model model, double end = 8) => model.Simulate(end).ToPlot();
        foreach (var k in new[] { 1.0, 2 }) { Say($"At {K} = {k:G3}, {model[n]}."); }
        Show(Table.Of(model.Equilibria().Select(e => (e[n], e[p])), "n", "p"));
        Plot.Panels(2, Course(model), Course(model.With(K, 3)))
        """,
    ];

    /// <summary>Returns at once.</summary>
    /// <param name="kernel">The reader's kernel.</param>
    /// <param name="isUnused">Whether no cell has come yet. The sample cells stop when one does.</param>
    /// <param name="isIdle">Whether no request is being served.</param>
    public static void Start(Task<CellKernel> kernel, Func<bool> isUnused, Func<bool> isIdle)
    {
        Rehearsal.StartIfACoreIsSpare(busyCores: 1);
        _ = Task.Run(async () =>
        {
            await kernel;
            await RunSampleCellsAsync(isUnused);

            // JupyterLab drops a completion that takes a second, as the very first would.
            while (!isIdle())
            {
                await Task.Delay(IdleCheck);
            }

            var cursor = new Cursor("Math.Max", "Math.Max".Length);
            Completion.Reply(await kernel, cursor);
            Help.Reply(await kernel, cursor);
        });
    }

    /// <summary>Runs the cells in a kernel that is then thrown away, and returns the first failure.</summary>
    public static async Task<CellFailure?> RunSampleCellsAsync(Func<bool> isUnused)
    {
        if (!isUnused())
        {
            return null;
        }

        using var kernel = new CellKernel();
        foreach (var code in Cells.TakeWhile(_ => isUnused()))
        {
            var cell = new Cell(0, "code", code, [], false);
            if (await kernel.RunAsync(cell, _ => { }, CancellationToken.None) is { } failure)
            {
                return failure;
            }
        }

        return null;
    }
}
