using FleetReliability.Analysis;
using FleetReliability.Tracking.Import.Reading;

namespace FleetReliability.Tracking.Import;

/// <summary>Some rows are bad, and nobody asked to skip them. The message lists them all.</summary>
public sealed class BadRowsException(string fileName, LogFileContents file) : InputException(
    fileName,
    $"{file.Rejected} of {file.Rows} rows are bad, so nothing was stored. Mend them, or use --skip-bad-rows; "
    + $"--bad-rows FILE saves them for mending.{string.Concat(file.Problems.Select(problem => $"\n  {problem}"))}")
{
    public IReadOnlyList<RowProblem> Problems { get; } = file.Problems;
}
