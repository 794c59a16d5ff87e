using CommonMean.Application.Problems;

namespace CommonMean.Application.Sets;

/// <summary>
/// Where each measurement of one set came from. Answers, warnings and faults all ask it, so a row has one number.
/// </summary>
internal class Places(SetRequest? request)
{
    /// <summary>What is in doubt about the file that the set came from.</summary>
    public virtual IReadOnlyList<WarningResponse> Doubts => [];

    /// <summary>The rows of that file that belong to the set, but were not used.</summary>
    public virtual IReadOnlyList<WarningResponse> SkippedRows => [];

    /// <summary>Whether its options were given for every set of a file, and not for it alone.</summary>
    public virtual bool SharesOptions => false;

    public virtual int? RowOf(int index) => MeasurementAt(index)?.Row;

    public virtual string? FileOf(int index) => MeasurementAt(index)?.File;

    public virtual string? IdOf(int index) => MeasurementAt(index)?.Id;

    /// <summary>The ids of these measurements, or null unless each has one.</summary>
    public string[]? IdsOf(IReadOnlyList<int> indices)
    {
        var ids = new string[indices.Count];
        for (var i = 0; i < ids.Length; i++)
        {
            if (IdOf(indices[i]) is not { } id)
                return null;
            ids[i] = id;
        }

        return ids;
    }

    /// <summary>The rows of these measurements, or null unless each has one.</summary>
    public int[]? RowsOf(IReadOnlyList<int> indices)
    {
        var rows = new int[indices.Count];
        for (var i = 0; i < rows.Length; i++)
        {
            if (RowOf(indices[i]) is not { } row)
                return null;
            rows[i] = row;
        }

        return rows;
    }

    /// <summary>Its place for a program's author: its row, or else its JSON path.</summary>
    public string PathOf(int index) => RowText(index) ?? Place.OfMeasurement(index).ToString();

    /// <summary>Its place for a reader: its row, or else its number from 1.</summary>
    public string NumberOf(int index) => RowText(index) ?? Invariant($"No. {index + 1}");

    /// <summary>Its label, or else its place for a reader.</summary>
    public string NameOf(int index) =>
        LabelOf(index) is { } label && !string.IsNullOrWhiteSpace(label) ? label : NumberOf(index);

    /// <summary>The library's warnings, between those about the file.</summary>
    public WarningResponse[] WarningsWith(IReadOnlyList<Warning> warnings)
    {
        var own = Describe(warnings);
        return Doubts.Count + SkippedRows.Count == 0 ? own : [.. Doubts, .. own, .. SkippedRows];
    }

    public WarningResponse[] Describe(IReadOnlyList<Warning> warnings) =>
        warnings.Count == 0 ? [] : [.. warnings.Select(Describe)];

    public virtual Problem ProblemOf(Faults faults) => Problem.BadInput(faults.All.Select(Locate));

    protected virtual string? LabelOf(int index) => MeasurementAt(index)?.Label;

    protected virtual Complaint Locate(CodedFault found)
    {
        var measurement = found.Fault.Place.Measurement is { } index ? MeasurementAt(index) : null;
        return Complaint.AtPath(found) with
        {
            Message = found.Fault.Describe(PathOf),
            Row = measurement?.Row,
            File = measurement?.File,
        };
    }

    private WarningResponse Describe(Warning warning)
    {
        var about = warning.Measurements;
        if (about.Count == 0)
            return new(warning.Code, warning.Message) { Source = warning };
        var rows = RowsOf(about);
        return new(warning.Code, Message: null!, about, rows, Ids: IdsOf(about))
        {
            Source = warning,
            Wording = () => rows is null ? warning.Message : warning.Describe(PathOf),
        };
    }

    private string? RowText(int index) =>
        (RowOf(index), FileOf(index)) switch
        {
            ({ } row, { } file) => Invariant($"row {row} of '{file}'"),
            ({ } row, null) => Invariant($"row {row}"),
            _ => null,
        };

    private MeasurementRequest? MeasurementAt(int index) =>
        request?.Measurements is { } all && index < all.Count ? all[index] : null;
}
