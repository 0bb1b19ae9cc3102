using HawkDove.Dynamics;
using MathNet.Numerics;

namespace HawkDove.Models;

/// <summary>
/// The slope and curvature of fitness from its values, where there is no formula for them. A polynomial
/// goes through ever closer variants, until two in turn agree or noise takes over.
/// </summary>
internal static class FitnessDifferences
{
    private const int Variants = 7;

    /// <summary>Each span is this many times the next. The first is the whole range over this.</summary>
    private const double Narrowing = 4;

    /// <summary>Takes the span down to 1e-12 of the range.</summary>
    private const int MostSpans = 20;

    /// <summary>
    /// Errors as shares of the change of fitness over the span: enough, and a sign of convergence.
    /// </summary>
    private const double Accurate = 1e-8, Converging = 1e-3;

    public static (Estimate Slope, Estimate Curvature) At(Invasion invasion, Solution resident)
    {
        var traits = invasion.Traits;
        var trait = resident[traits.Symbol];
        var noise = VariantGrowth.Error(resident);
        (double Slope, double Curvature, double Change) Fit(double span)
        {
            var first = Math.Clamp(trait - span / 2, traits.Low, traits.High - span);
            var variants = Generate.LinearSpaced(Variants, first, first + span);
            var fitness = invasion.Fitness(resident, variants);
            var polynomial = Interpolate.Polynomial(variants, fitness);
            return (polynomial.Differentiate(trait), polynomial.Differentiate2(trait), fitness.Max() - fitness.Min());
        }

        var best = (Slope: new Estimate(double.NaN, 0), Curvature: new Estimate(double.NaN, 0));
        var least = double.PositiveInfinity;
        var span = traits.Width / Narrowing;
        var wide = Fit(span);
        for (var k = 0; k < MostSpans && least > Accurate; k++)
        {
            span /= Narrowing;
            var narrow = Fit(span);
            var step = span / (Variants - 1);
            var slope = new Estimate(narrow.Slope, Math.Abs(narrow.Slope - wide.Slope) + noise / step);
            var curvature = new Estimate(
                narrow.Curvature, Math.Abs(narrow.Curvature - wide.Curvature) + noise / (step * step));
            var error = (slope.Error + curvature.Error * step) * step / (narrow.Change + noise);
            if (error >= least && (least < Converging || narrow.Change <= noise)) break;
            if (error < least) (best, least) = ((slope, curvature), error);

            // Fitness is flat. Closer variants would only resolve the shape of its rounding error.
            if (wide.Change <= noise && narrow.Change <= noise) break;
            wide = narrow;
        }
        return best;
    }
}
