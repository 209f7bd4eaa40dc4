namespace FleetReliability.Analysis;

/// <summary>Input that cannot be used. The message names the place and the cause, and is fit to show to the user.</summary>
public class InputException : Exception
{
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <param name="place">A field, option or row, such as <c>transitions[2].rate</c>.</param>
    /// <param name="cause">What is wrong there.</param>
    public InputException(string place, string cause)
        : base($"{place}: {cause}")
    {
    }
}
