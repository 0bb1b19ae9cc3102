using System.Text.RegularExpressions;

namespace HawkDove.Benchmarks;

/// <summary>
/// The hawk side of the 2006 model: equilibria and cycles at K = 20, the Hopf curve with its Bautin point,
/// and the curve of folds of cycles.
/// </summary>
internal sealed partial class Auto(Scratch scratch)
{
    private const int Repeats = 7;

    private const string Settings = """
        NDIM=2, JAC=1, NBC=0, NINT=0, NTST=50, NCOL=4, IAD=3, IADS=1, THL={11:0.0}, DSMIN=1e-8
        EPSL=1e-9, EPSU=1e-9, EPSS=1e-7, ITMX=20, ITNW=7, NWTN=3, NMX=2000, NPR=10000, MXBF=0, IID=0, IPLT=0
        """;

    private const string Equilibria = "IPS=1, ISW=1, ISP=2, ILP=1, ICP=[1], IRS=0, DSMAX=0.1, UZSTOP={1:0.0}";
    private const string HopfCurve =
        "IPS=1, ISW=2, ISP=2, ILP=0, ICP=[1,2], IRS='HB1', DSMAX=0.3, UZSTOP={1:0.0,2:30.0}";
    private const string Cycles =
        "IPS=2, ISW=1, ISP=2, ILP=1, ICP=[1,11], IRS='HB1', DSMAX=0.2, UZSTOP={1:0.25}";
    private const string FoldCurve = "IPS=2, ISW=2, ISP=0, ILP=0, ICP=[1,2,11], DSMAX=0.3";

    /// <summary>AUTO's codes for the types of point.</summary>
    private const string Hopf = "3", Bautin = "-32", CycleFold = "5";

    private static readonly string[] Checked = ["K20.hopf.low", "bautin.low", "K20.fold.low", "K30.fold.low"];

    /// <summary>AUTO's own count of its time, which leaves out starting its processes.</summary>
    private double milliseconds;

    public static void Race()
    {
        Measure.WarmUp(AutoJob.Costs);
        var (costs, time) = Measure.Time(AutoJob.Costs);

        using var scratch = new Scratch("Debian's auto-07p and gfortran");
        var objects = scratch.Run("dpkg", "-L", "auto-07p").Split('\n')
            .Where(file => file.EndsWith(".o", StringComparison.Ordinal));
        scratch.Run("gfortran", ["-O2", "-fopenmp", "-o", "auto", Scratch.Beside("auto.f90"), .. objects]);
        var runs = Enumerable.Range(0, Repeats).Select(_ => new Auto(scratch).Solve()).ToArray();
        var theirs = runs[0] with { Time = Measure.Median(runs.Select(run => run.Time)) };
        Measure.Compare("auto", 1e-7, theirs, new(time, Error(costs)));
    }

    private static double Error(double[] costs) =>
        Checked.Zip(costs, (id, cost) => Measure.Error($"auger2006.{id}", cost)).Max();

    [GeneratedRegex(@"Total Time\s+(\S+)")]
    private static partial Regex TotalTime();

    private Run Solve()
    {
        var equilibria = Leg("", Equilibria + ", DS=-0.01");
        var hopf = Leg(equilibria.Solutions, HopfCurve + ", DS=-0.01").Points
            .Concat(Leg(equilibria.Solutions, HopfCurve + ", DS=0.01").Points);
        var cycles = Leg(equilibria.Solutions, Cycles + ", DS=0.05");
        var start = Leg(cycles.Solutions, FoldCurve + ", IRS='LP1', DS=0.05, NMX=5").Solutions;
        double FoldEnd(string step) =>
            Leg(start, FoldCurve + ", IRS='EP1', UZSTOP={2:[18.0,30.0]}, DS=" + step).Points[^1].Cost;
        double[] costs =
        [
            equilibria.Points.First(point => point.Type == Hopf).Cost,
            hopf.First(point => point.Type == Bautin).Cost,
            cycles.Points.First(point => point.Type == CycleFold).Cost,
            Math.Max(FoldEnd("0.05"), FoldEnd("-0.05")),
        ];
        return new(milliseconds, Error(costs));
    }

    /// <summary>Runs one leg from the solutions of another. Gives its own, and each point's type and cost.</summary>
    private (string Solutions, (string Type, double Cost)[] Points) Leg(string from, string constants)
    {
        File.WriteAllText(scratch["fort.2"], $"{Settings}\n{constants}\n");
        File.WriteAllText(scratch["fort.3"], from);
        milliseconds += 1000 * Measure.Number(TotalTime().Match(scratch.Run(scratch["auto"])).Groups[1].Value);
        var rows = File.ReadLines(scratch["fort.7"])
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Where(row => row[0] != "0");
        return (File.ReadAllText(scratch["fort.8"]), [.. rows.Select(row => (row[2], Measure.Number(row[4])))]);
    }
}
