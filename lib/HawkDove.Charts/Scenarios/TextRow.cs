using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace HawkDove.Charts;

/// <summary>One row of delimited text: its first line, its trimmed cells, and the cell, if any, whose quote is never closed.</summary>
internal sealed record TextRow(int Line, string[] Cells, int? OpenQuote = null)
{
    /// <summary>The cell, or an empty one past the row's end.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The rows that hold anything. Lines must end in a bare line feed.</summary>
    public static List<TextRow> Split(string text, char delimiter)
    {
        var rows = new List<TextRow>();
        var lines = text.Split('\n');
        var malformed = false;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = _ => malformed = true,
        };
        for (var (line, offset) = (0, 0); offset < text.Length;)
        {
            using var parser = new CsvParser(new StringReader(text[offset..]), settings);
            for (var resume = false; !resume && offset < text.Length;)
            {
                malformed = false;
                if (!parser.Read())
                {
                    return rows;
                }

                var cells = parser.Record!.Select(Trim).ToArray();
                var raw = parser.RawRecord;
                var span = raw.TrimEnd('\n').Count('\n') + 1;

                // A stray quote swallows the lines after it. Give up its own line only, and start again on the next.
                resume = malformed && (span > 1 || raw.Count('"') % 2 == 1) && lines[line].Split(delimiter).Any(Opens);
                if (resume)
                {
                    cells = [.. lines[line].Split(delimiter).Select(Trim)];
                    span = 1;
                }

                if (cells.Any(cell => cell != ""))
                {
                    rows.Add(new(line + 1, cells, resume ? Array.FindLastIndex(cells, Opens) : null));
                }

                offset += resume ? lines[line].Length + 1 : raw.Length;
                line += resume ? 1 : raw.Count('\n');
            }
        }

        return rows;
    }

    private static bool Opens(string cell) => Trim(cell).StartsWith('"');

    // Text pasted from a page brings zero-width characters, which Trim doesn't count as space.
    private static string Trim(string cell) => cell.Trim().Trim('\u200B', '\u200E', '\u200F', '\u2060', '\uFEFF').Trim();
}
