namespace HawkDove.Tests.Ode;

/// <summary>The files in data/models, against the library and against XPPAUT.</summary>
public class ModelFileTests
{
    internal static readonly Dictionary<string, Model> Papers = new()
    {
        ["auger2002-complete"] = Auger2002.Complete,
        ["auger2002-aggregated"] = Auger2002.Aggregated,
        ["auger2006-complete"] = Auger2006.Complete,
        ["auger2006-aggregated"] = Auger2006.Aggregated,
        ["moussaoui2015-complete"] = Moussaoui2015.Complete,
        ["moussaoui2015-aggregated"] = Moussaoui2015.Aggregated,
        ["kooi2015-rd7"] = Kooi2015.RD7,
        ["kooi2015-rd5"] = Kooi2015.RD5,
        ["kooi2015-rd4"] = Kooi2015.RD4,
        ["kooi2015-reduced"] = Kooi2015.Reduced,
        ["kooi2015-ad13"] = Kooi2015.AD13,
        ["kooi2015-ad7"] = Kooi2015.AD7,
        ["kooi2015-ad4"] = Kooi2015.AD4,
    };

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "data", "models");

    public static TheoryData<string> PaperNames => [.. Papers.Keys];

    public static TheoryData<string> FileNames => [.. Directory.GetFiles(Folder, "*.ode").Select(path => Path.GetFileNameWithoutExtension(path))];

    internal static string PathOf(string name) => Path.Combine(Folder, name + ".ode");

    /// <summary>If this fails after a model has changed, write its file again with <see cref="OdeFile.Write"/>.</summary>
    [Theory]
    [MemberData(nameof(PaperNames))]
    public void FileIsTheLibrarysModel(string name)
    {
        var (library, read) = (Papers[name], OdeFile.Read(PathOf(name)).Model);
        // XPPAUT ignores case, so the second of C and c is written with a suffix.
        Symbol Twin(Symbol symbol) => read.Find(read.Has(symbol.Name) ? symbol.Name : symbol.Name + "_2");
        Symbol[] symbols = [.. library.States, .. library.Parameters];
        Assert.Equal(library.States.Select(state => (state.Name, state.IsPositive)), read.States.Select(state => (state.Name, state.IsPositive)));
        Assert.Equal(library.Parameters.Count, read.Parameters.Count);
        Assert.All(symbols, symbol => Assert.Equal(library.Start[symbol], read.Start[Twin(symbol)]));

        var random = new Random(5);
        for (var trial = 0; trial < 50; trial++)
        {
            var values = Array.ConvertAll(symbols, symbol => (Symbol: symbol, Value: library.Start[symbol] * Math.Exp(4 * random.NextDouble() - 2)));
            var (here, there) = (library.With(values).Start, read.With([.. values.Select(pair => (Twin(pair.Symbol), pair.Value))]).Start);
            foreach (var state in library.States) Expect.Close(here[library[state]], there[read[Twin(state)]], 1e-9);
        }
    }

    [SkippableTheory]
    [MemberData(nameof(FileNames))]
    public void XppautComputesTheSameOrbit(string name)
    {
        var file = OdeFile.Read(PathOf(name));
        var model = Papers.GetValueOrDefault(name) ?? file.Model;
        Xppaut.AssertSameOrbit(File.ReadAllText(PathOf(name)), model, file.Duration, [.. file.Auxiliaries.Values]);
    }
}
