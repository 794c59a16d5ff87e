using CommonMean.Application.Problems;
using CommonMean.Tables.Pooling;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace CommonMean.Api.Http;

/// <summary>The files of a table request: the body itself, or the parts of a multipart form.</summary>
internal static class UploadedFiles
{
    private const string Remedy =
        "Send a form with one part named file, as in curl -F file=@results.csv, and put options in the query.";

    public static async Task<List<NamedFile>> ReadAsync(HttpContext http, BodyLimit limit)
    {
        // The whole body is taken in first, so that an IOException below means a broken form and not a lost connection.
        var body = await RequestBody.ReceiveAsync(http, limit);
        var type = http.Request.GetTypedHeaders().ContentType;
        var boundary = HeaderUtilities.RemoveQuotes(type?.Boundary ?? "").Value;
        if (
            string.IsNullOrEmpty(boundary)
            || !type!.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase)
        )
            return [new NamedFile(Name: null, body, CharsetOf(http.Request.ContentType))];

        return Admission.SlotOf(http) is null
            ? await ReadFormAsync(http, body, boundary, limit)
            : await Admission.RunAsync(() => ReadFormAsync(http, body, boundary, limit));
    }

    private static async Task<List<NamedFile>> ReadFormAsync(
        HttpContext http,
        Stream body,
        string boundary,
        BodyLimit limit
    )
    {
        try
        {
            var reader = new MultipartReader(boundary, body, 1 << 16);
            List<NamedFile> files = [];
            while (await reader.ReadNextSectionAsync(http.RequestAborted) is { } section)
            {
                // Ignoring a part would silently drop an option such as coverageFactor.
                var disposition = section.GetContentDispositionHeader();
                var name = HeaderUtilities.RemoveQuotes(disposition?.Name ?? "").Value ?? "";
                if (!name.Equals("file", StringComparison.OrdinalIgnoreCase))
                    throw Refusal($"The form has a part '{Faults.Shorten(name)}' that would not be used.");
                if (files.Count == PoolReader.MaxMembers)
                    throw TooManyFiles();
                var content = await RequestBody.SpoolAsync(http, section.Body, limit);
                files.Add(new NamedFile(FileNameIn(disposition!), content, CharsetOf(section.ContentType)));
            }

            return files.Count > 0 ? files : throw Refusal("The form has no file.");
        }
        catch (Exception exception) when (exception is IOException or InvalidDataException or ArgumentException)
        {
            throw Refusal("The form is broken or cut short.");
        }
    }

    private static ProblemException TooManyFiles() =>
        new(Problem.TooLarge(Invariant($"The form has more than {PoolReader.MaxMembers} files. Join some of them.")));

    private static string? FileNameIn(ContentDispositionHeaderValue part) =>
        HeaderUtilities.RemoveQuotes(part.FileNameStar.HasValue ? part.FileNameStar : part.FileName).Value;

    private static string? CharsetOf(string? contentType) =>
        MediaTypeHeaderValue.TryParse(contentType, out var type)
            ? HeaderUtilities.RemoveQuotes(type.Charset).Value
            : null;

    private static ProblemException Refusal(string what) =>
        new(Problem.BadInput([new Complaint(FaultCodes.UnreadableFile, "file", $"{what} {Remedy}", NamesPlace: true)]));
}
