using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Host.Mef;

namespace HawkDove.Runner;

/// <summary>
/// .NET Interactive's C# kernel starts by scanning the compiler's services for editors, those for
/// Visual Basic too, which is most of the time that it takes to start. Our completion and help ask the
/// compiler itself.
/// </summary>
internal static class EditorServices
{
    /// <summary>Enough for the kernel to keep its record of the cells.</summary>
    private static readonly string[] Needed =
        ["Microsoft.CodeAnalysis.Workspaces", "Microsoft.CodeAnalysis.CSharp.Workspaces"];

    /// <summary>Call it before the first kernel is made.</summary>
    public static void LoadOnlyTheNeeded() =>
        SetDefaultHost(null, MefHostServices.Create(Needed.Select(Assembly.Load)));

    // The kernel takes the default host. The compiler, whose version is pinned, has no public way to set it.
    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "set_DefaultHost")]
    private static extern void SetDefaultHost(MefHostServices? type, MefHostServices host);
}
