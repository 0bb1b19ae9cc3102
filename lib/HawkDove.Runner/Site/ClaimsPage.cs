using HawkDove.Charts;

namespace HawkDove.Runner;

/// <summary>Every claim with its verdict and evidence, linked to the cell that tests it.</summary>
internal sealed class ClaimsPage(Site site)
{
    /// <summary>How many claims got each verdict.</summary>
    public static string Tally(IEnumerable<ClaimEntry> claims) => Html.Each(
        claims.GroupBy(claim => claim.Verdict).OrderBy(same => same.Key),
        same => $"<span class=\"tally\">{Html.Badge(same.First())} {same.Count()}</span>");

    public string ToHtml()
    {
        var judges = site.Sound.Where(run => run.All<ClaimEntry>().Any()).ToList();
        var lead = judges.Count > 0
            ? "What the papers say, in our words, and what the computation says back. "
                + "A verdict is numerical evidence, not proof."
            : "This run gave no verdicts.";
        return site.Frame.Around(site.ClaimsFile, "Claims", $"""
            <h1>Claims</h1>
            <p class="lead">{lead}</p>
            {Html.Each(site.Runs, Html.Banners)}
            {Html.Within("ul", "contents", Html.Each(judges, Summary))}
            {Html.Within("dl", "meanings", Meanings())}
            {Html.Each(judges, Claims)}
            """);
    }

    // A notebook's name may hold spaces, which an id may not.
    private static string Anchor(NotebookRun run) => "in-" + Uri.EscapeDataString(run.Notebook.Name);

    private static string Meaning(Verdict verdict) => verdict switch
    {
        Verdict.Holds => "True in every case that was tried.",
        Verdict.Conditional => "True only under a condition that the paper does not state.",
        Verdict.Fails => "There is a counterexample.",
        _ => "Wrong as our copy prints it, and right after a small correction.",
    };

    private string Meanings() => Html.Each(
        site.All<ClaimEntry>().Select(each => each.Entry)
            .DistinctBy(claim => claim.Verdict)
            .OrderBy(claim => claim.Verdict),
        claim => $"<dt>{Html.Badge(claim)}</dt><dd>{Meaning(claim.Verdict)}</dd>");

    private string Summary(NotebookRun run) => $"""
        <li><a href="#{Anchor(run)}">{site.Markdown.Heading(run.Notebook.Title)}</a>
        <div>{Tally(run.All<ClaimEntry>())}</div></li>
        """;

    private string Claims(NotebookRun run) => Html.Section(
        Anchor(run),
        site.Markdown.Heading(run.Notebook.Title),
        Html.Within("div", "claims", Html.Each(run.Located<ClaimEntry>(), each => $"""
            <div>{Html.Badge(each.Entry)}</div>
            <div>{site.Markdown.Inline(each.Entry.Statement)}
            <div class="evidence">{site.Markdown.Inline(each.Entry.Evidence)}
            {Html.CellLink(run.Notebook, each.Cell, $"claim-{each.Entry.Id}")}</div></div>
            """)));
}
