using FleetReliability.Analysis;
using FleetReliability.Tracking.Files;
using FleetReliability.Tracking.Import.Reading;
using Microsoft.AspNetCore.Http.Features;

namespace FleetReliability.App.Api;

/// <summary>The file in a request: either the whole body, or the part <c>file</c> of a form that may also have a part <c>map</c>.</summary>
internal sealed record Upload(UploadedFile File, ImportMap? Map) : IDisposable
{
    private const string FilePart = "file";
    private const string MapPart = "map";
    private const int RoomForOtherParts = 4 << 20;

    public static async Task<Upload> ReadAsync(HttpRequest request, string? name)
    {
        var cancellation = request.HttpContext.RequestAborted;
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = TableLimits.MaxFileBytes + RoomForOtherParts;
        }

        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
        {
            return new Upload(await UploadedFile.SaveAsync(request.Body, name, null, cancellation), null);
        }

        var form = await FormAsync(request, cancellation);
        if (form.Keys.Concat(form.Files.Select(part => part.Name)).FirstOrDefault(part => part is not (FilePart or MapPart)) is { } unknown)
        {
            throw new InputException(unknown, $"is not a known part. The form takes '{FilePart}' and '{MapPart}'; options go in the query");
        }

        var file = form.Files.GetFiles(FilePart) is [var only]
            ? only
            : throw new InputException(FilePart, "the form needs one file of this name");
        var map = await MapAsync(form, cancellation);
        await using var content = file.OpenReadStream();
        return new Upload(await UploadedFile.SaveAsync(content, name ?? file.FileName, null, cancellation), map);
    }

    /// <summary>Reads a mapping file as the command does, in whatever encoding it was saved.</summary>
    public static async Task<ImportMap> ReadMapAsync(Stream content, string name, CancellationToken cancellation)
    {
        using var file = await UploadedFile.SaveAsync(content, name, null, cancellation);
        return ImportMap.Parse(JsonFile.ReadText(file.Path, file.Name), file.Name);
    }

    public void Dispose() => File.Dispose();

    private static async Task<IFormCollection> FormAsync(HttpRequest request, CancellationToken cancellation)
    {
        try
        {
            return await request.ReadFormAsync(new FormOptions { MultipartBodyLengthLimit = TableLimits.MaxFileBytes }, cancellation);
        }
        catch (Exception failure) when (failure is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new InputException("body", $"is not a whole multipart form. {failure.Message}");
        }
    }

    private static async Task<ImportMap?> MapAsync(IFormCollection form, CancellationToken cancellation)
    {
        if (form.Files[MapPart] is not { } file)
        {
            return form[MapPart] is [{ } text] ? ImportMap.Parse(text, MapPart) : null;
        }

        await using var content = file.OpenReadStream();
        return await ReadMapAsync(content, MapPart, cancellation);
    }
}
