using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace HawkDove.Runner;

/// <summary>Where Jupyter wants a kernel to listen, and the key that signs their messages.</summary>
internal sealed record ConnectionFile(string Host, IReadOnlyDictionary<string, int> Ports, byte[] Key)
{
    private static readonly string[] Channels = ["shell", "control", "stdin", "iopub", "hb"];

    public static ConnectionFile Load(string path)
    {
        try
        {
            return Read(JsonNode.Parse(File.ReadAllText(path))?.AsObject() ?? []);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            throw new CommandException($"The connection file {path} can't be used. {error.Message}");
        }
    }

    public string Address(string channel) => $"tcp://{Host}:{Ports[channel]}";

    private static ConnectionFile Read(JsonObject file)
    {
        var ports = Channels.ToDictionary(channel => channel, channel => Port(file, $"{channel}_port"));
        Require((string?)file["transport"] is null or "tcp", "Its transport must be tcp.");
        Require(
            (string?)file["signature_scheme"] is null or "hmac-sha256",
            "Its signature_scheme must be hmac-sha256.");

        // Whoever can send a message can run code.
        var key = (string?)file["key"] ?? "";
        Require(key != "", "It has no key, and the kernel takes signed messages only.");
        var ip = (string?)file["ip"];
        var host = ip is null or "localhost" ? "127.0.0.1" : ip;
        Require(
            IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address),
            $"The kernel listens on loopback only, and its ip is {host}.");
        var bracketed = host.Contains(':', StringComparison.Ordinal) ? $"[{host}]" : host;
        return new ConnectionFile(bracketed, ports, Encoding.UTF8.GetBytes(key));
    }

    private static int Port(JsonObject file, string name)
    {
        var port = (int?)file[name] ?? 0;
        Require(port is > 0 and <= IPEndPoint.MaxPort, $"It has no valid {name}.");
        return port;
    }

    private static void Require(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new FormatException(otherwise);
        }
    }
}
