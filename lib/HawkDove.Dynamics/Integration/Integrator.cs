using System.Runtime.CompilerServices;

namespace HawkDove.Dynamics;

/// <summary>The driver: controls the step size, chooses between the methods, and stops at each switch to go on from its other side.</summary>
internal sealed class Integrator
{
    private const double Safety = 0.9, MostShrinkage = 0.2;

    /// <summary>A stiff step costs about six explicit ones. So it is tried only after many steps that suggest it, and kept only if it is far longer.</summary>
    private const int StepsToTryStiff = 50, StepsToLeaveStiff = 10, StepsLeftToTryStiff = 150;
    private const double StiffPaysAbove = 4;

    private readonly Field field;
    private readonly Switching? switching;
    private readonly double[] rates;
    private readonly double stiffAbove;
    private DormandPrince? explicitMethod;
    private Radau? stiffMethod;
    private int votes, patience;

    public Integrator(Field field, SolverOptions options, bool variational = false)
    {
        (this.field, Flow, IsStiff) = (field, new Flow(field, options, variational), options.Method == Method.Stiff);
        (Y, rates) = (Flow.NewVector(), Flow.NewVector());
        // A smooth solution would not allow a step this long, in units of the fastest rate; so that rate belongs to a dead mode.
        stiffAbove = Math.Clamp(25 * Math.Pow(options.Tolerance, 1.0 / 8), 1, 4);
        Moving = [.. field.Equations.Moves];
        switching = Moving.Contains(true) ? new Switching(Flow, Moving) : null;
    }

    public Flow Flow { get; }

    /// <summary>The state in working coordinates, then the variational columns.</summary>
    public double[] Y { get; }

    /// <summary>The extremes of each coordinate at the steps of the last run.</summary>
    public double[] Lowest { get; private set; } = [];
    public double[] Highest { get; private set; } = [];

    /// <summary>Which switches follow the orbit. The others stay on the side that the field gives them.</summary>
    public bool[] Moving { get; }
    public double Time { get; private set; }

    /// <summary>The time of earlier runs that this one continues, for messages.</summary>
    public double Earlier { get; set; }
    public long Steps { get; private set; }

    /// <summary>Whether the stiff method is in use; set it to choose the method with which a run begins.</summary>
    public bool IsStiff { get; set; }

    /// <summary>The rates at <see cref="Y"/>.</summary>
    public ReadOnlySpan<double> Rates => rates;

    /// <summary>The size of the first step to try; 0 to estimate it. A run leaves here the size that suited its start.</summary>
    public double FirstStep { get; set; }

    /// <summary>So many steps take well under a millisecond, and far longer than a look at the cancellation.</summary>
    private const int StepsPerCheck = 16;

    /// <summary>A stiff step costs about as much as so many explicit ones.</summary>
    private const int StiffEffort = 4;

    private Stepper Stepper => IsStiff ? stiffMethod ??= new Radau(Flow) : explicitMethod ??= new DormandPrince(Flow);

    /// <summary>Integrates from u. The observer, if any, sees each step's interpolant, and returns false to stop at its end.</summary>
    [MethodImpl(Jit.AtOnce)]
    public void Run(double start, ReadOnlySpan<double> u, double end, Func<Piece, bool>? observe = null)
    {
        Begin(start, u);
        if (start == end) return;
        // Rates that depend on time alone give the error estimate no warning of a short pulse.
        var longest = Math.Abs(end - start) / (field.Equations.IsAutonomous ? 1 : 100);
        var h = Math.Min(FirstStep > 0 ? FirstStep : EstimateFirstStep(), longest);
        var (accepted, rejected, lastError, lastStep) = (0, false, 0.0, 0.0);
        for (var attempts = 1; Time != end; attempts++)
        {
            if (attempts % StepsPerCheck == 1) Work.Spend(StepsPerCheck * Y.Length * (IsStiff ? StiffEffort : 1));
            if (attempts % 65536 == 0) Work.Report($"Simulating: t = {Text.Number(Time)} of {Text.Number(end)}");
            if (attempts > Flow.Options.MaxSteps)
                throw Failure($"{Flow.Options.MaxSteps} steps were not enough. Shorten the time, or raise SolverOptions.MaxSteps");
            if (h < 4e-16 * Math.Abs(Time) + 1e-290)
            {
                if (switching?.StepAcross(Time, Y, rates, end - start) is not true)
                    throw Failure("the step size fell to nothing, so the solution blows up there, leaves the domain of its equations, or is a density that reaches zero");
                h = 1e-9 * longest;
                Restart();
            }

            var last = 1.01 * h >= Math.Abs(end - Time);
            var step = last ? end - Time : Math.CopySign(h, end - start);
            var stepper = Stepper;
            var error = stepper.Try(Time, Y, rates, step);
            var factor = double.IsNaN(error) ? 0.3 : Safety * Math.Pow(error + 1e-20, -1.0 / stepper.ErrorOrder);
            if (!(error <= 1))
            {
                (h, rejected) = (Math.Abs(step) * Math.Max(factor, MostShrinkage), true);
                continue;
            }
            // Gustafsson's predictive control: where the error has been growing, expect it to go on (H&W II, section IV.8).
            if (accepted > 0 && lastError > 0)
                factor *= Math.Min(1, step / lastStep * Math.Pow(lastError / (error + 1e-20), 1.0 / stepper.ErrorOrder));
            (lastError, lastStep, h) = (Math.Max(error, 0.01), step, Math.Min(longest, Math.Abs(step) * Math.Clamp(factor, MostShrinkage, rejected ? 1 : stepper.MostGrowth)));
            if (accepted++ == 0) FirstStep = Math.Min(h, 2 * Math.Abs(step));
            rejected = false;
            if (!Accept(stepper, step, last ? end : Time + step, observe)) return;
            if (Flow.Options.Method == Method.Automatic) ChooseMethod(stepper.Stiffness, (end - Time) / step);
        }
    }

    private void Begin(double start, ReadOnlySpan<double> u)
    {
        Array.Clear(Y);
        (votes, patience) = (0, StepsToTryStiff);
        switching?.Reset();
        u[..field.Size].CopyTo(Y);
        (Lowest, Highest) = (Y[..field.Size], Y[..field.Size]);
        for (var i = 0; Flow.Columns > 0 && i < field.Size; i++) Y[(1 + i) * field.Size + i] = 1;
        field.Time = Time = start;
        field.Settle(Y, Moving);
        Restart();
    }

    private void Restart()
    {
        stiffMethod?.Remember(0);
        Flow.Rates(Time, Y, rates);
        if (!double.IsFinite(Dense.Largest(rates)))
            throw Failure("the rate is not a finite number. Look for a division by zero, or a root or logarithm of a negative number");
    }

    [MethodImpl(Jit.AtOnce)]
    private bool Accept(Stepper stepper, double step, double reached, Func<Piece, bool>? observe)
    {
        Steps++;
        var piece = observe is not null || switching is not null ? stepper.Interpolate(Time, Y, field.Size) : null;
        piece?.End = reached;
        if (switching?.Cut(piece!, Y, stepper) is true)
        {
            Time = piece!.End;
            Restart();
        }
        else
        {
            stepper.Next.CopyTo(Y, 0);
            stepper.NextRates(Time = reached, rates);
            stepper.Remember(step);
        }
        for (var i = 0; i < field.Size; i++) (Lowest[i], Highest[i]) = (double.MinNative(Lowest[i], Y[i]), double.MaxNative(Highest[i], Y[i]));
        return observe is null || piece!.End == piece.Start || observe(piece);
    }

    private void ChooseMethod(double stiffness, double stepsLeft)
    {
        votes = (IsStiff ? stiffness < StiffPaysAbove : stiffness > stiffAbove && stepsLeft > StepsLeftToTryStiff) ? votes + 1 : Math.Max(0, votes - 1);
        if (votes < (IsStiff ? StepsToLeaveStiff : patience)) return;
        (IsStiff, votes, patience) = (!IsStiff, 0, IsStiff ? Math.Min(2 * patience, 4 * StepsToTryStiff) : patience);
        stiffMethod?.Remember(0);
    }

    private double EstimateFirstStep()
    {
        var weights = Flow.NewVector();
        Flow.Weights(Y, Y, weights);
        var fastest = Dense.Largest([.. rates.Take(field.Size).Select((rate, i) => rate * weights[i] * Flow.Options.Tolerance)]);
        return Math.Max(0.05 / fastest, 1e-12 * Math.Abs(Time));
    }

    private SolverException Failure(string cause)
    {
        double Speed(int i) => double.IsFinite(rates[i]) ? Math.Abs(rates[i]) / (field.IsLogarithm[i] ? 1 : 1 + Math.Abs(Y[i])) : double.PositiveInfinity;
        var fastest = field.Equations.States[Enumerable.Range(0, field.Size).MaxBy(Speed)];
        return new($"The simulation stopped at t = {Text.Number(Earlier + Time)}, where {new Point(field.ModelAt(Y))} and {fastest} changes fastest: {cause}.");
    }
}
