namespace HawkDove.Dynamics;

/// <summary>Reads where each state starts, and notes where XPPAUT would start elsewhere.</summary>
internal static class InitialValues
{
    /// <summary>
    /// The values by state; of several for one state, the last. A state with none starts at 0.
    /// </summary>
    public static Dictionary<string, double> Read(Statements statements, Translator translator)
    {
        var values = new Dictionary<string, double>();
        var byArrayFormula = new Dictionary<string, Declaration>();
        foreach (var start in statements.Declared(Role.Start))
        {
            if (translator.Find(start.Name) is not { Role: Role.State, Name: var state })
                throw start.Error($"{start.Name} has an initial value, but no differential equation.");
            values[state] = Value(start, translator);
            var said = $"Line {start.Line.Number}: {state} starts at {Text.Number(values[state])}";

            // XPPAUT evaluates x[1..5](0)=formula in full, and after all other initial values.
            if (start.Line.HasOwnRange && !start.IsListed) byArrayFormula[state] = start;
            else if (byArrayFormula.Remove(state, out var earlier))
                statements.Notes.Add(
                    $"{said}. XPPAUT 6 keeps the value from line {earlier.Line.Number}.");
            else if (start.Formula is not (Syntax.Number or Syntax.Minus { Operand: Syntax.Number }))
            {
                statements.Notes.Add($"{said}, the value of its formula. XPPAUT 6 reads only the "
                    + "number that such a formula begins with.");
            }
        }
        var unset = statements.Declared(Role.State)
            .Select(equation => equation.Name).Except(values.Keys);
        if (string.Join(", ", unset) is [_, ..] names)
            statements.Notes.Add($"No initial value is given for {names}, so it is 0.");
        return values;
    }

    private static double Value(Declaration start, Translator translator)
    {
        var formula = translator.Translate(start);
        if (translator.Varying(formula) is { } varying)
        {
            throw start.Error(varying == Algebra.Time
                ? "initial values that are functions of t belong to delays, which are not supported."
                : $"an initial value can't depend on the state {varying}.");
        }
        var value = formula.Evaluate();
        return double.IsFinite(value)
            ? value
            : throw start.Error($"the initial value of {start.Name} is not a finite number.");
    }
}
