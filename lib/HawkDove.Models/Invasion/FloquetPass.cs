using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HawkDove.Dynamics;
using static HawkDove.Dynamics.LinearCollocation;

namespace HawkDove.Models;

/// <summary>
/// One pass round a known cycle with the linear equations of several rare variants, which gives their
/// dominant Floquet exponents. The cycle is read from its orbit, and not integrated again.
/// </summary>
/// <remarks>
/// A place on the cycle is counted in the orbit's own steps: 2.5 is halfway through the third. Those are
/// short wherever anything happens fast, so strides measured in them seldom have to be taken again.
/// </remarks>
internal sealed class FloquetPass
{
    /// <summary>A longer stride could pass over a brief event that the orbit's own steps resolve.</summary>
    public const int LongestStride = 16;

    /// <summary>
    /// An orbit with fewer steps hardly moves, as near a Hopf point, and stability limits its steps. Its
    /// polynomials then ripple by up to 1e-7 between accurate ends. The ripple cancels over each step, so
    /// no stride may pass the end of one.
    /// </summary>
    public const int FewestPiecesToSkip = 200;

    /// <summary>A shorter stride is lost in the rounding of the place.</summary>
    private const double ShortestStride = 1e-11;
    private const double Safety = 0.85, MostGrowth = 4, MostShrinkage = 0.1;

    /// <summary>Some seconds' work. The papers' cycles take a few hundred.</summary>
    private const int MostSteps = 1_000_000;

    private readonly Cycle cycle;
    private readonly IReadOnlyList<Piece> pieces;
    private readonly Field field;
    private readonly LinearCollocation[] groups;
    private readonly double[] state, rates;
    private readonly int cycleSize, entryCount;
    private double stride = 1;
    private int steps;

    /// <param name="cycle">The residents' cycle.</param>
    /// <param name="field">
    /// Its states are the cycle's, and then one for each entry of the variants' matrices, whose rate is that
    /// entry. The entries go row by row, each for every variant.
    /// </param>
    /// <param name="size">The number of a variant's states.</param>
    /// <param name="groupCount">The number of variants over <see cref="LaneCount"/>.</param>
    public FloquetPass(Cycle cycle, Field field, int size, int groupCount)
    {
        (this.cycle, this.field) = (cycle, field);
        pieces = cycle.Orbit.Pieces;
        (cycleSize, entryCount) = (cycle.State.Count, size * size);
        groups = [.. Enumerable.Range(0, groupCount).Select(_ => new LinearCollocation(size))];
        state = new double[field.Size];
        rates = new double[field.Size];
    }

    /// <summary>
    /// The exponents of the first so many variants. If one's rates are not finite somewhere on the cycle,
    /// its exponent is NaN, and the others mean nothing.
    /// </summary>
    public double[] Exponents(int count)
    {
        var from = 0.0;
        foreach (var to in Switches().Append(pieces.Count))
        {
            // Between two switches the rates stay on one side, up to and including the ends.
            Settle((from + to) / 2);
            if (!Advance(from, to)) return FindFault(count);
            from = to;
        }
        return [.. Enumerable.Range(0, count).Select(variant =>
            groups[variant / LaneCount].LogSpectralRadius(variant % LaneCount) / cycle.Period)];
    }

    /// <summary>The places where a variant's rates have a corner or a jump. Each may have its own.</summary>
    private List<double> Switches()
    {
        var (places, fractions) = (new List<double>(), new List<double>());
        for (var k = 0; k < field.Equations.Moves.Length; k++)
        {
            double Guard(double place)
            {
                Settle(place);
                return field.Guards(state)[k];
            }
            for (var i = 0; field.Equations.Moves[k] && i < pieces.Count; i++)
            {
                fractions.Clear();
                Scalar.Crossings(fraction => Guard(i + fraction), Guard(i), Guard(i + 1), fractions);
                places.AddRange(fractions.Select(fraction => i + fraction));
            }
        }
        places.Sort();
        return places;
    }

    /// <summary>Integrates between two places. False if no stride is short enough.</summary>
    [MethodImpl(Jit.AtOnce)]
    private bool Advance(double place, double end)
    {
        while (end - place > ShortestStride)
        {
            if (++steps % 1024 == 0) Work.Check();
            if (stride < ShortestStride || steps > MostSteps) return false;
            var next = Math.Min(end, place + stride);
            if (pieces.Count < FewestPiecesToSkip)
                next = Math.Min(next, Math.Floor(place + ShortestStride) + 1);
            var (start, h) = (TimeAt(place), TimeAt(next) - TimeAt(place));
            FillRates((int)place, start, h);
            var error = 0.0;
            foreach (var group in groups) error = Math.Max(error, group.Try(h));

            var factor = double.IsNaN(error) ? MostShrinkage : Safety * Math.Pow(error, -1.0 / ErrorOrder);
            var proposed = (next - place) * Math.Clamp(factor, MostShrinkage, MostGrowth);
            // A step that was cut short says nothing against the stride that was meant.
            stride = Math.Min(LongestStride, factor > 1 ? Math.Max(stride, proposed) : proposed);
            if (!(error <= 1)) continue;
            // A sliver of a piece, as next to a switch, may take no time at all.
            if (h > 0) foreach (var group in groups) group.Accept(h);
            place = next;
        }
        return true;
    }

    /// <summary>Gives each group its matrices at the stages of a step that starts in this piece.</summary>
    [MethodImpl(Jit.AtOnce)]
    private void FillRates(int piece, double start, double h)
    {
        for (var stage = 0; stage < RadauTableau.Stages; stage++)
        {
            var time = start + RadauTableau.Times[stage] * h;
            while (time > pieces[piece].End && piece + 1 < pieces.Count) piece++;
            Read(piece, time);
            field.Rates(state, rates);
            var next = cycleSize;
            for (var entry = stage * entryCount; entry < (stage + 1) * entryCount; entry++)
            {
                foreach (var group in groups)
                {
                    group.Rates[entry] = Vector256.Create(rates, next);
                    next += LaneCount;
                }
            }
        }
    }

    private double[] FindFault(int count)
    {
        bool IsFinite(int variant) =>
            groups[variant / LaneCount].Rates.All(entry => double.IsFinite(entry[variant % LaneCount]));
        double[] marks = [.. Enumerable.Range(0, count).Select(variant => IsFinite(variant) ? 0 : double.NaN)];
        return marks.Any(double.IsNaN) ? marks : throw new SolverException(
            "A variant's growth could not be followed round the resident's cycle, "
            + "because its rates change too abruptly.");
    }

    private int PieceAt(double place) => Math.Min((int)place, pieces.Count - 1);

    private double TimeAt(double place) => pieces[PieceAt(place)].TimeAt(place - PieceAt(place));

    private void Read(int piece, double time)
    {
        pieces[piece].Values(time, state.AsSpan(0, cycleSize));
        field.Time = time;
    }

    /// <summary>Puts every switch on the side that it has at a place.</summary>
    private void Settle(double place)
    {
        Read(PieceAt(place), TimeAt(place));
        field.Settle(state);
    }
}
