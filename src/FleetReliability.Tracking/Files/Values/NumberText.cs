using System.Globalization;
using System.Text.RegularExpressions;

namespace FleetReliability.Tracking.Files.Values;

/// <summary>
/// What a text means where the decimal mark is a point, and where it is a comma; null where it is no number. Groups have exactly
/// three digits, so 9,99 has one meaning and 9,999 has two.
/// </summary>
internal readonly partial record struct NumberText(double? WithPoint, double? WithComma)
{
    public static NumberText Parse(string text)
    {
        var plain = UserText.Plain(text).Replace('\u2212', '-');
        return new(PointStyle().IsMatch(plain) ? Value(plain, '.') : null, CommaStyle().IsMatch(plain) ? Value(plain, ',') : null);
    }

    private static double? Value(string text, char mark)
    {
        var digits = text.Length <= 64 ? stackalloc char[text.Length] : new char[text.Length];
        var length = 0;
        foreach (var letter in text)
        {
            if (letter == mark || char.IsAsciiLetterOrDigit(letter) || letter is '-' or '+')
            {
                digits[length++] = letter == mark ? '.' : letter;
            }
        }

        var value = double.Parse(digits[..length], NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : null;
    }

    [GeneratedRegex(@"^[-+]?(([0-9]+|[1-9][0-9]{0,2}((,[0-9]{3})+|([ '’][0-9]{3})+))(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?\z")]
    private static partial Regex PointStyle();

    [GeneratedRegex(@"^[-+]?(([0-9]+|[1-9][0-9]{0,2}((\.[0-9]{3})+|([ '’][0-9]{3})+))(,[0-9]*)?|,[0-9]+)([eE][-+]?[0-9]+)?\z")]
    private static partial Regex CommaStyle();
}
