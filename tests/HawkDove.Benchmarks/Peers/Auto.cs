using System.Text.RegularExpressions;
using HawkDove.Dynamics;
using static HawkDove.Models.Auger2006;
using static HawkDove.Models.Foraging;

namespace HawkDove.Benchmarks;

/// <summary>The hawk side of the 2006 model: equilibria and cycles at K = 20, the Hopf curve with its Bautin point, and the curve of folds of cycles.</summary>
internal static partial class Auto
{
    private const string Settings = """
        NDIM=2, JAC=0, NBC=0, NINT=0, NTST=50, NCOL=4, IAD=3, IADS=1, THL={11:0.0}, DSMIN=1e-8
        EPSL=1e-9, EPSU=1e-9, EPSS=1e-7, ITMX=20, ITNW=7, NWTN=3, NMX=2000, NPR=10000, MXBF=0, IID=0, IPLT=0
        """;

    private const string HopfCurve = "IPS=1, ISW=2, ISP=2, ILP=0, ICP=[1,2], IRS='HB1', DSMAX=0.3, UZSTOP={1:0.0,2:30.0}";
    private const string FoldCurve = "IPS=2, ISW=2, ISP=0, ILP=0, ICP=[1,2,11], DSMAX=0.3";

    private static readonly string[] Checked = ["K20.hopf.low", "bautin.low", "K20.fold.low", "K30.fold.low"];

    public static void Race()
    {
        var (points, cold, warm) = Measure.Time(Ours);
        var (time, theirs) = Theirs();
        static double Error(double[] costs) => Checked.Zip(costs, (id, cost) => Measure.Error($"auger2006.{id}", cost)).Max();
        Measure.Compare("auto", (time, Error(theirs)), (cold, warm, Error(points)), 1e-7);
    }

    private static double[] Ours()
    {
        var (model, costs) = (Aggregated.With(K, 20), delta.Between(0, 1));
        var hopf = model.Equilibria().Single(rest => rest.IsStable).Follow(costs).SpecialPoints.Single(point => point.Kind == PointKind.Hopf);
        var bautin = hopf.Follow(costs, K.Between(0, 30)).SpecialPoints.Single(point => point.Kind == PointKind.Bautin);
        var fold = model.Diagram(delta.Between(0.25, 1)).Points(PointKind.CycleFold).Single();
        var folds = fold.Follow(costs, K.Between(18, 30));
        if (folds is not { StartReason: StopReason.RangeEnd, EndReason: StopReason.RangeEnd }) throw new BenchmarkException("our curve of folds stopped short.");
        return [hopf[delta], bautin[delta], fold[delta], folds.At(K, 30).Single()[delta]];
    }

    /// <summary>AUTO's own count of its time, which leaves out starting the process: the best of five for each leg.</summary>
    private static (double Time, double[] Costs) Theirs()
    {
        using var scratch = new Scratch("Debian's auto-07p and gfortran");
        var objects = scratch.Run("dpkg", "-L", "auto-07p").Split('\n').Where(file => file.EndsWith(".o", StringComparison.Ordinal));
        scratch.Run("gfortran", ["-O2", "-fopenmp", "-o", "auto", Scratch.Beside("auto.f90"), .. objects]);
        var total = 0.0;

        // Runs one leg from the solutions of another. Gives its solutions, and the type and cost of each point on it.
        (string Solutions, (string Type, double Cost)[] Points) Leg(string from, string constants)
        {
            File.WriteAllText(scratch["fort.2"], $"{Settings}\n{constants}\n");
            total += 1000 * Enumerable.Range(0, 5).Min(_ =>
            {
                File.WriteAllText(scratch["fort.3"], from);
                return Measure.Number(TotalTime().Match(scratch.Run(scratch["auto"])).Groups[1].Value);
            });
            var rows = File.ReadLines(scratch["fort.7"]).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Where(row => row[0] != "0");
            return (File.ReadAllText(scratch["fort.8"]), [.. rows.Select(row => (row[2], Measure.Number(row[4])))]);
        }

        var equilibria = Leg("", "IPS=1, ISW=1, ISP=2, ILP=1, ICP=[1], IRS=0, DS=-0.01, DSMAX=0.1, UZSTOP={1:0.0}");
        var hopf = Leg(equilibria.Solutions, HopfCurve + ", DS=-0.01").Points.Concat(Leg(equilibria.Solutions, HopfCurve + ", DS=0.01").Points);
        var cycles = Leg(equilibria.Solutions, "IPS=2, ISW=1, ISP=2, ILP=1, ICP=[1,11], IRS='HB1', DS=0.05, DSMAX=0.2, UZSTOP={1:0.25}");
        var start = Leg(cycles.Solutions, FoldCurve + ", IRS='LP1', DS=0.05, NMX=5").Solutions;
        double FoldEnd(string step) => Leg(start, FoldCurve + ", IRS='EP1', UZSTOP={2:[18.0,30.0]}, DS=" + step).Points[^1].Cost;
        double[] costs =
        [
            equilibria.Points.First(point => point.Type == "3").Cost,
            hopf.First(point => point.Type == "-32").Cost,
            cycles.Points.First(point => point.Type == "5").Cost,
            Math.Max(FoldEnd("0.05"), FoldEnd("-0.05")),
        ];
        return (total, costs);
    }

    [GeneratedRegex(@"Total Time\s+(\S+)")]
    private static partial Regex TotalTime();
}
