namespace FleetReliability.Tracking.Files.Values;

/// <summary>Times of day: 8:30, 08.30, 0830, 8:30:15.25, 8 PM or 24:00, each with or without an offset.</summary>
internal static class ClockText
{
    private const int FractionDigits = 7;
    private const int MaxOffsetHours = 14;

    private static readonly string[] Morning = ["am", "a.m.", "a.m", "a. m."];
    private static readonly string[] Afternoon = ["pm", "p.m.", "p.m", "p. m."];
    private static readonly string[] Universal = ["Z", "UTC", "GMT"];

    /// <summary>A text that holds a time of day and nothing else.</summary>
    public static WrittenClock? Parse(string text)
    {
        var scanner = new TextScanner(UserText.Plain(text));
        return Take(ref scanner) is { } clock && scanner.AtEnd ? clock : null;
    }

    public static WrittenClock? Take(ref TextScanner text)
    {
        var isCompact = text.Digits is 4 or 6;
        if (!isCompact && text.Digits is not (1 or 2))
        {
            return null;
        }

        var hour = text.TakeNumber(isCompact ? 2 : text.Digits);
        var minute = TakePart(ref text, isCompact);
        var second = minute is null ? null : TakePart(ref text, isCompact);
        var fraction = second is null ? 0 : TakeFraction(ref text);
        text.Skip(" ");
        var isMorning = text.TakeAny(Morning);
        if (isMorning || text.TakeAny(Afternoon))
        {
            if (hour > 12 || (hour == 0 && !isMorning))
            {
                return null;
            }

            hour = (hour % 12) + (isMorning ? 0 : 12);
        }
        else if (minute is null)
        {
            return null;
        }

        var time = new TimeSpan(hour, minute ?? 0, second ?? 0) + TimeSpan.FromTicks(fraction);
        var isValid = TakeOffset(ref text, out var offset) && !(minute > 59) && !(second > 59) && time <= TimeSpan.FromDays(1);
        return isValid ? new WrittenClock(time, offset) : null;
    }

    private static int? TakePart(ref TextScanner text, bool isCompact)
    {
        var ahead = text;
        if (isCompact ? ahead.Digits < 2 : !(ahead.Take(':') || ahead.Take('.')) || ahead.Digits != 2)
        {
            return null;
        }

        text = ahead;
        return text.TakeNumber(2);
    }

    private static int TakeFraction(ref TextScanner text)
    {
        if (!char.IsAsciiDigit(text.At(1)) || !(text.Take('.') || text.Take(',')))
        {
            return 0;
        }

        var digits = Math.Min(text.Digits, FractionDigits);
        var ticks = text.TakeNumber(digits) * (int)Math.Pow(10, FractionDigits - digits);
        text.TakeNumber(text.Digits);
        return ticks;
    }

    /// <returns>False if an offset begins and is not valid.</returns>
    private static bool TakeOffset(ref TextScanner text, out TimeSpan? offset)
    {
        text.Skip(" ");
        offset = text.TakeAny(Universal) ? TimeSpan.Zero : null;
        text.Skip(" ");
        var sign = text.Take('+') ? 1 : text.Take('-') || text.Take('\u2212') ? -1 : 0;
        if (sign == 0)
        {
            return true;
        }

        var isCompact = text.Digits == 4;
        if (!isCompact && text.Digits is not (1 or 2))
        {
            return false;
        }

        var hours = text.TakeNumber(isCompact ? 2 : text.Digits);
        var minutes = TakePart(ref text, isCompact) ?? 0;
        offset = sign * new TimeSpan(hours, minutes, 0);
        return hours <= MaxOffsetHours && minutes < 60;
    }
}
