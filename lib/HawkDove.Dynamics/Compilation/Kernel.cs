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

    /// <summary>A node of the tape, and the places of its operands among the wide nodes.</summary>
    private readonly record struct WideNode(int Index, int A, int B, int C, int D);

    private readonly Tape tape;
    private readonly Code code;
    private readonly Lazy<(WideNode[] Nodes, Code Others)> split;
    private readonly int[] slots, logarithms;
    private readonly int stateCount, constantCount;

    /// <summary>Compiles. The states listed in <paramref name="logarithms"/> are passed as their logarithms.</summary>
    public Kernel(IReadOnlyList<Expr> outputs, IReadOnlyList<Symbol> states, IReadOnlyList<Symbol> constants, int[]? logarithms = null)
    {
        (tape, stateCount, constantCount, this.logarithms) = (new Tape(outputs), states.Count, constants.Count, logarithms ?? []);
        var inputs = states.Concat(constants).Index().ToDictionary(pair => pair.Item.Name, pair => pair.Index);
        slots = Array.ConvertAll(tape.Nodes, node => node is not Symbol symbol ? -1
            : inputs.TryGetValue(symbol.Name, out var slot) ? slot : throw new InputException($"The model has no symbol {symbol}."));
        (code, split) = (Emit([]), new(Split));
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

    /// <summary>Interprets the few nodes that need the wide range, and hands their values, after the states, to code for the rest.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Jit.AtOnce)]
    private void RunWide(ReadOnlySpan<double> states, ReadOnlySpan<double> constants, Span<double> outputs)
    {
        var (nodes, rest) = split.Value;
        var v = nodes.Length <= 2048 ? stackalloc Wide[nodes.Length] : new Wide[nodes.Length];
        var inputs = nodes.Length <= 2048 ? stackalloc double[stateCount + nodes.Length] : new double[stateCount + nodes.Length];
        states[..stateCount].CopyTo(inputs);
        for (var k = 0; k < nodes.Length; k++)
        {
            var (i, a, b, c, d) = nodes[k];
            var (node, slot) = (tape.Nodes[i], slots[i]);
            v[k] = node.Op == Op.Constant ? Wide.Of(node.Value)
                : slot < 0 ? Wide.Apply(node, tape.Functions[i], v[a], v[b], v[c], v[d])
                : slot >= stateCount ? Wide.Of(constants[slot - stateCount])
                : logarithms.Contains(slot) ? Wide.Exp(states[slot]) : Wide.Of(states[slot]);
            inputs[stateCount + k] = v[k].Value;
        }
        rest(ref MemoryMarshal.GetReference(inputs), ref MemoryMarshal.GetReference(constants), ref MemoryMarshal.GetReference(outputs));
    }

    /// <summary>
    /// Finds the nodes whose underflow could be magnified later. A value that is only added to others, or scaled
    /// by something that contains no density, is not among them.
    /// </summary>
    private (WideNode[], Code) Split()
    {
        var (small, wide) = (new bool[slots.Length], new bool[slots.Length]);
        for (var i = 0; i < slots.Length; i++) small[i] = logarithms.Contains(slots[i]) || OperandsOf(i).Any(operand => small[operand]);
        for (var i = slots.Length - 1; i >= 0; i--)
        {
            var (a, b, _, _) = tape.Operands[i];
            wide[i] |= small[i] && tape.Nodes[i].Op switch
            {
                Op.Add or Op.Subtract or Op.Negate => false,
                Op.Multiply => small[a] && small[b],
                Op.Divide => small[b],
                Op.If => small[a] || small[b],
                _ => true,
            };
            foreach (var operand in OperandsOf(i)) wide[operand] |= wide[i];
        }
        var order = Enumerable.Range(0, slots.Length).Where(i => wide[i]).ToArray();
        int Place(int i) => Math.Max(0, Array.BinarySearch(order, i));
        return (Array.ConvertAll(order, i => new WideNode(i, Place(tape.Operands[i].A), Place(tape.Operands[i].B), Place(tape.Operands[i].C), Place(tape.Operands[i].D))), Emit(order));
    }

    /// <summary>Machine code for the tape. The values of the <paramref name="given"/> nodes, a sorted list, are read from after the states.</summary>
    private Code Emit(int[] given)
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
            else if (Array.BinarySearch(given, i) is >= 0 and var place)
            {
                Address(OpCodes.Ldarg_1, stateCount + place);
                il.Emit(OpCodes.Ldind_R8);
            }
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
            if (!logarithms.Contains(slots[i]) || Array.BinarySearch(given, i) >= 0) continue;
            Load(i);
            il.Emit(OpCodes.Call, Function.All["exp"].Value.Method);
            Store(i);
        }
        for (var i = 0; i < slots.Length; i++)
        {
            if (tape.Nodes[i].Arguments.Length > 0 && Array.BinarySearch(given, i) < 0)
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
