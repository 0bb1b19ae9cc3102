namespace HawkDove.Runner;

/// <summary><c>hawkdove new</c>: copies the notebooks and data that the tool carries.</summary>
internal static class NewCommand
{
    public static void Run(string folder, Terminal terminal)
    {
        var target = Paths.Full(folder, "DIR");
        var template = Paths.Template;
        var copies = Directory.GetFiles(template, "*", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(file => (From: file, To: Path.Combine(target, Path.GetRelativePath(template, file))))
            .ToList();
        var taken = copies.Select(copy => copy.To).FirstOrDefault(Path.Exists)
            ?? copies.SelectMany(copy => Paths.Upwards(Path.GetDirectoryName(copy.To)!)).FirstOrDefault(File.Exists);
        if (taken is not null)
        {
            throw new CommandException($"{taken} already exists, and `new` never overwrites. Name another folder.");
        }

        foreach (var (from, to) in copies)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            File.Copy(from, to, overwrite: false);
        }

        terminal.Say($"Copied the workbook to {target}. In that folder, `hawkdove run` runs it.");
    }
}
