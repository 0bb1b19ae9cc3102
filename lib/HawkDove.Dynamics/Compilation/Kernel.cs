using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HawkDove.Dynamics;

/// <summary>
/// Expressions compiled to machine code. Parameters are inputs, so one kernel serves all their values
/// and all threads.
/// </summary>
internal sealed class Kernel
{
    /// <summary>Below exp(-120), a Jacobian's products and quotients could leave a double's range.</summary>
    private const double SmallestLogarithm = -120;

    private readonly Tape tape;
    private readonly Input?[] inputs;
    private readonly int[] logarithms;
    private readonly Ratios[] ratios;
    private readonly int stateCount, constantCount;
    private readonly MachineCode code;
    private MachineCode? wideCode;

    /// <summary>
    /// Compiles. The states listed in <paramref name="logarithms"/> are passed as logarithms. For each
    /// of the <paramref name="ratios"/>, one of the last states is not passed, but is its last share.
    /// </summary>
    public Kernel(
        IReadOnlyList<Expr> outputs, IReadOnlyList<Symbol> states, IReadOnlyList<Symbol> constants,
        int[]? logarithms = null, Ratios[]? ratios = null)
    {
        this.ratios = ratios ?? [];
        this.logarithms = logarithms ?? [];
        tape = new Tape(outputs);
        (stateCount, constantCount, Size) = (states.Count, constants.Count, outputs.Count);

        var byName = new Dictionary<string, Input>();
        for (var i = 0; i < states.Count; i++)
            byName.Add(states[i].Name, new(i, IsState: true, this.logarithms.Contains(i)));
        for (var i = 0; i < constants.Count; i++)
            byName.Add(constants[i].Name, new(i, IsState: false, IsLogarithm: false));
        Input Find(Symbol symbol) => byName.GetValueOrDefault(symbol.Name)
            ?? throw new InputException($"The model has no symbol {symbol}.");

        inputs = Array.ConvertAll(tape.Nodes, node => node is Symbol symbol ? Find(symbol) : null);
        code = Emitter.Compile(tape, inputs, isWide: new bool[inputs.Length]);
    }

    public int Size { get; }

    [MethodImpl(Jit.AtOnce)]
    public void Run(ReadOnlySpan<double> states, ReadOnlySpan<double> constants, Span<double> outputs)
    {
        if (ratios.Length > 0) RunOnRatios(states, constants, outputs);
        else RunOnStates(states, constants, outputs);
    }

    [MethodImpl(Jit.AtOnce)]
    private void RunOnRatios(ReadOnlySpan<double> given, ReadOnlySpan<double> constants, Span<double> outputs)
    {
        Span<double> states = stackalloc double[stateCount];
        var passed = stateCount - ratios.Length;
        given[..passed].CopyTo(states);
        for (var k = 0; k < ratios.Length; k++) states[passed + k] = ratios[k].Expand(states);
        RunOnStates(states, constants, outputs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunOnStates(ReadOnlySpan<double> states, ReadOnlySpan<double> constants, Span<double> outputs)
    {
        // The emitted code checks no bounds.
        if (states.Length < stateCount || constants.Length < constantCount || outputs.Length < Size)
            ThrowTooShort();
        var chosen = code;
        foreach (var i in logarithms)
            if (states[i] < SmallestLogarithm) chosen = wideCode ?? CompileWide();
        chosen(
            ref MemoryMarshal.GetReference(states),
            ref MemoryMarshal.GetReference(constants),
            ref MemoryMarshal.GetReference(outputs));
    }

    private static void ThrowTooShort() =>
        throw new InvalidOperationException("A kernel was given too short a buffer.");

    /// <summary>Most models never need this code. Two threads may both compile it, to no harm.</summary>
    private MachineCode CompileWide() => wideCode = Emitter.Compile(tape, inputs, FindWideNodes());

    /// <summary>
    /// The nodes whose underflow could be magnified later. A value that is only added to others, or
    /// scaled by something that contains no density, is not among them.
    /// </summary>
    private bool[] FindWideNodes()
    {
        var hasDensity = new bool[inputs.Length];
        for (var i = 0; i < inputs.Length; i++)
        {
            hasDensity[i] = inputs[i] is { IsLogarithm: true };
            foreach (var operand in Emitter.OperandsOf(tape, i)) hasDensity[i] |= hasDensity[operand];
        }

        var isWide = new bool[inputs.Length];
        for (var i = inputs.Length - 1; i >= 0; i--)
        {
            var (node, operands) = (tape.Nodes[i], Emitter.OperandsOf(tape, i));
            var magnifies = node.Op switch
            {
                Op.Multiply => hasDensity[operands[0]] && hasDensity[operands[1]],
                Op.Divide => hasDensity[operands[1]],
                Op.If => hasDensity[operands[0]] || hasDensity[operands[1]],
                Op.Ratio or Op.Power or Op.Call => true,
                _ => false,
            };
            var canBeWide = node is Symbol || Wide.Operation(node) is not null;
            isWide[i] = (isWide[i] || magnifies) && hasDensity[i] && canBeWide;
            foreach (var operand in operands) isWide[operand] |= isWide[i];
        }
        return isWide;
    }
}
