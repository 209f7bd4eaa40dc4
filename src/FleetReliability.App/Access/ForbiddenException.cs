using FleetReliability.Analysis;

namespace FleetReliability.App.Access;

/// <summary>The viewer's role or unit does not reach what was asked for. A route answers 403.</summary>
public sealed class ForbiddenException(string message) : InputException(message);
