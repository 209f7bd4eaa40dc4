using FleetReliability.Analysis;
using FleetReliability.App.Output;
using FleetReliability.Tracking.Export;
using FleetReliability.Tracking.Files;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.App.Api;

/// <summary>Answers that are files.</summary>
internal static class Downloads
{
    private const string FormatParameter = "format";

    /// <summary>Null when none is asked for.</summary>
    public static TableFormat? Format(string? word) => word?.Trim().ToLowerInvariant() switch
    {
        null or "" => null,
        "csv" => TableFormat.Csv,
        "xlsx" => TableFormat.Xlsx,
        "json" => TableFormat.Json,
        "jsonl" => TableFormat.Jsonl,
        _ => throw new InputException(FormatParameter, $"'{word}' is not csv, xlsx, json or jsonl"),
    };

    public static PushStreamHttpResult File(string name, TableFormat format, Func<Stream, Task> write)
    {
        var mediaType = format switch
        {
            TableFormat.Csv => "text/csv; charset=utf-8",
            TableFormat.Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            TableFormat.Json => "application/json; charset=utf-8",
            _ => "application/x-ndjson; charset=utf-8",
        };
        return TypedResults.Stream(write, mediaType, $"{name}.{format.ToString().ToLowerInvariant()}");
    }

    /// <summary>An endpoint filter: with <c>?format=</c>, whatever a route would answer as JSON comes as a file.</summary>
    public static async ValueTask<object?> OfferAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var http = context.HttpContext;
        if (Format(http.Request.Query[FormatParameter]) is not { } format)
        {
            return await next(context);
        }

        var answer = await next(context);
        var inner = answer is INestedHttpResult nested ? nested.Result : answer;
        var value = inner switch
        {
            IValueHttpResult typed and IStatusCodeHttpResult { StatusCode: null or StatusCodes.Status200OK } => typed.Value,
            IResult => null,
            _ => inner,
        };
        if (value is null)
        {
            return answer;
        }

        var json = Printer.ToJson(value);
        var route = (http.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? "";
        var name = string.Join('-', route.Split('/', StringSplitOptions.RemoveEmptyEntries).Skip(1).Where(part => part[0] != '{'));
        return File(name, format, body => ResultExport.WriteAsync(body, json, format, http.RequestAborted));
    }
}
