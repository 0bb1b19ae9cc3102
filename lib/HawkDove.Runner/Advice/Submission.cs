using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>One run of a cell, or of its part between magic commands, as the compiler understands it.</summary>
/// <param name="meaning">Its code, after all that ran before.</param>
/// <param name="order">Its place among the submissions.</param>
/// <param name="cell">What a reader calls its cell, such as "cell [7]".</param>
internal sealed class Submission(SemanticModel meaning, int order, string cell)
{
    /// <summary>Enough of a line to find its cell by.</summary>
    private const int LongestQuote = 40;

    public SemanticModel Meaning => meaning;

    public SyntaxNode Code { get; } = meaning.SyntaxTree.GetRoot();

    public int Order => order;

    public string Cell => cell;

    public DateTime Began { get; } = DateTime.UtcNow;

    /// <summary>The cell with the start of its code, since Jupyter renumbers a cell that is run again.</summary>
    public string Description
    {
        get
        {
            var line = Code.ToString().Split('\n')[0].Trim();
            return $"{cell} ({(line.Length > LongestQuote ? line[..LongestQuote].TrimEnd() + " …" : line)})";
        }
    }

    /// <summary>The variables, functions and types that it declares for later cells.</summary>
    public IEnumerable<Definition> Declarations() =>
        from symbol in meaning.Compilation.ScriptClass?.GetMembers() ?? []
        where !symbol.IsImplicitlyDeclared && symbol.CanBeReferencedByName
        from place in symbol.DeclaringSyntaxReferences.Take(1)
        where place.SyntaxTree == meaning.SyntaxTree
        select new Definition(this, symbol, place.GetSyntax(), isAssignment: false);

    /// <summary>The variables of earlier cells to which its statements give new values or items.</summary>
    public IEnumerable<Definition> Assignments(Func<string, bool> isKnown) =>
        Statements.SelectMany(statement => Writes.Assigned(statement).Concat(Writes.Collected(statement)))
            .Where(name => isKnown(name.Identifier.ValueText))
            .Where(name => !name.Ancestors().OfType<AnonymousFunctionExpressionSyntax>().Any())
            .Select(name => (Name: name, Symbol: TopLevel(name)))
            .Where(each => each.Symbol is not null && !IsOwn(each.Symbol))
            .DistinctBy(each => each.Symbol!.Name)
            .Select(each => new Definition(this, each.Symbol!, each.Name, isAssignment: true));

    /// <summary>The statements that give this variable a value or change its contents.</summary>
    public IEnumerable<SyntaxNode> StatementsThatWrite(string variable) => Statements.Where(statement =>
        Writes.Assigned(statement).Concat(Writes.Filled(statement))
            .Any(name => name.Identifier.ValueText == variable && TopLevel(name) is not null));

    /// <summary>Each name in this part of its code that reads something declared at the top of a cell.</summary>
    public IEnumerable<(SimpleNameSyntax Name, ISymbol Symbol)> Reads(SyntaxNode part) =>
        from name in part.DescendantNodesAndSelf().OfType<SimpleNameSyntax>()
        where !name.IsVar && name.StandsAlone() && !Writes.IsOverwritten(name)
        let symbol = TopLevel(name)
        where symbol is not null
        select (name, symbol);

    private IEnumerable<GlobalStatementSyntax> Statements => Code.ChildNodes().OfType<GlobalStatementSyntax>();

    private bool IsOwn(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Any(place => place.SyntaxTree == meaning.SyntaxTree);

    private ISymbol? TopLevel(SimpleNameSyntax name)
    {
        var symbol = meaning.GetSymbolInfo(name).Symbol?.OriginalDefinition;
        return symbol?.ContainingSymbol is INamedTypeSymbol { IsScriptClass: true } ? symbol : null;
    }
}
