using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace CommonMean.Tables.Sources.Catalogues;

/// <summary>The delimiter and the units that the YAML header of an ECSV file states.</summary>
/// <remarks>It takes the parser's events, since a tree could be made deep or, through aliases, very large.</remarks>
internal sealed class EcsvHeader(IParser parser, CancellationToken cancellation)
{
    private const int MaxDepth = 64;

    private readonly Dictionary<AnchorName, string> anchored = [];
    private bool hasColumns;

    public char Delimiter { get; private set; } = ' ';

    /// <summary>By the names of their columns.</summary>
    public Dictionary<string, string> Units { get; } = [];

    public static EcsvHeader Parse(string yaml, CancellationToken cancellation)
    {
        var header = new EcsvHeader(new Parser(new StringReader(yaml)), cancellation);
        try
        {
            header.ReadDocument();
        }
        catch (Exception exception) when (exception is not (TableRefusedException or OperationCanceledException))
        {
            // The library meets some faults with exceptions of other types than its own.
            // Remarks that were typed in by hand below the columns are often no valid YAML, and change no number.
            if (!header.hasColumns)
                throw TableRefusedException.Unreadable(
                    Invariant(
                        $"The ECSV header is not valid YAML near row {(exception as YamlException)?.Start.Line ?? 1}. "
                    ) + "Correct it, so that it lists the columns under datatype."
                );
        }

        return header;
    }

    private void ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            return;
        parser.Consume<MappingStart>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = TakeValue();
            if (key == "datatype" && parser.TryConsume<SequenceStart>(out _))
                ReadColumns();
            else if (TakeValue() is var value && key == "delimiter")
                Delimiter = value is [' ' or ',' or '\t' or ';' or '|'] ? value[0] : throw BadDelimiter();
        }
    }

    private static TableRefusedException BadDelimiter() =>
        TableRefusedException.Unreadable("The ECSV header has a delimiter that is not known. Use a space or a comma.");

    private void ReadColumns()
    {
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            parser.Consume<MappingStart>();
            string? name = null;
            string? unit = null;
            while (!parser.TryConsume<MappingEnd>(out _))
            {
                var (key, value) = (TakeValue(), TakeValue());
                name = key == "name" ? value : name;
                unit = key == "unit" ? value : unit;
            }

            if (name is not null && unit is not (null or "null" or "~"))
                Units[name] = unit;
        }

        hasColumns = true;
    }

    // Passes over a whole value, and gives it if it is a single text.
    private string? TakeValue()
    {
        var first = parser.Consume<ParsingEvent>();
        var depth = 0;
        for (var next = first; ; next = parser.Consume<ParsingEvent>())
        {
            cancellation.ThrowIfCancellationRequested();
            if (next is Scalar { Anchor.IsEmpty: false } scalar)
                anchored[scalar.Anchor] = scalar.Value;
            depth += next.NestingIncrease;
            if (depth > MaxDepth)
                throw TableRefusedException.Unreadable(
                    Invariant($"The ECSV header is nested more than {MaxDepth} deep. Remove its meta.")
                );
            if (depth <= 0)
                return first is AnchorAlias alias ? anchored.GetValueOrDefault(alias.Value) : (first as Scalar)?.Value;
        }
    }
}
