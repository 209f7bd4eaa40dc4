namespace FleetReliability.App.Pages.Parts;

/// <summary>How something stands. Each has an icon as well as a colour, and goes with words.</summary>
public enum Tone
{
    Plain,
    Good,
    Warn,
    Bad,
}
