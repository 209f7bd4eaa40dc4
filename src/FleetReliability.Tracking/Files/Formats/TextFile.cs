using System.Text;
using FleetReliability.Analysis;

namespace FleetReliability.Tracking.Files.Formats;

/// <summary>A file whose encoding is settled.</summary>
internal sealed record TextFile(InputFile File, Encoding Encoding)
{
    public string Name => File.Name;

    public TextCursor Open() => new(this);
}

/// <summary>Reads a text file forwards, a character or a run of characters at a time.</summary>
internal sealed class TextCursor : IDisposable
{
    public const int End = -1;

    private const int BufferLength = 32 * 1024;

    private readonly TextFile file;
    private readonly StreamReader reader;
    private readonly char[] buffer = new char[BufferLength];
    private int position;
    private int length;

    public TextCursor(TextFile file)
    {
        this.file = file;
        reader = new StreamReader(file.File.Open(), file.Encoding, detectEncodingFromByteOrderMarks: false, BufferLength);
    }

    /// <summary>What is buffered from here on, which is empty only at the end of the file.</summary>
    public ReadOnlySpan<char> Ahead => position < length || Fill() ? buffer.AsSpan(position, length - position) : [];

    public int Peek() => position < length || Fill() ? buffer[position] : End;

    public void Skip(int count = 1) => position += count;

    public bool Take(char letter)
    {
        var found = Peek() == letter;
        position += found ? 1 : 0;
        return found;
    }

    public bool TakeLineEnd() => Take('\r') | Take('\n');

    /// <summary>The text up to the next of three characters or the end of the file. Null if that is more than the limit away.</summary>
    public string? TakeUntil(char first, char second, char third, int limit)
    {
        var taken = "";
        while (taken.Length <= limit)
        {
            var ahead = Ahead;
            var stop = ahead.IndexOfAny(first, second, third);
            var run = stop < 0 ? ahead : ahead[..stop];
            taken = string.Concat(taken, run);
            position += run.Length;
            if (stop >= 0 || ahead.IsEmpty)
            {
                break;
            }
        }

        return taken.Length <= limit ? taken : null;
    }

    public void Dispose() => reader.Dispose();

    private bool Fill()
    {
        try
        {
            (position, length) = (0, reader.Read(buffer));
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(
                file.Name, $"is not valid {file.Encoding.WebName} text: it is damaged, cut off or in another encoding");
        }

        return !buffer.AsSpan(0, length).Contains('\0')
            ? length > 0
            : throw new InputException(
                file.Name, "holds NUL characters, so it is damaged or not a table. Use CSV, xlsx, xls or JSON Lines");
    }
}
