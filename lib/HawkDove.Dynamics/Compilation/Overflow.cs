using System.Runtime.CompilerServices;

namespace HawkDove.Dynamics;

/// <summary>
/// Takes over from a tape's machine code where a power or an exponential is too large or small for a
/// double. In a steep Hill function xⁿ/(kⁿ + xⁿ) both parts overflow, while their ratio is ordinary.
/// </summary>
internal sealed class Overflow(Tape tape, Input?[] inputs)
{
    /// <summary>Within this size and its inverse, a product or a quotient of two values is a double.</summary>
    private const double Largest = 1e150;

    /// <summary>A power up to this one overflows only where its base is absurd.</summary>
    private const double Mild = 8;

    private MachineCode? code;

    /// <summary>The test of whether a node's value is extreme; null if it needs none.</summary>
    public static Func<double, bool>? TestOf(Expr node) => node switch
    {
        { Op: Op.Power, Arguments: [_, { Op: Op.Constant, Value: >= -Mild and <= Mild }] } => null,
        { Op: Op.Power } => IsExtreme,
        { Op: Op.Call, Label: "exp" } => IsHuge,
        _ => null,
    };

    /// <summary>Computes it all in <see cref="Wide"/> numbers. Two threads may both compile that, to no harm.</summary>
    public void Run(ref double states, ref double constants, ref double outputs)
    {
        code ??= Emitter.Compile(
            tape, inputs, Array.ConvertAll(tape.Nodes, node => node is Symbol || Wide.Operation(node) is not null));
        code(ref states, ref constants, ref outputs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsExtreme(double value) => Math.Abs(value) is > Largest or < 1 / Largest;

    /// <summary>The tail of an exponential is common, and harmless as zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsHuge(double value) => value > Largest;
}
