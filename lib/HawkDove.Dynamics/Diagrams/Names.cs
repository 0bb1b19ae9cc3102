namespace HawkDove.Dynamics;

/// <summary>What a note calls each kind of point and curve.</summary>
internal static class Names
{
    /// <summary>A noun that takes "a".</summary>
    public static string Of(PointKind kind) => kind switch
    {
        PointKind.Fold => "fold",
        PointKind.Branch => "branch point",
        PointKind.CycleFold => "fold of cycles",
        PointKind.CycleBranch => "branch point of cycles",
        PointKind.PeriodDoubling => "period doubling",
        PointKind.Torus => "torus point",
        PointKind.Grazing => "grazing point",
        PointKind.Switch => "corner at a switch",
        PointKind.BogdanovTakens => "Bogdanov-Takens point",
        PointKind.Cusp => "cusp",
        _ => $"{kind} point",
    };

    /// <summary>What the points of a curve are, in the plural.</summary>
    public static string Of(BranchKind kind) => kind switch
    {
        BranchKind.Equilibria => "equilibria",
        BranchKind.Cycles => "cycles",
        BranchKind.Hopf => "Hopf points",
        BranchKind.Fold => "folds",
        BranchKind.Transcritical => "transcritical points",
        BranchKind.CycleFold => "folds of cycles",
        BranchKind.Grazing => "cycles that touch a switch",
        BranchKind.Switch => "equilibria on a switch",
        _ => "branch points",
    };
}
