namespace HawkDove.Dynamics;

/// <summary>How much work a job may still do, on all its threads together.</summary>
internal sealed class Allowance(double seconds)
{
    /// <summary>About how many numbers one core carries through an explicit step in a second.</summary>
    private const double EffortPerSecond = 1e7;

    private long spent;

    public double Seconds { get; } = seconds > 0 ? seconds
        : throw new InputException($"The patience must be a positive number of seconds, not {Text.Number(seconds)}.");

    public bool IsSpent => Interlocked.Read(ref spent) > Seconds * EffortPerSecond;

    public void Spend(long effort)
    {
        Interlocked.Add(ref spent, effort);
        if (IsSpent) throw new SpentException(this);
    }

    /// <summary>A kind of cancellation, so that no solver takes it for a failed attempt and tries another.</summary>
    public sealed class SpentException(Allowance allowance) : OperationCanceledException
    {
        public Allowance Allowance => allowance;
    }
}
