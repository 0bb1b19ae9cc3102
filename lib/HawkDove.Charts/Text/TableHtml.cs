using System.Globalization;
using System.Net;
using System.Text;
using Microsoft.Data.Analysis;

namespace HawkDove.Charts;

/// <summary>A DataFrame as an HTML table that needs no style sheet.</summary>
internal static class TableHtml
{
    /// <summary>The classes keep Jupyter from reading dollar signs in the cells as mathematics.</summary>
    public const string Opening = "<table class=\"tex2jax_ignore mathjax_ignore\">";

    private const int MostRows = 40;
    private const int RowsAtEachEnd = 10;

    /// <summary>In a wide table, a browser would squeeze a longer text to one word a line.</summary>
    private const int LongText = 40;

    public static string From(DataFrame frame)
    {
        var html = new StringBuilder(Opening + "\n<thead>");
        AppendRow("th", column => column.Name);
        html.Append("</thead>\n<tbody>\n");
        var count = frame.Rows.Count;
        for (long row = 0; row < count; row++)
        {
            if (count > MostRows && row == RowsAtEachEnd)
            {
                html.Append(CultureInfo.InvariantCulture, $"<tr><td colspan=\"{frame.Columns.Count}\" style=\"text-align:center\">… {count - 2 * RowsAtEachEnd} more rows …</td></tr>\n");
                row = count - RowsAtEachEnd;
            }

            AppendRow("td", column => Text(column[row]));
        }

        return html.Append("</tbody>\n</table>").ToString();

        void AppendRow(string tag, Func<DataFrameColumn, string> text)
        {
            html.Append("<tr>");
            foreach (var column in frame.Columns)
            {
                var style = column.IsNumericColumn() ? "text-align:right;white-space:nowrap" : "text-align:left";
                if (text(column).Length > LongText) style += ";min-width:18em";
                html.Append(CultureInfo.InvariantCulture, $"<{tag} style=\"{style}\">{WebUtility.HtmlEncode(text(column))}</{tag}>");
            }

            html.Append("</tr>\n");
        }
    }

    private static string Text(object? value) => value switch
    {
        null or double.NaN or float.NaN => "–",
        double or float => Numbers.ToUnicode(Numbers.Format(Convert.ToDouble(value, CultureInfo.InvariantCulture), "G6")),
        bool flag => flag ? "yes" : "no",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
