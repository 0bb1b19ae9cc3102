using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HawkDove.Dynamics;

/// <summary>Expressions compiled to machine code. Parameters are inputs, so one kernel serves all their values and all threads.</summary>
internal sealed class Kernel
{
    /// <summary>Below exp(-120), the products and quotients in a Jacobian could leave the range of a double.</summary>
    private const double SmallestLogarithm = -120;

    private delegate void Code(ref double states, ref double constants, ref double outputs);

    private readonly Tape tape;
    private readonly Code code;
    private readonly int[] slots, logarithms;
    private readonly int stateCount, constantCount;

    /// <summary>Compiles. The states listed in <paramref name="logarithms"/> are passed as their logarithms.</summary>
    public Kernel(IReadOnlyList<Expr> outputs, IReadOnlyList<Symbol> states, IReadOnlyList<Symbol> constants, int[]? logarithms = null)
    {
        (tape, stateCount, constantCount, this.logarithms) = (new Tape(outputs), states.Count, constants.Count, logarithms ?? []);
        var inputs = states.Concat(constants).Index().ToDictionary(pair => pair.Item.Name, pair => pair.Index);
        slots = Array.ConvertAll(tape.Nodes, node => node is not Symbol symbol ? -1
            : inputs.TryGetValue(symbol.Name, out var slot) ? slot : throw new InputException($"The model has no symbol {symbol}."));
        code = Emit();
    }

    public int Size => tape.Outputs.Length;

    [MethodImpl(Jit.AtOnce)]
    public void Run(ReadOnlySpan<double> states, ReadOnlySpan<double> constants, Span<double> outputs)
    {
        // The emitted code checks no bounds.
        if (states.Length < stateCount || constants.Length < constantCount || outputs.Length < Size) ThrowTooShort();
        foreach (var i in logarithms)
        {
            if (states[i] < SmallestLogarithm)
            {
                RunWide(states, constants, outputs);
                return;
            }
        }
        code(ref MemoryMarshal.GetReference(states), ref MemoryMarshal.GetReference(constants), ref MemoryMarshal.GetReference(outputs));
    }

    private static void ThrowTooShort() => throw new InvalidOperationException("A kernel was given too short a buffer.");

    [MethodImpl(MethodImplOptions.NoInlining | Jit.AtOnce)]
    private void RunWide(ReadOnlySpan<double> states, ReadOnlySpan<double> constants, Span<double> outputs)
    {
        var v = slots.Length <= 2048 ? stackalloc Wide[slots.Length] : new Wide[slots.Length];
        for (var i = 0; i < v.Length; i++)
        {
            var (node, slot, (a, b, c, d)) = (tape.Nodes[i], slots[i], tape.Operands[i]);
            v[i] = node.Op == Op.Constant ? Wide.Of(node.Value)
                : slot < 0 ? Wide.Apply(node, tape.Functions[i], v[a], v[b], v[c], v[d])
                : slot >= stateCount ? Wide.Of(constants[slot - stateCount])
                : logarithms.Contains(slot) ? Wide.Exp(states[slot]) : Wide.Of(states[slot]);
        }
        for (var k = 0; k < Size; k++) outputs[k] = v[tape.Outputs[k]].Value;
    }

    private Code Emit()
    {
        var reference = typeof(double).MakeByRefType();
        var method = new DynamicMethod("Rates", null, [typeof(object), reference, reference, reference], typeof(Kernel), skipVisibility: true) { InitLocals = false };
        var il = method.GetILGenerator();
        var lastUse = new int[slots.Length];
        for (var i = 0; i < slots.Length; i++)
            foreach (var operand in OperandsOf(i)) lastUse[operand] = i;
        var outputsOf = tape.Outputs.Index().ToLookup(pair => pair.Item, pair => pair.Index);
        var (locals, free) = (new LocalBuilder?[slots.Length], new Stack<LocalBuilder>());

        void Address(OpCode argument, int index)
        {
            il.Emit(argument);
            il.Emit(OpCodes.Ldc_I4, index * sizeof(double));
            il.Emit(OpCodes.Add);
        }
        void Load(int i)
        {
            if (locals[i] is { } local) il.Emit(OpCodes.Ldloc, local);
            else if (slots[i] < 0) il.Emit(OpCodes.Ldc_R8, tape.Nodes[i].Value);
            else
            {
                Address(slots[i] < stateCount ? OpCodes.Ldarg_1 : OpCodes.Ldarg_2, slots[i] < stateCount ? slots[i] : slots[i] - stateCount);
                il.Emit(OpCodes.Ldind_R8);
            }
        }
        void Store(int i)
        {
            // The JIT keeps only its first thousand or so locals in registers, so long kernels reuse theirs.
            il.Emit(OpCodes.Stloc, locals[i] = slots.Length > 500 && free.TryPop(out var spare) ? spare : il.DeclareLocal(typeof(double)));
        }

        // All the calls come first, while there are no values in registers to save.
        for (var i = 0; i < slots.Length; i++)
        {
            if (!logarithms.Contains(slots[i])) continue;
            Load(i);
            il.Emit(OpCodes.Call, Function.All["exp"].Value.Method);
            Store(i);
        }
        for (var i = 0; i < slots.Length; i++)
        {
            if (tape.Nodes[i].Arguments.Length > 0)
            {
                EmitOperation(il, i, Load);
                foreach (var operand in OperandsOf(i).Distinct())
                    if (lastUse[operand] == i && locals[operand] is { } dead) free.Push(dead);
                Store(i);
            }
            foreach (var output in outputsOf[i])
            {
                Address(OpCodes.Ldarg_3, output);
                Load(i);
                il.Emit(OpCodes.Stind_R8);
            }
        }
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Code>(new object());
    }

    private int[] OperandsOf(int i)
    {
        var (a, b, c, d) = tape.Operands[i];
        return new[] { a, b, c, d }[..tape.Nodes[i].Arguments.Length];
    }

    private void EmitOperation(ILGenerator il, int i, Action<int> load)
    {
        var node = tape.Nodes[i];
        if (node is { Op: Op.Power, Arguments: [_, { Op: Op.Constant, Value: 2 or 3 or 4 } power] })
        {
            load(tape.Operands[i].A);
            for (var k = 1; k < power.Value; k++)
            {
                load(tape.Operands[i].A);
                il.Emit(OpCodes.Mul);
            }
            return;
        }
        foreach (var operand in OperandsOf(i)) load(operand);
        Delegate? call = node.Op switch
        {
            Op.Power => Math.Pow,
            Op.If => Tape.Choose,
            Op.Ratio => Tape.Ratio,
            _ => (Delegate?)tape.Functions[i]?.Value,
        };
        if (call is not null) il.Emit(OpCodes.Call, call.Method);
        else il.Emit(node.Op switch { Op.Add => OpCodes.Add, Op.Subtract => OpCodes.Sub, Op.Multiply => OpCodes.Mul, Op.Divide => OpCodes.Div, _ => OpCodes.Neg });
    }
}
