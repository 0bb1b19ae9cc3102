using System.Text;
using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;

namespace HawkDove.Runner;

/// <summary>The channels on which Jupyter and a kernel exchange requests and replies.</summary>
internal enum Line
{
    Shell,
    Control,
    Stdin,
}

/// <summary>The kernel's five sockets. One thread owns them, and any thread may send.</summary>
internal sealed class Sockets : IDisposable
{
    /// <summary>How long the last replies may take to leave, once the kernel ends.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(1);

    private readonly Wire wire;
    private readonly Dictionary<Line, RouterSocket> routers = [];
    private readonly PublisherSocket broadcast = new();
    private readonly ResponseSocket heart = new();
    private readonly NetMQQueue<(NetMQSocket Socket, byte[][] Frames)> outgoing = new();
    private readonly NetMQPoller poller = [];
    private readonly Lock gate = new();
    private bool isClosed;

    public Sockets(ConnectionFile connection)
    {
        wire = new Wire(connection.Key);
        foreach (var line in Enum.GetValues<Line>())
        {
            routers[line] = new RouterSocket();

            // A client that reconnects comes back under its old name.
            routers[line].Options.RouterHandover = true;
            Bind(routers[line], connection.Address(line.ToString().ToLowerInvariant()));
        }

        Bind(broadcast, connection.Address("iopub"));
        Bind(heart, connection.Address("hb"));
    }

    /// <summary>Starts to give each rightly signed request to <paramref name="receive"/>, which must be quick.</summary>
    public void Listen(Action<Line, Request> receive, Action<string> complain)
    {
        foreach (var (line, router) in routers)
        {
            router.ReceiveReady += (_, _) =>
            {
                if (wire.Read([.. router.ReceiveMultipartBytes()]) is { } request)
                {
                    receive(line, request);
                }
                else
                {
                    complain("Ignored a message that was malformed, repeated or wrongly signed.");
                }
            };
            poller.Add(router);
        }

        heart.ReceiveReady += (_, _) => heart.SendMultipartBytes(heart.ReceiveMultipartBytes());
        outgoing.ReceiveReady += (_, _) => Flush();
        poller.Add(heart);
        poller.Add(outgoing);
        poller.RunAsync("Jupyter's sockets", isBackgroundThread: true);
    }

    /// <summary>Sends to the client that made the request.</summary>
    public void Send(Line line, Request parent, string type, JsonObject content) =>
        Post(routers[line], wire.Write(parent.Route, type, content, parent));

    /// <summary>Sends to all clients.</summary>
    public void Publish(Request? parent, string type, JsonObject content, JsonObject? metadata = null) =>
        Post(broadcast, wire.Write([Encoding.UTF8.GetBytes(type)], type, content, parent, metadata));

    public void Dispose()
    {
        lock (gate)
        {
            isClosed = true;
        }

        poller.Dispose();
        Flush();
        outgoing.Dispose();
        foreach (var socket in routers.Values.Append<NetMQSocket>(broadcast).Append(heart))
        {
            socket.Dispose();
        }

        NetMQConfig.Cleanup(block: true);
    }

    private static void Bind(NetMQSocket socket, string address)
    {
        // With a limit, a slow client would lose outputs in silence.
        socket.Options.SendHighWatermark = 0;
        socket.Options.Linger = Linger;
        socket.Options.IPv4Only = !address.Contains('[', StringComparison.Ordinal);
        try
        {
            socket.Bind(address);
        }
        catch (Exception error) when (error is NetMQException or System.Net.Sockets.SocketException)
        {
            throw new CommandException(
                $"The kernel can't listen on {address}: {error.Message}", ExitStatus.Failed);
        }
    }

    // A cell that nothing can stop may still be printing while the kernel ends.
    private void Post(NetMQSocket socket, byte[][] frames)
    {
        lock (gate)
        {
            if (!isClosed)
            {
                outgoing.Enqueue((socket, frames));
            }
        }
    }

    private void Flush()
    {
        while (outgoing.TryDequeue(out var message, TimeSpan.Zero))
        {
            message.Socket.SendMultipartBytes(message.Frames);
        }
    }
}
