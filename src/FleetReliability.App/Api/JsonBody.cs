using FleetReliability.Tracking.Files;

namespace FleetReliability.App.Api;

internal static class JsonBody
{
    /// <summary>Reads a request's body as strictly as a model file: an unknown or ill-typed field is refused by name.</summary>
    public static async Task<T> ReadBodyAsync<T>(this HttpRequest request)
    {
        if (!request.HasJsonContentType())
        {
            throw new BadHttpRequestException("Send the body as Content-Type: application/json.", StatusCodes.Status415UnsupportedMediaType);
        }

        using var reader = new StreamReader(request.Body, leaveOpen: true);
        return JsonFile.Parse<T>(await reader.ReadToEndAsync(request.HttpContext.RequestAborted), "body");
    }
}
