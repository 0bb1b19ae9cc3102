using System.Diagnostics;
using System.Reflection;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.PackageManagement;

namespace HawkDove.Runner;

/// <summary>The C# kernel with those magic commands of the stock kernel that a C# notebook uses.</summary>
internal static class Magics
{
    public static CompositeKernel Around(CSharpKernel csharp)
    {
        csharp.UseNugetDirective(AddPackagesAsync).UseKernelHelpers().UseWho().UseValueSharing();
        var kernel = new CompositeKernel
        {
            { csharp, ["c#", "C#"] },
            new HtmlKernel(),
            new KeyValueStoreKernel().UseWho(),
            new TextKernel("markdown", "text/markdown", text => text),
            { new TextKernel("javascript", "text/html", code => $"<script>{code}</script>"), ["js"] },
        };
        kernel.DefaultKernelName = csharp.Name;
        kernel.AddDirective(new KernelActionDirective("#!time"), Time);
        return kernel.UseImportMagicCommand();
    }

    /// <summary>
    /// The runtime prefers the command's own copy of an assembly to an earlier version. Cells compiled
    /// against the earlier one would then call methods that are no longer there.
    /// </summary>
    public static string AsLoaded(string restored)
    {
        var carried = Path.Combine(AppContext.BaseDirectory, Path.GetFileName(restored));
        return File.Exists(carried) && VersionOf(carried) >= VersionOf(restored) ? carried : restored;

        static Version? VersionOf(string path) => AssemblyName.GetAssemblyName(path).Version;
    }

    private static Task Time(KernelCommand command, KernelInvocationContext context)
    {
        var clock = Stopwatch.StartNew();
        context.OnComplete(done =>
            done.DisplayAs($"Wall time: {clock.ElapsedMilliseconds} ms", "text/plain"));
        return Task.CompletedTask;
    }

    private static async Task AddPackagesAsync(
        CSharpKernel kernel, IReadOnlyList<ResolvedPackageReference> packages)
    {
        kernel.AddAssemblyReferences(packages.SelectMany(package => package.AssemblyPaths).Select(AsLoaded));
        var folders = packages.Where(package => package.PackageRoot is not null)
            .Select(package => Path.Combine(package.PackageRoot, "interactive-extensions", "dotnet"));
        foreach (var folder in folders.Where(Directory.Exists))
        {
            await LoadExtensionAsync(kernel.RootKernel, folder);

            // Plotly.NET.Interactive would take over its charts, which would then need the network.
            Charts.Formats.RegisterGenericChart();
        }
    }

    // A package extends the kernel by classes, or by a script of a fixed name.
    private static async Task LoadExtensionAsync(Kernel root, string folder)
    {
        var types = Directory.GetFiles(folder, "*.dll")
            .SelectMany(file => Assembly.LoadFrom(file).GetExportedTypes())
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IKernelExtension)));
        foreach (var type in types)
        {
            await ((IKernelExtension)Activator.CreateInstance(type)!).OnLoadAsync(root);
        }

        if (new FileInfo(Path.Combine(folder, "extension.dib")) is { Exists: true } script)
        {
            await root.LoadAndRunInteractiveDocument(script);
        }
    }

    /// <summary>Displays what follows its magic command.</summary>
    private sealed class TextKernel(string name, string mimeType, Func<string, string> wrap)
        : Kernel(name), IKernelCommandHandler<SubmitCode>
    {
        public Task HandleAsync(SubmitCode command, KernelInvocationContext context)
        {
            context.DisplayAs(wrap(command.Code), mimeType);
            return Task.CompletedTask;
        }
    }
}
