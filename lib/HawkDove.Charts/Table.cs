using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.Data.Analysis;

namespace HawkDove.Charts;

/// <summary>Makes a <see cref="DataFrame"/> from rows.</summary>
public static class Table
{
    /// <summary>A table with a row for each tuple, record, anonymous object or array. A null or a NaN is an empty cell.</summary>
    /// <param name="rows">The rows. Numbers and truth values keep their type; anything else becomes text.</param>
    /// <param name="headers">The columns' names. Tuples and arrays need them; other rows have their properties' names by default.</param>
    /// <example><code>Table.Of(costs.Select(C => (C, Math.Min(1, G / C))), "cost", "hawk share")</code></example>
    public static DataFrame Of<T>(IEnumerable<T> rows, params string[] headers)
        where T : notnull
    {
        var positional = typeof(T).IsAssignableTo(typeof(ITuple)) || typeof(T).IsArray || typeof(T).IsPrimitive || typeof(T) == typeof(string);
        var properties = positional ? [] : typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(p => p.GetIndexParameters().Length == 0).OrderBy(p => p.MetadataToken).ToArray();
        var names = headers.Length > 0 ? headers : [.. properties.Select(p => p.Name)];
        var cells = rows.Select(object?[] (row) => row switch
        {
            ITuple tuple => [.. Enumerable.Range(0, tuple.Length).Select(k => tuple[k])],
            Array array => [.. array.Cast<object?>()],
            _ => positional ? [row] : [.. properties.Select(p => p.GetValue(row))],
        }).ToArray();
        if (cells.FirstOrDefault(row => row.Length != names.Length) is { } odd)
        {
            throw new ArgumentException($"A row has {odd.Length} cells, but there are {names.Length} headers.", nameof(headers));
        }

        var columns = names.Select((name, k) => Column(name, [.. cells.Select(row => row[k] is double.NaN ? null : row[k])]));
        return new DataFrame(columns).MadeFrom(rows);
    }

    private static DataFrameColumn Column(string name, object?[] cells)
    {
        var culture = CultureInfo.InvariantCulture;
        var filled = cells.OfType<object>().ToArray();
        if (filled.Length > 0 && filled.All(cell => cell is int or long))
        {
            return new Int64DataFrameColumn(name, cells.Select(cell => cell is null ? (long?)null : Convert.ToInt64(cell, culture)));
        }

        if (filled.All(cell => cell is double or float or decimal or int or long))
        {
            return new DoubleDataFrameColumn(name, cells.Select(cell => cell is null ? (double?)null : Convert.ToDouble(cell, culture)));
        }

        return filled.All(cell => cell is bool)
            ? new BooleanDataFrameColumn(name, cells.Cast<bool?>())
            : new StringDataFrameColumn(name, cells.Select(cell => cell is null ? null : Convert.ToString(cell, culture)));
    }
}
