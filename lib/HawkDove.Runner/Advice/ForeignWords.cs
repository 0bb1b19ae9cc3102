namespace HawkDove.Runner;

/// <summary>What C# has for the words that come to the fingers of a user of Python or R.</summary>
internal static class ForeignWords
{
    private const string Print =
        "To display a value, write Show(x); or put x alone on the last line. For text, Say($\"x is {x}\");";

    private const string Function =
        "A function is written double Half(double z) => z / 2; or, of formulas, Expr Half(Expr z) => z / 2;";

    private const string Library =
        "There are no packages of Python or R here. #!import setup.csx loads the library.";

    private const string Chart =
        "To draw an orbit, write Show(model.Simulate(100)); For a chart of your own, see notebook 11.";

    private const string List = "A list is written double[] values = [1, 2, 3];";

    private const string Sequence =
        "For evenly spaced values write K.Between(0, 1).Grid(11), and for 0 to 9, Enumerable.Range(0, 10).";

    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["print"] = Print,
        ["cat"] = Print,
        ["disp"] = Print,
        ["def"] = Function,
        ["function"] = Function,
        ["lambda"] = "A short function is written z => z / 2.",
        ["import"] = Library,
        ["library"] = Library,
        ["range"] = Sequence,
        ["seq"] = Sequence,
        ["arange"] = Sequence,
        ["linspace"] = Sequence,
        ["c"] = List,
        ["array"] = List,
        ["append"] = "A list that grows is made by var values = new List<double>(); and values.Add(4);",
        ["len"] = "The length of a list is values.Count().",
        ["length"] = "The length of a list is values.Count().",
        ["sum"] = "The sum of a list of numbers is values.Sum(), and of formulas Total(values).",
        ["mean"] = "The mean of a list is values.Average().",
        ["plot"] = Chart,
        ["plt"] = Chart,
        ["True"] = "Write true, in small letters.",
        ["TRUE"] = "Write true, in small letters.",
        ["False"] = "Write false, in small letters.",
        ["FALSE"] = "Write false, in small letters.",
        ["None"] = "Write null.",
        ["NULL"] = "Write null.",
        ["pi"] = "Write Math.PI.",
        ["elif"] = "Write else if (…).",
        ["and"] = "For and, write &&; between conditions on formulas, &.",
        ["or"] = "For or, write ||; between conditions on formulas, |.",
    };

    /// <summary>The modules whose functions <c>Math</c> and <c>Algebra</c> have.</summary>
    public static bool IsModule(string name) => name is "math" or "np" or "numpy" or "sympy" or "sp";

    /// <summary>Whether the word begins a line that can't be C# at all.</summary>
    public static bool IsKeyword(string word) =>
        word is "def" or "function" or "lambda" or "import" or "elif" or "and" or "or";

    public static string? Meaning(string word) => Meanings.GetValueOrDefault(word);

    /// <summary>The spelling that a function has in C#, but for its capital.</summary>
    public static string Synonym(string name) => name switch
    {
        "ln" => "log",
        "power" => "pow",
        "fabs" => "abs",
        "minimum" or "pmin" => "min",
        "maximum" or "pmax" => "max",
        "ifelse" or "where" => "if",
        _ => name,
    };
}
