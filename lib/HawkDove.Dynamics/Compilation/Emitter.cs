using System.Reflection.Emit;

namespace HawkDove.Dynamics;

/// <summary>Compiled expressions. Each argument is the start of an array.</summary>
internal delegate void MachineCode(ref double states, ref double constants, ref double outputs);

/// <summary>Where a symbol's value is passed: its index among the states or among the constants.</summary>
internal sealed record Input(int Index, bool IsState, bool IsLogarithm);

/// <summary>Writes a tape as straight-line intermediate language, which the runtime compiles.</summary>
internal sealed class Emitter
{
    /// <summary>
    /// The runtime keeps only the first thousand or so locals in registers, so longer tapes reuse theirs.
    /// </summary>
    private const int MostNodesWithoutReuse = 500;

    private readonly Tape tape;
    private readonly Input?[] inputs;
    private readonly bool[] isWide;
    private readonly ILGenerator il;

    // A node has a local for each form, double or wide, in which it is used, from its first use on.
    private readonly LocalBuilder?[] doubles, wides;
    private readonly Stack<LocalBuilder> spareDoubles = [], spareWides = [];

    private Emitter(Tape tape, Input?[] inputs, bool[] isWide, ILGenerator il)
    {
        (this.tape, this.inputs, this.isWide, this.il) = (tape, inputs, isWide, il);
        doubles = new LocalBuilder?[inputs.Length];
        wides = new LocalBuilder?[inputs.Length];
    }

    /// <summary>The code for a tape.</summary>
    /// <param name="tape">The operations.</param>
    /// <param name="inputs">For each node that is a symbol, where it is passed.</param>
    /// <param name="isWide">For each node, whether to compute it as a <see cref="Wide"/>.</param>
    public static MachineCode Compile(Tape tape, Input?[] inputs, bool[] isWide)
    {
        var array = typeof(double).MakeByRefType();
        Type[] arguments = [typeof(Overflow), array, array, array];
        var method = new DynamicMethod("Rates", null, arguments, typeof(Emitter), skipVisibility: true)
        {
            InitLocals = false,
        };
        new Emitter(tape, inputs, isWide, method.GetILGenerator()).EmitBody();
        return method.CreateDelegate<MachineCode>(new Overflow(tape, inputs));
    }

    public static int[] OperandsOf(Tape tape, int node)
    {
        var (a, b, c, d) = tape.Operands[node];
        return new[] { a, b, c, d }[..tape.Nodes[node].Arguments.Length];
    }

    private void EmitBody()
    {
        var lastUse = new int[inputs.Length];
        for (var i = 0; i < inputs.Length; i++)
            foreach (var operand in OperandsOf(tape, i)) lastUse[operand] = i;
        var outputsOf = new List<int>?[inputs.Length];
        for (var k = 0; k < tape.Outputs.Length; k++) (outputsOf[tape.Outputs[k]] ??= []).Add(k);

        // The exponentials come first, while there are no values in registers to save across the calls.
        for (var i = 0; i < inputs.Length; i++)
            if (inputs[i] is { IsLogarithm: true } input) EmitExponential(i, input);

        for (var i = 0; i < inputs.Length; i++)
        {
            var operands = OperandsOf(tape, i);
            if (operands.Length > 0)
            {
                if (isWide[i]) EmitWideOperation(tape.Nodes[i], operands);
                else EmitOperation(i, operands);
                foreach (var operand in operands)
                    if (lastUse[operand] == i) Release(operand);
                Store(i, isWide[i]);
                if (!isWide[i] && Overflow.TestOf(tape.Nodes[i]) is { } test) EmitHandover(i, test);
            }
            foreach (var output in outputsOf[i] ?? [])
            {
                Address(OpCodes.Ldarg_3, output);
                Load(i);
                il.Emit(OpCodes.Stind_R8);
            }
        }
        il.Emit(OpCodes.Ret);
    }

    /// <summary>If the node's value is extreme, leaves all the work to the first argument.</summary>
    private void EmitHandover(int node, Func<double, bool> isExtreme)
    {
        var ordinary = il.DefineLabel();
        Load(node);
        Call(isExtreme);
        il.Emit(OpCodes.Brfalse, ordinary);
        foreach (var argument in new[] { OpCodes.Ldarg_0, OpCodes.Ldarg_1, OpCodes.Ldarg_2, OpCodes.Ldarg_3 })
            il.Emit(argument);
        il.Emit(OpCodes.Call, typeof(Overflow).GetMethod(nameof(Overflow.Run))!);
        il.Emit(OpCodes.Ret);
        il.MarkLabel(ordinary);
    }

    private void EmitExponential(int node, Input logarithm)
    {
        Read(logarithm);
        if (isWide[node]) Call(Wide.FromLogarithm);
        else Call(Math.Exp);
        Store(node, isWide[node]);
    }

    private void EmitWideOperation(Expr node, int[] operands)
    {
        foreach (var operand in operands) LoadWide(operand);
        Call(Wide.Operation(node)!);
    }

    private void EmitOperation(int i, int[] operands)
    {
        var node = tape.Nodes[i];
        if (node is { Op: Op.Power, Arguments: [_, { Op: Op.Constant, Value: 2 or 3 or 4 } power] })
        {
            Load(operands[0]);
            for (var k = 1; k < power.Value; k++)
            {
                Load(operands[0]);
                il.Emit(OpCodes.Mul);
            }
            return;
        }

        foreach (var operand in operands) Load(operand);
        switch (node.Op)
        {
            case Op.Add: il.Emit(OpCodes.Add); break;
            case Op.Subtract: il.Emit(OpCodes.Sub); break;
            case Op.Multiply: il.Emit(OpCodes.Mul); break;
            case Op.Divide: il.Emit(OpCodes.Div); break;
            case Op.Negate: il.Emit(OpCodes.Neg); break;
            case Op.Power: Call(Math.Pow); break;
            case Op.If: Call(Tape.Choose); break;
            case Op.Ratio: Call(Tape.Ratio); break;
            default: Call(tape.Functions[i]!.Value); break;
        }
    }

    /// <summary>Pushes a node's value as a double.</summary>
    private void Load(int node)
    {
        if (doubles[node] is null && wides[node] is { } wide && isWide[node])
        {
            il.Emit(OpCodes.Ldloc, wide);
            Call(Wide.ToDouble);
            Store(node, wide: false);
        }

        if (doubles[node] is { } local) il.Emit(OpCodes.Ldloc, local);
        else if (inputs[node] is { } input) Read(input);
        else il.Emit(OpCodes.Ldc_R8, tape.Nodes[node].Value);
    }

    private void LoadWide(int node)
    {
        if (wides[node] is null)
        {
            Load(node);
            Call(Wide.FromDouble);
            Store(node, wide: true);
        }
        il.Emit(OpCodes.Ldloc, wides[node]!);
    }

    private void Store(int node, bool wide)
    {
        var (locals, spares) = wide ? (wides, spareWides) : (doubles, spareDoubles);
        if (!spares.TryPop(out var local)) local = il.DeclareLocal(wide ? typeof(Wide) : typeof(double));
        locals[node] = local;
        il.Emit(OpCodes.Stloc, local);
    }

    /// <summary>Lets later nodes have the locals of one that is no longer needed.</summary>
    private void Release(int node)
    {
        if (inputs.Length <= MostNodesWithoutReuse) return;
        if (doubles[node] is { } narrow) spareDoubles.Push(narrow);
        if (wides[node] is { } wide) spareWides.Push(wide);
        doubles[node] = wides[node] = null;
    }

    private void Read(Input input)
    {
        Address(input.IsState ? OpCodes.Ldarg_1 : OpCodes.Ldarg_2, input.Index);
        il.Emit(OpCodes.Ldind_R8);
    }

    private void Address(OpCode array, int index)
    {
        il.Emit(array);
        il.Emit(OpCodes.Ldc_I4, index * sizeof(double));
        il.Emit(OpCodes.Add);
    }

    private void Call(Delegate method) => il.Emit(OpCodes.Call, method.Method);
}
