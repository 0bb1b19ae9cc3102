namespace HawkDove.Dynamics;

/// <summary>A formula as it was written, and its offset in the statement.</summary>
internal abstract record Syntax(int At)
{
    internal sealed record Number(int At, double Value) : Syntax(At);

    /// <summary>The value <c>inf</c> in a list, as for a time that never comes.</summary>
    internal sealed record Infinity(int At, int Sign) : Syntax(At)
    {
        /// <summary>Beyond any scale of a model, while its cube is still finite.</summary>
        private const double Huge = 1e100;

        public Number StandIn => new(At, Sign * Huge);
    }

    /// <summary><c>sum(first, last) of (term)</c>, in whose term i' is the index.</summary>
    internal sealed record Sum(int At, Syntax First, Syntax Last, Syntax Term) : Syntax(At)
    {
        public const string Index = "i'";
    }

    internal sealed record Name(int At, string Text) : Syntax(At);

    /// <summary>A function, or <c>if</c> with its three parts.</summary>
    internal sealed record Call(int At, string Function, IReadOnlyList<Syntax> Arguments)
        : Syntax(At);

    internal sealed record Bracket(int At, Syntax Inner) : Syntax(At);

    internal sealed record Minus(int At, Syntax Operand) : Syntax(At);

    /// <summary>
    /// Operators of one rank, applied from the left. A long sum is a list, so it costs no depth.
    /// </summary>
    internal sealed record Chain(Syntax First, IReadOnlyList<Link> Links) : Syntax(First.At);

    internal sealed record Link(int At, string Operator, Syntax Operand);
}

/// <summary>What a statement declares.</summary>
internal enum Role { State, Start, Parameter, Number, Derived, Fixed, Function, Auxiliary }

/// <summary>One name and its formula. A function also has the names of its arguments.</summary>
internal sealed record Declaration(
    SourceLine Line, int At, Role Role, string Name, Syntax Formula, IReadOnlyList<string> Arguments)
{
    /// <summary>Whether it is one of the pairs after par, number or init.</summary>
    public bool IsListed { get; init; }

    public InputException Error(string message) => Line.Error(At, message);
}
