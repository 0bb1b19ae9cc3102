using HawkDove.Charts;
using HawkDove.Dynamics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>Finds habits from other languages that compile in C#, and then do something else.</summary>
internal static class Slips
{
    /// <summary>Methods that sound as if they changed a model or a list, and that return another.</summary>
    private static readonly string[] Copying =
    [
        nameof(Model.With), nameof(Model.WithRate), nameof(Model.Replace), nameof(Model.Without),
        nameof(Enumerable.Append), nameof(Enumerable.Concat), nameof(Enumerable.Order),
    ];

    public static IEnumerable<Remark> In(Submission cell, IEnumerable<Definition> definitions)
    {
        var declared = definitions.Where(each => each.Place is VariableDeclaratorSyntax
            or SingleVariableDesignationSyntax).ToLookup(each => each.Name);
        return from node in cell.Code.DescendantNodes()
               let text = node switch
               {
                   InterpolationSyntax hole => Format(hole),
                   ExpressionStatementSyntax statement => Discarded(statement, cell.Meaning),
                   LiteralExpressionSyntax words => Braces(words, cell.Meaning),
                   SimpleLambdaExpressionSyntax lambda => UnusedModel(lambda),
                   IdentifierNameSyntax name => TooEarly(name, declared[name.Identifier.ValueText], cell),
                   _ => null,
               }
               where text is not null
               select Remark.At(node, text);
    }

    /// <summary>Python's <c>{x:.2f}</c>, of which C# prints the 2 and the f.</summary>
    private static string? Format(InterpolationSyntax hole)
    {
        var format = hole.FormatClause?.FormatStringToken.ValueText ?? "";
        if (format.Split('.') is not [_, [.. var digits, var kind]]) return null;
        if (digits.Length == 0 || !digits.All(char.IsAsciiDigit)) return null;

        var letter = kind switch
        {
            'f' or 'g' or 'e' => char.ToUpperInvariant(kind),
            '%' when digits.Any(digit => digit != '0') => 'P',
            _ => (char?)null,
        };
        return letter is null
            ? null
            : $"{format} is not a format of C#, and garbles the number. "
                + $"Write {{{hole.Expression}:{letter}{digits}}}.";
    }

    private static string? Discarded(ExpressionStatementSyntax statement, SemanticModel meaning)
    {
        if (statement.SemicolonToken.IsMissing) return null;
        if (statement.Expression is not InvocationExpressionSyntax call) return null;
        if (call.Expression is not MemberAccessExpressionSyntax member) return null;
        if (!Copying.Contains(member.Name.Identifier.Text)) return null;
        if (meaning.GetSymbolInfo(call).Symbol is not IMethodSymbol method) return null;

        var isOfList = method.ContainingType.Name == nameof(Enumerable);
        var isOurs = method.ContainingAssembly.Name is "HawkDove.Dynamics" or "HawkDove.Models";
        var cure = isOfList ? ForeignWords.Meaning("append") : $"Give it a name: var changed = {member}(…);";
        return isOfList || isOurs
            ? $"{member.Name} makes a changed copy, which this line throws away. {cure}"
            : null;
    }

    // In LaTeX a brace follows a command or a sign, and here it follows a space.
    private static string? Braces(LiteralExpressionSyntax words, SemanticModel meaning)
    {
        if (words.Token.Value is not string text || CalleeOf(words) is not (nameof(Notebook.Say) or "WriteLine"))
        {
            return null;
        }

        var name = (" " + text).Split(" {").Skip(1).Select(rest => rest.Split('}', ':')[0])
            .Where(SyntaxFacts.IsValidIdentifier)
            .FirstOrDefault(each => !meaning.LookupSymbols(words.SpanStart, name: each).IsEmpty);
        return name is null ? null : $"To fill in the value of {name}, put $ before the quotes.";
    }

    private static string? UnusedModel(SimpleLambdaExpressionSyntax lambda)
    {
        var name = lambda.Parameter.Identifier.Text;
        var isUnused = CalleeOf(lambda) == nameof(Notebook.Explore)
            && !lambda.Body.DescendantTokens().Any(token => token.Text == name);
        return isUnused
            ? $"The sliders change {name}, which the function does not use. Write {name} in place of the model."
            : null;
    }

    private static string? CalleeOf(ExpressionSyntax argument) =>
        argument.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call }
            ? call.Callee()
            : null;

    /// <summary>A declaration holds for its whole cell, so before it the name has no value.</summary>
    private static string? TooEarly(IdentifierNameSyntax name, IEnumerable<Definition> declared, Submission cell)
    {
        if (declared.FirstOrDefault() is not { } variable) return null;
        if (name.SpanStart >= variable.Place.Span.End) return null;
        if (name.Ancestors().Any(IsRunLater) || !cell.Reads(name).Any()) return null;

        return $"{name} is used before this cell has given it a value, so it is 0 or null here. "
            + $"To change an earlier {name}, write {name} = … without var or a type; or choose a new name.";
    }

    private static bool IsRunLater(SyntaxNode node) => node is AnonymousFunctionExpressionSyntax
        or QueryBodySyntax or (MemberDeclarationSyntax and not (FieldDeclarationSyntax or GlobalStatementSyntax));
}
