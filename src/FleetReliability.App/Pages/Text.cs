using System.Globalization;
using System.Resources;
using Microsoft.Extensions.Localization;

namespace FleetReliability.App.Pages;

/// <summary>
/// The pages' text, from <c>Text.resx</c> and its translations. A key is the English text, and stands in for a missing one.
/// </summary>
public sealed class Text : IStringLocalizer<Text>
{
    private static readonly ResourceManager Resources = new(typeof(Text));

    public LocalizedString this[string name] =>
        Resources.GetString(ResourceName(name), CultureInfo.CurrentUICulture) is { } text ? new(name, text) : new(name, name, true);

    public LocalizedString this[string name, params object[] arguments] =>
        new(name, string.Format(CultureInfo.CurrentCulture, this[name].Value, arguments));

    /// <summary>The languages that a translation was built for.</summary>
    public static IEnumerable<CultureInfo> Translations() => CultureInfo.GetCultures(CultureTypes.AllCultures).Where(culture =>
        culture.Name.Length > 0
        && Directory.Exists(Path.Combine(AppContext.BaseDirectory, culture.Name))
        && Resources.GetResourceSet(culture, createIfNotExists: true, tryParents: false) is not null);

    /// <summary>The build takes names that differ only in case for one name, and "Failed" and "failed" are two texts.</summary>
    public static string ResourceName(string key) => key is [var first, ..] && char.IsLower(first) ? $"…{key}" : key;

    public IEnumerable<LocalizedString> GetAllStrings(bool includeParentCultures) =>
        Resources.GetResourceSet(CultureInfo.InvariantCulture, createIfNotExists: true, tryParents: true)?
            .Cast<System.Collections.DictionaryEntry>().Select(resource => this[$"{resource.Value}"]) ?? [];
}
