using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace HawkDove.Runner;

/// <summary>A message from Jupyter.</summary>
/// <param name="Route">The frames that lead a reply back to the sender.</param>
/// <param name="Header">Its header as sent, which is the parent header of all that answers it.</param>
/// <param name="Type">Its <c>msg_type</c>.</param>
/// <param name="Content">Its content.</param>
internal sealed record Request(byte[][] Route, byte[] Header, string Type, JsonObject Content)
{
    /// <summary>The notebook's cell that it comes from, if the client says.</summary>
    public string? CellId { get; init; }
}

/// <summary>Messages as signed frames: "The wire protocol" of Jupyter's messaging specification.</summary>
internal sealed class Wire(byte[] key)
{
    public const string ProtocolVersion = "5.3";

    /// <summary>How many signatures are remembered, so that no message is obeyed twice.</summary>
    private const int Memory = 1 << 16;

    private static readonly byte[] Delimiter = "<IDS|MSG>"u8.ToArray();
    private static readonly byte[] Empty = "{}"u8.ToArray();

    private static readonly JsonSerializerOptions Compact = new()
    {
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly string session = Guid.NewGuid().ToString();
    private readonly HashSet<string> seen = [];
    private readonly Queue<string> seenInOrder = new();

    /// <summary>Null if the frames are malformed, wrongly signed or a repeat. For one thread.</summary>
    public Request? Read(byte[][] frames)
    {
        var start = Array.FindIndex(frames, frame => frame.AsSpan().SequenceEqual(Delimiter));
        var parts = start < 0 ? [] : frames[(start + 1)..];
        if (parts is not [var signature, var header, var parent, var metadata, var content, ..])
        {
            return null;
        }

        var isSigned = CryptographicOperations.FixedTimeEquals(
            signature, Sign([header, parent, metadata, content]));
        if (!isSigned || !IsNew(Encoding.ASCII.GetString(signature)))
        {
            return null;
        }

        try
        {
            var type = (string?)JsonNode.Parse(header)?["msg_type"];
            var body = JsonNode.Parse(content) as JsonObject;
            var cell = (JsonNode.Parse(metadata) as JsonObject)?["cellId"]?.ToString();
            return type is null || body is null
                ? null
                : new Request(frames[..start], header, type, body) { CellId = cell };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    public byte[][] Write(
        byte[][] route, string type, JsonObject content, Request? parent, JsonObject? metadata = null)
    {
        var header = new JsonObject
        {
            ["msg_id"] = Guid.NewGuid().ToString(),
            ["session"] = session,
            ["username"] = "kernel",
            ["date"] = DateTime.UtcNow.ToString("yyyy-MM-ddTHH:mm:ss.ffffffZ", null),
            ["msg_type"] = type,
            ["version"] = ProtocolVersion,
        };
        byte[][] parts = [Bytes(header), parent?.Header ?? Empty, Bytes(metadata ?? []), Bytes(content)];
        return [.. route, Delimiter, Sign(parts), .. parts];
    }

    private static byte[] Bytes(JsonNode node) => Encoding.UTF8.GetBytes(node.ToJsonString(Compact));

    private byte[] Sign(byte[][] parts)
    {
        using var hmac = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, key);
        foreach (var part in parts)
        {
            hmac.AppendData(part);
        }

        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hmac.GetHashAndReset()));
    }

    private bool IsNew(string signature)
    {
        if (!seen.Add(signature))
        {
            return false;
        }

        seenInOrder.Enqueue(signature);
        if (seenInOrder.Count > Memory)
        {
            seen.Remove(seenInOrder.Dequeue());
        }

        return true;
    }
}
