using static System.FormattableString;

namespace HawkDove.Tests.Diagrams;

/// <summary>
/// A narrow range round a fold of cycles has no Hopf point from which to reach the fold. It must
/// still show all that a wide range does.
/// </summary>
public class FoldWindowTests
{
    public static TheoryData<int> Seeds => Sampling.Seeds(usual: 6);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ANarrowRangeHasTheFoldAndItsStableCycle(int seed)
    {
        var random = new Random(seed);
        var problem = Member(seed, random);
        var (model, range) = problem.Read();
        var wide = model.Diagram(range);
        var varied = range.Symbol;
        List<string> faults = [];
        Assert.True(wide.Points(PointKind.CycleFold).Count > 0, $"{problem} has no fold of cycles");
        foreach (var fold in wide.Points(PointKind.CycleFold).Select(point => point[varied]))
        {
            // Short of the nearest other point, on either side.
            var room = wide.SpecialPoints.Select(point => Math.Abs(point[varied] - fold)).Where(gap => gap > 0).Min();
            var reach = random.Between(0.002, 0.9) * room;
            var window = varied.Between(fold - random.Between(0.1, 1) * reach, fold + random.Between(0.1, 1) * reach);
            var narrow = model.Diagram(window);
            var where = $"from {window.Low} to {window.High}";
            if (narrow.Points(PointKind.CycleFold).Count(point => Math.Abs(point[varied] - fold) < 1e-3 * room) != 1)
                faults.Add($"{where} the fold at {fold} is not listed once. {string.Join(' ', narrow.Notes)}");
            foreach (var value in new[] { window.At(0.02), window.At(0.98) })
            {
                int Stable(Diagram diagram) => diagram.At(varied, value).Count(solution => solution.IsStable);
                if (Stable(narrow) != Stable(wide))
                    faults.Add($"{where} there are {Stable(narrow)} attractors at {value}, and not {Stable(wide)}");
            }
        }
        Assert.True(faults.Count == 0, string.Join('\n', [problem.ToString(), .. faults]));
    }

    /// <summary>Successive seeds take the families in turn. Each starts from a random state.</summary>
    private static Problem Member(int seed, Random random)
    {
        string Draw(double low, double high) => Invariant($"{random.Between(low, high)}");

        if (seed % 6 == 5)
        {
            var auger = Models.Auger2006.Aggregated.With(Models.Foraging.K, random.Between(19, 40));
            return new(OdeFile.Write(auger), "delta", 0, 3);
        }

        // Cycles with s = x² + y² exist where m is this function of s. They turn faster as they grow.
        string Rings(string shape, string x, string y) =>
            $"s={x}^2+{y}^2;g={Draw(0.02, 0.5)}*(m-({shape}));w=1+{Draw(0.01, 0.5)}*s;";
        const string Twice = "s*(s-3)^2/4+s/8";
        var (source, low, high) = (seed % 6) switch
        {
            0 => (Rings(Twice, "x", "y") + $"x'=g*x-w*y;y'=w*x+g*y;init x={Draw(0.1, 3)},y=0", -0.5, 2.0),
            1 => (Rings(Twice, "ln(n)", "ln(p)")
                + $"n'=n*(g*ln(n)-w*ln(p));p'=p*(w*ln(n)+g*ln(p));init n={Draw(1.1, 9)},p=1", -0.5, 2),
            2 => (Rings("s*(s-2)", "x", "y")
                + $"x'=g*x-w*y;y'=w*x+g*y;z'=x^2-{Draw(0.2, 5)}*z;init x={Draw(0.1, 2)},y=0,z=1", -2, 1),
            3 => ( // Morris and Lecar's neuron, with a subcritical Hopf point at each end of its cycles.
                "v'=(m-2*(v+60)-8*w*(v+84)-2.2*(1+tanh((v+1.2)/18))*(v-120))/20;"
                + $"w'={Draw(0.03, 0.06)}*((1+tanh((v-2)/30))/2-w)*cosh((v-2)/60);init v=-{Draw(10, 60)},w=0.1", 50, 260),
            _ => ( // An oscillator whose damping changes sign with the amplitude.
                $"x'=y;y'=-x+{Draw(0.05, 0.5)}*y*(m-4*x^2+{Draw(4.1, 4.6)}*x^4-x^6);init x={Draw(0.1, 2)},y=0", -2, 1.0),
        };
        return new(Invariant($"{source};par m={low}").Replace(';', '\n'), "m", low, high);
    }
}
