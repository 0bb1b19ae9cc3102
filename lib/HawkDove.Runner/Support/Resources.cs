using System.Text;

namespace HawkDove.Runner;

/// <summary>The files that are embedded in the command.</summary>
internal static class Resources
{
    public static string Text(string name) => Encoding.UTF8.GetString(Read(name));

    public static byte[] Read(string name)
    {
        using var stream = typeof(Resources).Assembly.GetManifestResourceStream(name)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
