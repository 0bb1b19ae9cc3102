using MathNet.Numerics.LinearAlgebra;

namespace HawkDove.Dynamics;

/// <summary>Newton's method for an equilibrium, damped by the natural monotonicity test (Deuflhard, Newton Methods for Nonlinear Problems, section 3.3).</summary>
internal sealed class Newton(Field field, int[] absent)
{
    private readonly int n = field.Size;
    private readonly Lu<double> lu = new(field.Size);
    private readonly double[] linear = new double[field.LinearSize], step = new double[field.Size], check = new double[field.Size], trial = new double[field.Size];

    /// <summary>The zero of the rates reached from a guess in working coordinates, or null. Absent states stay at zero.</summary>
    public double[]? Solve(double[] guess)
    {
        var (u, floor) = ((double[])guess.Clone(), 1e-3 * Dense.Largest(field.ToState(guess)) + 1e-12);
        double Size(double[] change)
        {
            var size = 0.0;
            for (var i = 0; i < n; i++) size = Math.Max(size, Math.Abs(change[i]) / (field.IsLogarithm[i] ? 1 : Math.Abs(u[i]) + floor));
            return size;
        }
        for (var iteration = 0; iteration < 60; iteration++)
        {
            if (!Linearize(u)) return null;
            if (Dense.Largest(step) == 0) return u;
            if (!lu.Factor()) return null;
            lu.Solve(step);
            foreach (var i in absent) step[i] = 0;
            var size = Size(step);
            if (size < 1e-11) return Dense.Add(u, -1, step);
            // A full step in logarithms can throw a density out by many orders of magnitude.
            var damping = field.IsLogarithm.Contains(true) ? Math.Min(1, 3 / size) : 1;
            for (; ; damping /= 2)
            {
                if (!(damping > 1e-3)) return size < 1e-8 ? u : null;
                for (var i = 0; i < n; i++) trial[i] = u[i] - damping * step[i];
                field.Settle(trial);
                field.Rates(trial, check);
                lu.Solve(check);
                if (Size(check) < (1 - damping / 4) * size) break;
            }
            trial.CopyTo(u, 0);
            for (var i = 0; i < n; i++)
                if (field.IsLogarithm[i] && Math.Abs(u[i]) > 50) return null;
        }
        return null;
    }

    /// <summary>The nearest of a family of equilibria, where the Jacobian is singular: Gauss-Newton steps of least length.</summary>
    public double[]? SolveDegenerate(double[] guess)
    {
        var u = guess;
        for (var iteration = 0; iteration < 60 && Linearize(u); iteration++)
        {
            var svd = Matrix<double>.Build.DenseOfRowMajor(n, n, lu.Matrix).Svd();
            var (rates, cutoff) = (Vector<double>.Build.Dense(step), 1e-8 * svd.S[0]);
            var change = svd.VT.TransposeThisAndMultiply(svd.U.TransposeThisAndMultiply(rates).MapIndexed((i, x) => svd.S[i] > cutoff ? x / svd.S[i] : 0, Zeros.Include));
            foreach (var i in absent) change[i] = 0;
            if (rates.InfinityNorm() <= 1e-14 * svd.S[0] * Dense.Largest(u)) return u;
            u = Dense.Add(u, -1, change.ToArray());
        }
        return null;
    }

    private bool Linearize(double[] u)
    {
        field.Settle(u);
        field.Linearize(u, linear);
        Array.Copy(linear, step, n);
        for (var i = 0; i < n; i++)
            for (var j = 0; j < n; j++) lu.Matrix[i * n + j] = linear[(1 + j) * n + i];
        foreach (var i in absent)
        {
            for (var j = 0; j < n; j++) lu.Matrix[i * n + j] = lu.Matrix[j * n + i] = 0;
            (lu.Matrix[i * n + i], step[i]) = (1, 0);
        }
        return double.IsFinite(Dense.Largest(step) + Dense.Largest(lu.Matrix));
    }
}
