using Microsoft.CodeAnalysis;

namespace HawkDove.Runner;

/// <summary>Every meaning that each name has had in a kernel, in order.</summary>
internal sealed class History
{
    private readonly Dictionary<string, List<Definition>> meanings = [];
    private int submissions;

    /// <summary>Whether every name has had one meaning, so that nothing can be out of date.</summary>
    public bool IsPlain => meanings.Values.All(list => list is [] or [{ IsUnassigned: false }]);

    /// <summary>Enters what a submission defines, before it runs.</summary>
    public Submission Add(SemanticModel meaning, string cell)
    {
        var submission = new Submission(meaning, ++submissions, cell);
        List<Definition> found =
            [.. submission.Declarations(), .. submission.Assignments(meanings.ContainsKey)];
        foreach (var definition in found)
        {
            meanings.TryAdd(definition.Key, []);
            meanings[definition.Key].Add(definition);
        }

        return submission;
    }

    public List<Definition> Of(Submission submission) =>
        [.. meanings.Values.SelectMany(list => list).Where(each => each.Owner == submission)];

    /// <summary>Takes back a definition that did not compile or was not reached.</summary>
    public void Remove(Definition definition) => meanings[definition.Key].Remove(definition);

    public Definition? Current(string key) => AsOf(key, submissions);

    /// <summary>The meaning that the name had for the submission of this order.</summary>
    public Definition? AsOf(string key, int order) =>
        meanings.GetValueOrDefault(key)?.FindLast(each => each.Owner.Order <= order);

    public Definition? Before(Definition definition) => AsOf(definition.Key, definition.Owner.Order - 1);

    /// <summary>What a definition was computed from.</summary>
    /// <param name="definition">The value or function.</param>
    /// <param name="called">When it was called, if it is a function: it sees assignments up to then.</param>
    public IEnumerable<Definition> Inputs(Definition definition, int called)
    {
        foreach (var key in definition.Reads.Where(key => key != definition.Key))
        {
            if (AsOf(key, definition.Owner.Order) is not { } bound) continue;

            var assigned = meanings[key].SkipWhile(each => each != bound).Skip(1)
                .TakeWhile(each => definition.IsFunction && each.IsAssignment && each.Owner.Order <= called);
            yield return assigned.LastOrDefault(bound);
        }
    }
}
