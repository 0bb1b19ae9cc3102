namespace HawkDove.Dynamics;

/// <summary>A formula as it was written, and its offset in the statement.</summary>
internal abstract record Syntax(int At)
{
    internal sealed record Number(int At, double Value) : Syntax(At);

    internal sealed record Name(int At, string Text) : Syntax(At);

    /// <summary>A function, or <c>if</c> with its three parts.</summary>
    internal sealed record Call(int At, string Function, IReadOnlyList<Syntax> Arguments) : Syntax(At);

    internal sealed record Bracket(int At, Syntax Inner) : Syntax(At);

    internal sealed record Minus(int At, Syntax Operand) : Syntax(At);

    /// <summary>Operators of one rank, applied from the left. A long sum is a list, so it costs no depth.</summary>
    internal sealed record Chain(Syntax First, IReadOnlyList<Link> Links) : Syntax(First.At);

    internal sealed record Link(int At, string Operator, Syntax Operand);
}

/// <summary>What a statement declares.</summary>
internal enum Role { State, Start, Parameter, Number, Derived, Fixed, Function, Auxiliary }

/// <summary>One name and its formula. A function also has the names of its arguments.</summary>
internal sealed record Declaration(SourceLine Line, int At, Role Role, string Name, Syntax Formula, IReadOnlyList<string> Arguments)
{
    public InputException Error(string message) => Line.Error(At, message);
}
