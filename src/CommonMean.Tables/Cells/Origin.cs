namespace CommonMean.Tables.Cells;

/// <summary>
/// The file and the sheet that a row comes from. A parameter names them as the columns @file and @sheet.
/// </summary>
/// <param name="File">The file's name or path as the caller gave it, if it has one.</param>
/// <param name="Sheet">The sheet of a workbook.</param>
internal sealed record Origin(string? File, string? Sheet)
{
    public const string FileHeader = "@file";
    public const string SheetHeader = "@sheet";

    /// <summary>They stand after the last column that a file may have.</summary>
    public const int FileColumn = Row.MaxColumns;

    public const int SheetColumn = FileColumn + 1;

    private readonly Cell file = Cell.Of(WithoutFolderAndEnding(File ?? ""));
    private readonly Cell sheet = Cell.Of(Sheet ?? "");

    public Cell this[int column] =>
        column switch
        {
            FileColumn => file,
            SheetColumn => sheet,
            _ => Cell.Empty,
        };

    /// <summary>Its name in messages, such as "file 'a.xlsx', sheet 'Pb'".</summary>
    public override string ToString()
    {
        // The end of a long path tells files apart.
        const int MaxLength = 80;
        var path = File is { Length: > MaxLength }
            ? $"…{string.Concat(File.EnumerateRunes().TakeLast(MaxLength))}"
            : File;
        string?[] parts = [path is null ? null : $"file '{path}'", Sheet is null ? null : $"sheet {sheet.Quoted}"];
        return string.Join(", ", parts.OfType<string>());
    }

    // A client on Windows may send its own kind of path.
    private static string WithoutFolderAndEnding(string path)
    {
        var name = path[(path.LastIndexOfAny(['/', '\\']) + 1)..];
        if (name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
            name = name[..^".gz".Length];
        return name.LastIndexOf('.') is > 0 and var point ? name[..point] : name;
    }
}
