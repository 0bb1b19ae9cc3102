using System.Runtime.CompilerServices;

namespace HawkDove.Dynamics;

internal static class Jit
{
    /// <summary>
    /// Optimises a method before its first call. The runtime otherwise waits for a pause in compiling, and a notebook,
    /// whose every cell is new code, gives it few: the inner loops would run unoptimised for seconds.
    /// </summary>
    public const MethodImplOptions AtOnce = MethodImplOptions.AggressiveOptimization;
}
