using System.Text;
using HawkDove.Charts;
using Microsoft.DotNet.Interactive.Utility;

namespace HawkDove.Runner;

/// <summary>
/// Joins <see cref="Console"/> to the notebook for the kernel's whole life. Text goes to the cell that
/// started the thread which writes it, even if that cell has ended, and reading asks the reader.
/// </summary>
internal static class ConsoleStreams
{
    /// <param name="latest">The last cell, which takes text that belongs to none.</param>
    /// <param name="ask">Gets a line from the reader.</param>
    public static void Connect(Func<IOutlet?> latest, Func<string> ask)
    {
        // .NET Interactive takes the console when its first listener comes, and gives it back when
        // its last one goes. This one never goes, and leaves no mark on the caller's context.
        var context = ExecutionContext.Capture()!;
        ExecutionContext.Run(context, _ => ConsoleOutput.Subscribe(_ => TextWriter.Null), null);
        Console.SetOut(new Writer("stdout", latest));
        Console.SetError(new Writer("stderr", latest));
        Console.SetIn(new Reader(ask));
    }

    private sealed class Writer(string stream, Func<IOutlet?> latest) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(string? value) => (CellOutput.Outlet ?? latest())?.Print(stream, value ?? "");

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void WriteLine(string? value) => Write(value + NewLine);
    }

    private sealed class Reader(Func<string> ask) : TextReader
    {
        private readonly Queue<char> typed = new();

        public override int Peek() => typed.TryPeek(out var next) ? next : -1;

        public override int Read()
        {
            if (typed.Count == 0)
            {
                (ask() + "\n").ToList().ForEach(typed.Enqueue);
            }

            return typed.Dequeue();
        }
    }
}
