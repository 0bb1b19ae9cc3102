using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>
/// One meaning that a name has had: a declaration, or a later cell's assignment to it. What it was
/// computed from is worked out only when asked, which no notebook does that gives each name one meaning.
/// </summary>
internal sealed class Definition(Submission owner, ISymbol symbol, SyntaxNode place, bool isAssignment)
{
    private SyntaxNode[]? sources;
    private string[]? reads;

    public Submission Owner => owner;

    public string Name => symbol.Name;

    public string Key => KeyOf(symbol);

    /// <summary>The declaration, or the first assignment.</summary>
    public SyntaxNode Place => place;

    public bool IsAssignment => isAssignment;

    /// <summary>Whether its cell failed before it got a value, and there was none to keep.</summary>
    public bool IsUnassigned { get; set; }

    /// <summary>The type of a variable; null for anything else.</summary>
    public ITypeSymbol? Type => (symbol as IFieldSymbol)?.Type;

    /// <summary>Whether it reads its variables when it is called, and not when it is defined.</summary>
    public bool IsFunction => Type is null or { TypeKind: TypeKind.Delegate };

    /// <summary>What follows the = of its declaration, if anything does.</summary>
    public ExpressionSyntax? Value => place switch
    {
        VariableDeclaratorSyntax variable => variable.Initializer?.Value,
        SingleVariableDesignationSyntax part => Writes.ValueOf(part),
        _ => null,
    };

    /// <summary>Whether it changes the earlier value, as <c>x += 1</c> and <c>list.Add(1)</c> do.</summary>
    public bool IsUpdate => isAssignment && Reads.Contains(Key);

    /// <summary>The code that makes it.</summary>
    public IReadOnlyList<SyntaxNode> Sources => sources ??= [.. FindSources().Distinct()];

    /// <summary>The keys of what that code reads.</summary>
    public IReadOnlyList<string> Reads => reads ??=
        [.. Sources.SelectMany(owner.Reads).Select(read => KeyOf(read.Symbol)).Distinct()];

    /// <summary>The value of a plain number, so that 20 and 20.0 count as the same.</summary>
    public double? Number => Sources is [ExpressionSyntax value]
        && owner.Meaning.GetConstantValue(value).Value is (int or long or double) and IConvertible number
            ? number.ToDouble(null)
            : null;

    /// <summary>The text between quotes in its code.</summary>
    public IEnumerable<string> Quoted => Sources.SelectMany(QuotedIn);

    /// <summary>A function hides an earlier one only if it takes the same arguments.</summary>
    public static string KeyOf(ISymbol symbol) => symbol is IMethodSymbol method
        ? $"{method.Name}({string.Join(", ", method.Parameters.Select(each => each.Type.Name))})"
        : symbol.Name;

    public static IEnumerable<string> QuotedIn(SyntaxNode code) => code.DescendantTokens()
        .Where(token => token.IsKind(SyntaxKind.StringLiteralToken))
        .Select(token => token.ValueText);

    public bool IsWrittenLike(Definition other) => Sources.Count == other.Sources.Count
        && Sources.Zip(other.Sources).All(pair => SyntaxFactory.AreEquivalent(pair.First, pair.Second));

    private IEnumerable<SyntaxNode> FindSources()
    {
        var first = place switch
        {
            _ when isAssignment => null,
            VariableDeclaratorSyntax => Value,
            SingleVariableDesignationSyntax part =>
                (SyntaxNode?)Value ?? part.FirstAncestorOrSelf<MemberDeclarationSyntax>(),
            _ => place,
        };
        var later = Type is null ? [] : owner.StatementsThatWrite(Name);
        return first is null ? later : later.Prepend(first);
    }
}
