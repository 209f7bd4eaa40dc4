using FleetReliability.Analysis;

namespace FleetReliability.Domain;

/// <summary>The request is well formed, but contradicts what is stored.</summary>
public sealed class ConflictException(string message) : InputException(message);

/// <summary>The request names something that is not there.</summary>
public sealed class NotFoundException(string message) : InputException(message);
