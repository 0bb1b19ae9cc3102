using System.Text.RegularExpressions;
using HawkDove.Dynamics;

namespace HawkDove.Charts;

/// <summary>A table of parameter values with a scenario in each row, read as people save it.</summary>
/// <param name="Parameters">The names of the parameters that have a column, in the file's order.</param>
/// <param name="Rows">The good rows.</param>
/// <param name="Problems">What is wrong with each of the other rows.</param>
/// <param name="Notes">What the reader should be told although no row was lost: columns that were ignored, and an encoding that was guessed.</param>
public sealed partial record ScenarioTable(
    IReadOnlyList<string> Parameters, IReadOnlyList<Scenario> Rows, IReadOnlyList<ScenarioProblem> Problems, IReadOnlyList<string> Notes)
{
    private const int MaxBytes = 1 << 20;

    /// <summary>A sentence for each problem, and then the notes.</summary>
    public IEnumerable<string> Warnings => Problems.Select(problem => $"A row is left out: {problem}.").Concat(Notes);

    /// <summary>Reads a file of at most 1 MiB, with cells separated by commas, semicolons, tabs or bars.</summary>
    /// <param name="path">The file.</param>
    /// <param name="parameters">What a scenario may set, each with the values that it may take.</param>
    /// <remarks>
    /// Titles above the header, empty rows, "# " comments and Markdown's fences are skipped. Labels come from a column headed "label",
    /// "name", "scenario" or the like, or else from the first column of text. An empty cell is a problem, not a default.
    /// </remarks>
    /// <exception cref="InputException">The file can't be read, has no header or no rows, or has an unknown, doubtful or repeated heading.</exception>
    public static ScenarioTable Read(string path, IReadOnlyList<Interval> parameters)
    {
        var file = Path.GetFileName(path);
        if (Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLS" or ".ODS" or ".NUMBERS")
        {
            throw new InputException($"{file} is a spreadsheet. Save it as CSV first.");
        }

        var headings = new Headings(parameters);
        var text = TextFile.Read(path, MaxBytes);
        var (delimiter, header, body) = Locate(text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'), headings)
            ?? throw new InputException($"{file} has no header. One row must name parameters ({headings.Known}), separated by commas, semicolons or tabs, with a scenario in each row below.");
        InputException Refusal(int column, string reason) => new($"{file}, line {header.Line}, column {column + 1} ({Quote(header[column])}): {reason}.");

        var columns = new List<(int Index, Interval Parameter)>();
        foreach (var (index, heading) in header.Cells.Index())
        {
            var (parameter, doubt) = headings.Find(heading, header.Cells);
            if (doubt is not null || columns.Any(column => column.Parameter == parameter))
            {
                throw Refusal(index, doubt ?? $"{parameter!.Symbol} already has a column");
            }

            if (parameter is not null)
            {
                columns.Add((index, parameter));
            }
        }

        // The same header again, as in joined files, does no harm. Another would put values under the wrong names.
        bool IsHeader(TextRow row) => Names(row, headings) >= Math.Min(2, columns.Count) && columns.Any(column => headings.Resembles(row[column.Index]));
        if (body.Find(row => IsHeader(row) && columns.Any(column => headings.Find(row[column.Index], row.Cells).Parameter != column.Parameter)) is { } second)
        {
            throw new InputException($"{file}, line {second.Line}: a second header differs from that on line {header.Line}. Keep one table in a file.");
        }

        body.RemoveAll(row => IsHeader(row) || (row[0] is ['#', ' ', ..] or "```" && !columns.Any(column => Numerals.IsNumber(row[column.Index]))));
        if (body.Count == 0)
        {
            throw new InputException($"{file} has no scenarios below its header on line {header.Line}.");
        }

        // A misspelt parameter must not pass for a column of notes. An unheaded first column is a row index.
        var others = Enumerable.Range(0, header.Cells.Length).Except(columns.Select(column => column.Index)).Where(index => header[index] != "" || index == 0).ToArray();
        foreach (var index in others.Where(index => header[index] != "" && Headings.LabelRank(header[index]) < 0))
        {
            var filled = body.Where(row => row.Cells.Length <= header.Cells.Length && row[index] != "").ToArray();
            if (filled.Length > 0 && 2 * filled.Count(row => Numerals.IsNumber(row[index])) >= filled.Length)
            {
                var advice = header[index].Any(letter => letter is '?' or (> '\x7F' and <= '\xFF')) ? ". If it was a Greek letter, spell out its name or save the file as UTF-8" : "";
                throw Refusal(index, $"this column holds numbers, but no parameter has that name. The parameters are {headings.Known}{advice}");
            }
        }

        var label = others.Where(index => body.Any(row => row[index] != ""))
            .OrderBy(index => (uint)Headings.LabelRank(header[index])).ThenBy(index => header[index] == "").Cast<int?>().FirstOrDefault();
        var numerals = new Numerals(body.SelectMany(row => columns.Select(column => row[column.Index])), delimiter == ';' ? ',' : '.');
        var (rows, problems) = (new List<Scenario>(), new List<ScenarioProblem>());
        foreach (var row in body)
        {
            var values = new Dictionary<string, double>();
            var faults = Misalignment(row, header, delimiter) is { } fault ? [fault] : ReadCells(row, columns, numerals, values);
            if (label is { } named && row[named].TrimEnd(':').ToUpperInvariant() is "TOTAL" or "TOTALS" or "SUM")
            {
                faults = [(named, "this looks like a spreadsheet's row of totals. If it is a scenario, give it another label")];
            }

            problems.AddRange(faults.Select(found => new ScenarioProblem(row.Line, found.Column + 1, header[found.Column], found.Reason)));
            if (faults.Count == 0)
            {
                rows.Add(new(row.Line, label is { } index && row[index] != "" ? row[index] : null, values));
            }
        }

        List<string> notes = [.. others.Where(index => index != label && header[index] != "").Select(index => $"The column {Quote(header[index])} is not a parameter, and was ignored.")];

        // Letters beyond ASCII at one byte each can only have come from a code page, and the bytes don't say which.
        if (rows.Any(row => !System.Text.Ascii.IsValid(row.Label)) && new FileInfo(path).Length == text.Length)
        {
            notes.Add($"{file} is not in Unicode, and was read as Windows-1252. If its labels look wrong, save it as UTF-8.");
        }

        return new([.. columns.Select(column => column.Parameter.Symbol.Name)], rows, problems, notes);
    }

    /// <summary>The user's text in quotes, short and on one line.</summary>
    internal static string Quote(string text) => $"'{string.Concat(text.EnumerateRunes().Take(40).Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString()))}{(text.Length > 40 ? "…" : "")}'";

    /// <summary>How many parameters a row names; none if it holds a number, as no header does.</summary>
    private static int Names(TextRow row, Headings headings) => row.Cells.Any(Numerals.IsNumber) ? 0 : row.Cells.Count(headings.Resembles);

    /// <summary>The delimiter under which a row above the data names most parameters, with that row and the rows below it.</summary>
    private static (char Delimiter, TextRow Header, List<TextRow> Body)? Locate(string text, Headings headings)
    {
        (char Delimiter, TextRow Header, List<TextRow> Body)? best = null;
        var bestScore = (Names: 0, Cells: 0);

        // A single column has no delimiter. The tab comes first so that its decimal commas stay whole.
        foreach (var delimiter in Declared().Match(text) is { Success: true } declared ? declared.Groups[1].Value : "\t;,|")
        {
            var rows = TextRow.Split(text, delimiter);
            var (header, needed) = ((TextRow?)null, 1);
            foreach (var row in rows)
            {
                if (Names(row, headings) is var names && names >= needed)
                {
                    (header, needed) = (row, names);
                }
                else if (header is not null && header.Cells.Index().Any(cell => Numerals.IsNumber(row[cell.Index]) && headings.Resembles(cell.Item)))
                {
                    // Numbers below a row that is mostly names settle it. A title such as "Enrichment, K" can still give way to a fuller header.
                    var mostlyNames = 2 * header.Cells.Count(cell => cell == "" || headings.Resembles(cell) || Headings.LabelRank(cell) >= 0) > header.Cells.Length;
                    needed = mostlyNames ? int.MaxValue : Names(header, headings) + 1;
                }
            }

            if (header is not null && (Names(header, headings), header.Cells.Length) is var score && score.CompareTo(bestScore) > 0)
            {
                (best, bestScore) = ((delimiter, header, rows.FindAll(row => row.Line > header.Line)), score);
            }
        }

        return best;
    }

    /// <summary>A fault that shifts the row's cells, so that none of them can be trusted.</summary>
    private static (int Column, string Reason)? Misalignment(TextRow row, TextRow header, char delimiter)
    {
        if (row.OpenQuote is { } quote)
        {
            return (quote, "its opening quote is never closed");
        }

        var stray = Enumerable.Range(1, row.Cells.Length - 1).FirstOrDefault(index => row[index] != "" && header[index] == "");
        return stray == 0 ? null : (stray, $"{Quote(row[stray])} has no heading above it"
            + (delimiter == ',' ? ". A decimal comma, or a comma in a label, needs quotes around its cell" : ""));
    }

    private static List<(int Column, string Reason)> ReadCells(TextRow row, List<(int Index, Interval Parameter)> columns, Numerals numerals, Dictionary<string, double> values)
    {
        var faults = new List<(int, string)>();
        foreach (var (index, parameter) in columns)
        {
            (values[parameter.Symbol.Name], var objection) = numerals.Read(row[index]);
            objection ??= parameter.Contains(values[parameter.Symbol.Name]) ? null
                : FormattableString.Invariant($"{parameter.Symbol} must lie between {parameter.Low} and {parameter.High}, but is {Quote(row[index])}");
            if (objection is not null)
            {
                faults.Add((index, objection));
            }
        }

        return faults;
    }

    // Excel's way to declare the delimiter.
    [GeneratedRegex("^\"?sep=([\t;,|])\"?\n", RegexOptions.IgnoreCase)]
    private static partial Regex Declared();
}
