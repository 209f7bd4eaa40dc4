namespace FleetReliability.Tracking.Files.Values;

/// <summary>Takes numbers, words and marks off the front of a short text. A copy remembers the place.</summary>
internal ref struct TextScanner(ReadOnlySpan<char> text)
{
    private const int MaxDigits = 9;

    private ReadOnlySpan<char> rest = text;

    public readonly bool AtEnd => rest.IsEmpty;

    public readonly char Next => rest.IsEmpty ? '\0' : rest[0];

    /// <summary>How many digits come next.</summary>
    public readonly int Digits => rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : rest.Length;

    public readonly char At(int index) => index < rest.Length ? rest[index] : '\0';

    public bool Take(char mark)
    {
        var found = !rest.IsEmpty && rest[0] == mark;
        rest = found ? rest[1..] : rest;
        return found;
    }

    /// <summary>Takes the word, in any case, unless it is only the start of a longer one.</summary>
    public bool Take(string word)
    {
        var found = rest.StartsWith(word, StringComparison.OrdinalIgnoreCase) && !char.IsLetter(At(word.Length));
        rest = found ? rest[word.Length..] : rest;
        return found;
    }

    public bool TakeAny(string[] words)
    {
        foreach (var word in char.IsLetter(Next) ? words : [])
        {
            if (Take(word))
            {
                return true;
            }
        }

        return false;
    }

    public void Skip(ReadOnlySpan<char> marks) => rest = rest.TrimStart(marks);

    /// <summary>The value of that many digits, which the caller has seen to be there. Those after the ninth are dropped.</summary>
    public int TakeNumber(int digits)
    {
        var value = 0;
        foreach (var digit in rest[..Math.Min(digits, MaxDigits)])
        {
            value = (value * 10) + (digit - '0');
        }

        rest = rest[digits..];
        return value;
    }

    public ReadOnlySpan<char> TakeWord()
    {
        var length = 0;
        while (char.IsLetter(At(length)))
        {
            length++;
        }

        var word = rest[..length];
        rest = rest[length..];
        return word;
    }
}
