using OpenMcdf;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>Tells workbooks apart, and from the other things that come in the same two containers.</summary>
internal static class WorkbookFormat
{
    public const string Xls = "xls";
    public const string Xlsx = "xlsx";
    public const string Xlsb = "xlsb";
    public const string OpenDocument = "ods";
    public const string HasPassword = "The workbook has a password. Save a copy without one.";

    /// <summary>Its format, and its length once it is unpacked.</summary>
    public static (string Name, long Length) Of(Stream file, TableLimits limits)
    {
        if (!FileSignature.IsZip(file))
            return (OfCompound(file), file.Length);
        using var package = new ZipPackage(file);
        return (OfZip(package, limits), (long)package.UnpackedLength);
    }

    private static string OfZip(ZipPackage package, TableLimits limits)
    {
        // An entry is never inflated past its stated length, so the directory alone settles this.
        if (package.UnpackedLength > limits.UnpackedBytes)
            throw TableRefusedException.TooLarge(
                Invariant($"The workbook unpacks to more than the limit of {limits.UnpackedBytes} bytes. ")
                    + "Save the sheet as CSV."
            );
        if (package.Has("xl/workbook.bin"))
            return Xlsb;
        if (package.Has("xl/"))
            return Xlsx;
        if (package.Has("content.xml"))
            return OpenDocument;

        var kind =
            package.Has("word/") ? "a Word document"
            : package.Has("ppt/") ? "a PowerPoint presentation"
            : package.Has("Index/Document.iwa") ? "an Apple Numbers or Pages document"
            : "a ZIP archive";
        throw FileSignature.Refuse(kind);
    }

    private static string OfCompound(Stream file)
    {
        using var storage = RootStorage.Open(file, StorageModeFlags.LeaveOpen);
        if (storage.ContainsEntry("Workbook") || storage.ContainsEntry("Book"))
            return Xls;
        if (storage.ContainsEntry("EncryptedPackage"))
            throw TableRefusedException.Unreadable(HasPassword);
        throw FileSignature.Refuse(
            storage.ContainsEntry("WordDocument") ? "a Word document" : "an Office document other than a workbook"
        );
    }
}
