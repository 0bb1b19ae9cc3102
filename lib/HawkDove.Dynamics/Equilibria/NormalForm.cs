using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Dynamics;

/// <summary>Normal-form coefficients from exact second and third derivatives.</summary>
internal static class NormalForm
{
    /// <summary>Kuznetsov, Elements of Applied Bifurcation Theory (3rd ed.), eq. (5.39).</summary>
    public static double? Lyapunov(Equilibrium at, Matrix<double> a)
    {
        var (n, omega, field) = (a.RowCount, at.Frequency, new Field(at.Model, []));
        at.Sides.CopyTo(field.Sides);
        Lu<Complex>? Shifted(Complex shift)
        {
            var lu = new Lu<Complex>(n);
            for (var i = 0; i < n * n; i++) lu.Matrix[i] = (i / n == i % n ? shift : 0) - a[i / n, i % n];
            return lu.Factor() ? lu : null;
        }
        if (omega == 0 || Shifted(new(1e-10 * omega, omega)) is not { } critical || Shifted(0) is not { } steady || Shifted(new(0, 2 * omega)) is not { } doubled)
            return null;

        // Inverse iteration for the right eigenvector q and the left one, which is the book's p conjugated.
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

        var (second, third) = (Form(field, 2), Form(field, 3));
        var (mean, harmonic) = (second([q, conjugate]), second([q, q]));
        steady.Solve(mean);
        doubled.Solve(harmonic);
        var sum = Along(third([q, q, conjugate])) + 2 * Along(second([q, mean])) + Along(second([conjugate, harmonic]));
        return (sum / Along(q)).Real / (2 * omega) is var value && double.IsFinite(value) ? value : null;
    }

    /// <summary>The derivative of this order at the field's state, applied to complex vectors by expanding them in real and imaginary parts.</summary>
    private static Func<Complex[][], Complex[]> Form(Field field, int order)
    {
        var (n, states) = (field.Size, field.Equations.States);
        var directions = field.Equations.Cached(("directions", order), () => Enumerable.Range(0, order * n).Select(i => Graph.Hidden("v", i)).ToArray());
        var kernel = field.Compile(("form", order), () => directions.Chunk(n).Aggregate(field.Equations.Locked, (f, v) => Calculus.Along(f, states, v)), extra: directions);
        return vectors =>
        {
            var (input, output, sum) = (new double[(1 + order) * n], new double[n], new Complex[n]);
            field.Model.State.CopyTo(input, 0);
            for (var imaginary = 0; imaginary < 1 << order; imaginary++)
            {
                var factor = Complex.One;
                for (var k = 0; k < order; k++)
                {
                    var isImaginary = (imaginary >> k & 1) == 1;
                    if (isImaginary) factor *= Complex.ImaginaryOne;
                    for (var i = 0; i < n; i++) input[(1 + k) * n + i] = isImaginary ? vectors[k][i].Imaginary : vectors[k][i].Real;
                }
                kernel.Run(input, field.Constants, output);
                for (var i = 0; i < n; i++) sum[i] += factor * output[i];
            }
            return sum;
        };
    }
}
