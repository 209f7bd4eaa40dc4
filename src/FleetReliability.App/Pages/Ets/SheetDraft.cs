using System.Globalization;
using System.Text.Json.Nodes;
using FleetReliability.Domain.Ets;
using FleetReliability.Tracking.Ets;

namespace FleetReliability.App.Pages.Ets;

/// <summary>
/// A data sheet while it is edited, addressed by paths such as <c>use.maintenance[0].hours</c>. What is typed is kept even when it
/// is no number, and goes through the same reader as a file, so a slip is refused by name and never dropped.
/// </summary>
public sealed class SheetDraft
{
    public const string Assemblies = "damageRepair.assemblies";
    public const string Trials = "damageRepair.trials";

    private const char Separator = ';';

    private static readonly string[] TextFields = ["kind", "name", "group", "behind", "referenceType", "hoursMeter", "kmMeter"];
    private static readonly string[] ListFields = ["behind", "mediumRepairFactors"];

    private readonly JsonObject _root;

    public SheetDraft(DataSheet sheet) => _root = JsonNode.Parse(SheetJson.Write(sheet))?.AsObject() ?? [];

    /// <summary>Raised when anything in it changes.</summary>
    public event Action? Changed;

    /// <summary>The last refusal, which names the field at fault.</summary>
    public string? Refusal { get; set; }

    /// <summary>A field's text; a list's items are joined by semicolons. Empty text leaves the field out.</summary>
    public string this[string path]
    {
        get => Find(path) switch
        {
            JsonArray items => string.Join($"{Separator} ", items.Select(item => item?.ToString())),
            var node => node?.ToString() ?? "",
        };
        set => Put(path, value.Trim() switch
        {
            "" => null,
            var text when ListFields.Contains(LastName(path)) => new JsonArray(
                [.. text.Split(Separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(item => Read(path, item))]),
            var text => Read(path, text),
        });
    }

    public static bool IsText(string path) => TextFields.Contains(LastName(path)) || ListFields.Contains(LastName(path));

    public bool Has(string path) => Find(path) is not null;

    public int Count(string list) => (Find(list) as JsonArray)?.Count ?? 0;

    public bool IsRefused(string path) => $" {Refusal}".Contains($" {path}:", StringComparison.Ordinal);

    public void SetFlag(string path, bool value) => Put(path, value);

    /// <summary>An empty list says that there are none. No list says that it is not known.</summary>
    public void SetNone(string list, bool none) => Put(list, none ? new JsonArray() : null);

    /// <summary>A trial has a chance for every assembly, so the two lists change together.</summary>
    public void AddRow(string list)
    {
        var rows = Find(list) as JsonArray ?? [];
        rows.Add(list == Trials ? new JsonArray([.. Enumerable.Range(0, Count(Assemblies)).Select(_ => (JsonNode)0)]) : new JsonObject());
        TrialsOf(list).ForEach(trial => trial.Add((JsonNode)0));
        Put(list, rows);
    }

    public void RemoveRow(string list, int index)
    {
        if (Find(list) is JsonArray rows && index < rows.Count)
        {
            rows.RemoveAt(index);
            TrialsOf(list).FindAll(trial => index < trial.Count).ForEach(trial => trial.RemoveAt(index));
            Put(list, rows.Count > 0 ? rows : null);
        }
    }

    public DataSheet ToSheet()
    {
        // A reference's values stay in the draft while a type stands in for them, in case the engineer changes their mind.
        var sheet = _root.DeepClone().AsObject();
        if (Has("referenceType"))
        {
            sheet.Remove("reference");
            sheet.Remove("referenceSheet");
        }

        return SheetJson.Read(sheet.ToJsonString(), "The sheet");
    }

    private static string LastName(string path) => path[(path.LastIndexOf('.') + 1)..];

    private static string[] Steps(string path) => path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);

    private static int Index(string step) => int.Parse(step, CultureInfo.InvariantCulture);

    private static JsonValue Read(string path, string text) =>
        !TextFields.Contains(LastName(path))
        && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? JsonValue.Create(number)
            : JsonValue.Create(text);

    private List<JsonArray> TrialsOf(string list) =>
        list == Assemblies && Find(Trials) is JsonArray trials ? [.. trials.OfType<JsonArray>()] : [];

    private JsonNode? Find(string path) => Steps(path).Aggregate(
        (JsonNode?)_root, (node, step) => node is JsonArray items ? items.ElementAtOrDefault(Index(step)) : node?[step]);

    private void Put(string path, JsonNode? value)
    {
        Put(_root, Steps(path), value);
        Changed?.Invoke();
    }

    /// <summary>Sections are made as they are needed, and go again once they are empty.</summary>
    private static void Put(JsonNode parent, ReadOnlySpan<string> steps, JsonNode? value)
    {
        var step = steps[0];
        if (steps.Length > 1)
        {
            var child = (parent is JsonArray rows ? rows[Index(step)] : parent[step]) ?? new JsonObject();
            Put(child, steps[1..], value);
            value = child is JsonObject { Count: 0 } && parent is JsonObject ? null : child;
        }

        if (value?.Parent == parent)
        {
            return;
        }

        if (parent is JsonArray items)
        {
            items[Index(step)] = value;
        }
        else if (value is null)
        {
            parent.AsObject().Remove(step);
        }
        else
        {
            parent[step] = value;
        }
    }
}
