namespace FleetReliability.Tracking.Files.Values;

/// <summary>Month names in English, Ukrainian, Russian, German, French, Spanish and Polish, whatever the machine's locale.</summary>
internal static class MonthNames
{
    private const int ShortestForm = 3;

    private static readonly string[] ByMonth =
    [
        "january січень січня январь января januar jänner janvier enero styczeń stycznia",
        "february лютий лютого февраль февраля februar février fevrier febrero luty lutego",
        "march березень березня март марта märz mrz mars marzo marzec marca",
        "april квітень квітня апрель апреля avril abril kwiecień kwietnia",
        "may травень травня май мая mai mayo maj maja",
        "june червень червня июнь июня juni juin junio czerwiec czerwca",
        "july липень липня июль июля juli juillet julio lipiec lipca",
        "august серпень серпня август августа août aout agosto sierpień sierpnia",
        "september вересень вересня сентябрь сентября septembre septiembre wrzesień września",
        "october жовтень жовтня октябрь октября oktober octobre octubre październik października",
        "november листопад листопада ноябрь ноября novembre noviembre listopad listopada",
        "december грудень грудня декабрь декабря dezember décembre decembre diciembre grudzień grudnia",
    ];

    // Every beginning of a name that belongs to one month only: "sept" and "juil", but not "jui".
    private static readonly Dictionary<string, int> Months = ByMonth
        .SelectMany((names, index) => names.Split(' ').SelectMany(Beginnings).Select(form => (Form: form, Month: index + 1)))
        .Distinct()
        .GroupBy(pair => pair.Form)
        .Where(same => same.Count() == 1)
        .ToDictionary(same => same.Key, same => same.First().Month, StringComparer.OrdinalIgnoreCase);

    public static int? Find(ReadOnlySpan<char> word) =>
        Months.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var month) ? month : null;

    private static IEnumerable<string> Beginnings(string name) =>
        Enumerable.Range(ShortestForm, name.Length - ShortestForm + 1).Select(length => name[..length]);
}
