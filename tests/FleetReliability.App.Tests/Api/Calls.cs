using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace FleetReliability.App.Tests.Api;

/// <summary>Short ways to call the API and to say what must come back.</summary>
internal static class Calls
{
    public static async Task<JsonElement> OkAsync(this Task<HttpResponseMessage> call)
    {
        using var response = await call;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == HttpStatusCode.OK, $"{(int)response.StatusCode}: {body}");
        return JsonElement.Parse(body);
    }

    /// <summary>The answer must be a problem document with this status, whose detail has these words.</summary>
    public static async Task RefusedAsync(this Task<HttpResponseMessage> call, int status, string words = "")
    {
        using var response = await call;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True((int)response.StatusCode == status, $"{(int)response.StatusCode}: {body}");
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        Assert.Contains(words, JsonElement.Parse(body).Text("detail") ?? "", StringComparison.Ordinal);
    }

    public static Task<HttpResponseMessage> LogAsync(this HttpClient client, params object[] entries) =>
        client.PostAsJsonAsync("/api/events", entries);

    public static async Task<List<JsonElement>> ItemsAsync(this HttpClient client, string path) =>
        [.. (await client.GetAsync(path).OkAsync()).GetProperty("items").EnumerateArray()];

    /// <summary>The value at a path such as <c>entry.id</c>, as text; null if there is none.</summary>
    public static string? Text(this JsonElement json, string path) =>
        path.Split('.').All(name => json.TryGetProperty(name, out json)) && json.ValueKind != JsonValueKind.Null ? json.ToString() : null;
}
