using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Dynamics;

/// <summary>Normal-form coefficients from exact second and third derivatives.</summary>
internal static class NormalForm
{
    /// <summary>
    /// The error of a sum, as a share of its terms. Most of it comes from locating the Hopf point.
    /// </summary>
    private const double Cancellation = 1e-10;

    /// <summary>
    /// A smaller coefficient, with each state in its own size, belongs to a model that is linear but for
    /// the rounding of a parameter, as van der Pol's is at μ = 0. Its terms then don't cancel, but vanish.
    /// </summary>
    private const double Linear = 1e-14;

    /// <summary>
    /// Inverse iteration is shifted off the eigenvalue by this share, so as not to be singular.
    /// </summary>
    private const double Shift = 1e-10;

    /// <summary>Kuznetsov, Elements of Applied Bifurcation Theory (3rd ed.), eq. (5.39).</summary>
    public static Estimate? Lyapunov(Equilibrium at, Matrix<double> a)
    {
        var n = a.RowCount;
        var omega = at.Frequency;
        var field = new Field(at.Model, []);
        at.Sides.CopyTo(field.Sides);
        Lu<Complex>? Shifted(Complex shift)
        {
            var lu = new Lu<Complex>(n);
            for (var i = 0; i < n * n; i++) lu.Matrix[i] = (i / n == i % n ? shift : 0) - a[i / n, i % n];
            return lu.Factor() ? lu : null;
        }
        // Beside a zero eigenvalue the coefficient has a pole, and rounding error picks its sign.
        if (omega == 0 || at.IsSingular) return null;
        if (Shifted(new(Shift * omega, omega)) is not { } critical) return null;
        if (Shifted(0) is not { } steady || Shifted(new(0, 2 * omega)) is not { } doubled) return null;

        // Inverse iteration for the right eigenvector q and the left one, which is the book's p
        // conjugated.
        var q = Enumerable.Range(1, n).Select(i => Complex.FromPolarCoordinates(1, i)).ToArray();
        var left = (Complex[])q.Clone();
        for (var i = 0; i < 2; i++)
        {
            critical.Solve(q);
            critical.SolveTransposed(left);
        }
        var length = Math.Sqrt(q.Sum(x => x.Magnitude * x.Magnitude));
        q = Array.ConvertAll(q, x => x / length);
        var conjugate = Array.ConvertAll(q, Complex.Conjugate);
        Complex Along(Complex[] v) => left.Zip(v, (x, y) => x * y).Aggregate(Complex.Add);

        var second = Form(field, 2);
        var third = Form(field, 3);
        var mean = second([q, conjugate]);
        var harmonic = second([q, q]);
        steady.Solve(mean);
        doubled.Solve(harmonic);
        Complex[] terms =
            [Along(third([q, q, conjugate])), 2 * Along(second([q, mean])), Along(second([conjugate, harmonic]))];
        var unit = Along(q) * (2 * omega);
        var value = (terms.Aggregate(Complex.Add) / unit).Real;
        var error = Cancellation * terms.Sum(term => term.Magnitude) / unit.Magnitude;
        for (var i = 0; i < n && at.Typical is { } sizes; i++)
            error += Linear * Math.Pow(q[i].Magnitude / (Math.Abs(at.State[i]) + sizes[i]), 2);
        return double.IsFinite(value) ? new(value, error) : null;
    }

    /// <summary>
    /// The derivative of this order at the field's state, applied to complex vectors by expanding
    /// them in real and imaginary parts.
    /// </summary>
    private static Func<Complex[][], Complex[]> Form(Field field, int order)
    {
        var n = field.Size;
        var states = field.Equations.States;
        var directions = field.Equations.Cached(("directions", order),
            () => Enumerable.Range(0, order * n).Select(i => Graph.Hidden("v", i)).ToArray());
        Expr[] Derivative() =>
            directions.Chunk(n).Aggregate(field.Equations.Locked, (f, v) => Calculus.Along(f, states, v));
        var kernel = field.Compile(("form", order), Derivative, extra: directions);
        return vectors =>
        {
            var input = new double[(1 + order) * n];
            var output = new double[n];
            var sum = new Complex[n];
            field.Model.State.CopyTo(input, 0);
            for (var imaginary = 0; imaginary < 1 << order; imaginary++)
            {
                var factor = Complex.One;
                for (var k = 0; k < order; k++)
                {
                    var isImaginary = (imaginary >> k & 1) == 1;
                    if (isImaginary) factor *= Complex.ImaginaryOne;
                    for (var i = 0; i < n; i++)
                        input[(1 + k) * n + i] = isImaginary ? vectors[k][i].Imaginary : vectors[k][i].Real;
                }
                kernel.Run(input, field.Constants, output);
                for (var i = 0; i < n; i++) sum[i] += factor * output[i];
            }
            return sum;
        };
    }
}
