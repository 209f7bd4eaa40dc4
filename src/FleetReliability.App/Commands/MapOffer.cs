using FleetReliability.Analysis;
using FleetReliability.App.Output;
using FleetReliability.Tracking.Import.Reading;

namespace FleetReliability.App.Commands;

/// <summary>What <c>--save-map</c> did.</summary>
internal sealed record SavedMap(string Map, IReadOnlyList<OpenQuestion> Undecided, IReadOnlyList<string> Assumptions, string Next);

/// <summary>Puts a proposed mapping to the user of the command line. Nothing is imported by a guess that nobody has seen.</summary>
internal sealed class MapOffer(string table, MapProposal proposal)
{
    private string SuggestedPath => Path.ChangeExtension(table, ".map.json");

    public SavedMap Save(string path)
    {
        if (Path.Exists(path))
        {
            throw new InputException(path, "exists already, and is left as it is. Name another file, or import with --map");
        }

        proposal.Map.Save(path);
        var advice = proposal.Undecided.Count > 0 ? "Settle what is undecided in the mapping" : "Check the mapping";
        return new SavedMap(path, proposal.Undecided, proposal.Assumptions, $"Nothing was imported. {advice}, then import with --map.");
    }

    /// <summary>For a script, which cannot be asked.</summary>
    public InputException Refusal(MappingNeededException cause) =>
        new($"{cause.Message}.\n{Describe()}\nTo save it for checking, add: --save-map \"{SuggestedPath}\"", cause);

    /// <summary>Offers to save the mapping and then to import by it. Returns only if the user agrees to import.</summary>
    public ImportMap Ask(TextReader answers, TextWriter questions)
    {
        questions.WriteLine(string.Join(questions.NewLine, Describe().Split('\n').Select(Cells.Printable)));
        var isSaved = !Path.Exists(SuggestedPath) && Agrees($"Save it as {Cells.Printable(SuggestedPath)}?");
        if (isSaved)
        {
            Save(SuggestedPath);
        }

        return proposal.Undecided.Count == 0 && Agrees("Go on with this mapping?")
            ? proposal.Map
            : throw new InputException(isSaved
                ? $"Nothing was imported. Edit the mapping, then add: --map \"{SuggestedPath}\""
                : "Nothing was imported. --save-map FILE saves the mapping for editing, and --map FILE imports by it.");

        bool Agrees(string question)
        {
            questions.Write($"{question} [y/N] ");
            return answers.ReadLine()?.Trim().ToUpperInvariant() is "Y" or "YES";
        }
    }

    private string Describe() => string.Join('\n', [
        "This mapping is proposed from the column names and values:",
        proposal.Map.ToJson().TrimEnd(),
        .. proposal.Assumptions.Select(assumption => $"Assumed: {assumption}"),
        .. proposal.Undecided.Select(open => $"Still needed, as {open.Key}: {open.Question}"),
    ]);
}
