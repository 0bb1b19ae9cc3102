namespace HawkDove.Charts;

/// <summary>A parameter that a scenario may set, and the finite values that it may take.</summary>
/// <param name="Name">Its name in code, such as "K" or "alpha".</param>
/// <param name="Low">Values must be above this.</param>
/// <param name="High">Values must be at most this.</param>
/// <param name="LowAllowed">Whether <paramref name="Low"/> itself is allowed.</param>
public sealed record ScenarioParameter(string Name, double Low = 0, double High = double.PositiveInfinity, bool LowAllowed = false)
{
    internal string? Objection(double value) =>
        value > High ? FormattableString.Invariant($"{Name} must be at most {High}")
        : value > Low || (LowAllowed && value == Low) ? null
        : FormattableString.Invariant($"{Name} must be {(LowAllowed ? "at least" : "above")} {Low}");
}

/// <summary>One good row of a scenario table.</summary>
/// <param name="Line">The line of the file on which it starts, counted from 1.</param>
/// <param name="Label">Its name as the file has it, or null. This is the user's text: show it as plain text.</param>
/// <param name="Values">A value for each parameter that has a column, by <see cref="ScenarioParameter.Name"/>.</param>
public sealed record Scenario(int Line, string? Label, IReadOnlyDictionary<string, double> Values);

/// <summary>Why a row of a scenario table was left out. A row may have several problems.</summary>
/// <param name="Line">The line of the file on which the row starts, counted from 1.</param>
/// <param name="Column">The column, counted from 1.</param>
/// <param name="Heading">That column's heading in the file; empty if it has none.</param>
/// <param name="Reason">What is wrong. It may quote the user's text.</param>
public sealed record ScenarioProblem(int Line, int Column, string Heading, string Reason)
{
    /// <summary>The problem on one line.</summary>
    public override string ToString() => FormattableString.Invariant($"line {Line}, column {Column}{(Heading == "" ? "" : $" ({Heading})")}: {Reason}");
}
