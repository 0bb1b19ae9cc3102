using HawkDove.Dynamics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>
/// <c>var K = 30;</c> hides a paper's symbol K, and changes none of the paper's models. Those are no
/// cell's work, so <see cref="Staleness"/> does not see them.
/// </summary>
internal sealed class HiddenSymbols(History history)
{
    private readonly SortedSet<string> hidden = new(StringComparer.Ordinal);
    private Submission? previous;

    /// <summary>The warnings for the latest submission of the history.</summary>
    public List<string> Warnings(Submission user)
    {
        hidden.UnionWith(history.Of(user).Select(each => each.Name).Where(WasALibrarySymbol));
        previous = user;

        var numbers = hidden.Where(name => history.Current(name)?.Type.IsNumber() ?? false)
            .Except(Definition.QuotedIn(user.Code)).ToList();
        if (numbers.Count == 0 || LibraryModel(user) is not { } model) return [];

        return
        [
            .. from name in numbers
               select $"{name} is now a plain number, and {model} keeps its own value of {name}. "
                   + $"To change that, write {model}.With(\"{name}\", {name}).",
        ];
    }

    private static ITypeSymbol? TypeInLibrary(ISymbol? symbol) => symbol switch
    {
        IFieldSymbol { IsStatic: true, DeclaringSyntaxReferences: [] } field => field.Type,
        IPropertySymbol { IsStatic: true, DeclaringSyntaxReferences: [] } property => property.Type,
        _ => null,
    };

    private static string? LibraryModel(Submission user) =>
        user.Code.DescendantNodes().OfType<IdentifierNameSyntax>()
            .FirstOrDefault(name => TypeInLibrary(user.Meaning.GetSymbolInfo(name).Symbol).Is<Model>())
            ?.Identifier.Text;

    private bool WasALibrarySymbol(string name) => previous is not null
        && previous.Meaning.LookupSymbols(previous.Code.FullSpan.End, name: name)
            .Any(each => TypeInLibrary(each).IsSymbol());
}
