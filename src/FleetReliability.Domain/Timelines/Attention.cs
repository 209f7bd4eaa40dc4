using FleetReliability.Domain.Entries;

namespace FleetReliability.Domain.Timelines;

/// <summary>An entry that does not fit the others yet. It is kept, since its other half may still come.</summary>
public sealed record Attention(Entry Entry, string Reason);
