using System.Text;

namespace HawkDove.Runner;

/// <summary>A file of a run. Its name is relative to the output folder, with forward slashes.</summary>
internal sealed record OutputFile(string Name, byte[] Content)
{
    public OutputFile(string name, string text)
        : this(name, Encoding.UTF8.GetBytes(text))
    {
    }
}
