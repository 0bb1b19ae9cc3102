using HawkDove.Dynamics;
using MathNet.Numerics;

namespace HawkDove.Models;

/// <summary>The first two derivatives of fitness in the variant's trait, where that equals the resident's.</summary>
internal readonly record struct FitnessShape(double Slope, double Curvature)
{
    /// <summary>A polynomial through so many variants leaves a truncation error below that of the integration.</summary>
    private const int Variants = 7;

    /// <summary>Their spacing, as a share of the range of traits.</summary>
    private const double Spacing = 2e-3;

    /// <summary>The relative rounding error of a second difference: some ten units in the last place.</summary>
    private const double Rounding = 2e-15;

    /// <summary>The derivatives of a polynomial through nearby variants, all within the range.</summary>
    public static FitnessShape At(Invasion invasion, Solution resident)
    {
        var traits = invasion.Traits;
        var trait = resident[traits.Symbol];
        var span = (Variants - 1) * Spacing * traits.Width;
        var first = Math.Clamp(trait - span / 2, traits.Low, traits.High - span);
        var variants = Generate.LinearSpaced(Variants, first, first + span);
        var polynomial = Interpolate.Polynomial(variants, invasion.Fitness(resident, variants));
        return new(polynomial.Differentiate(trait), polynomial.Differentiate2(trait));
    }

    /// <summary>The rounding error in the curvature. Fitness is a small difference of the block's rates, and carries theirs.</summary>
    public static double CurvatureError(Invasion invasion, Solution resident)
    {
        var variant = invasion.VariantPopulation;
        var at = invasion.Pair.With(resident).With(variant.Trait, resident[invasion.Traits.Symbol]).Start;
        var indices = Enumerable.Range(0, variant.States.Count);
        var fastest = indices.Max(i => indices.Max(j => Math.Abs(at[invasion.VariantBlock[i, j]])));
        var step = Spacing * invasion.Traits.Width;
        return Rounding * fastest / (step * step);
    }
}
