using System.Text.Json;
using CommonMean.Application.Files;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Tables;

namespace CommonMean.Application.Questions;

/// <summary>How much of an answer the output needs.</summary>
internal enum Detail
{
    /// <summary>What the request's options ask for.</summary>
    AsAsked,

    /// <summary>Nothing about single measurements, where that saves work.</summary>
    Summary,

    /// <summary>The figures of each measurement, whatever the options ask for.</summary>
    EachMeasurement,

    /// <summary>The same, and nothing that a figure leaves out.</summary>
    Figure,
}

internal static class DetailExtensions
{
    /// <param name="detail">What the output needs.</param>
    /// <param name="asked">Whether the request's options ask for each measurement.</param>
    public static bool ListsMeasurements(this Detail detail, bool asked) =>
        detail == Detail.AsAsked ? asked : detail != Detail.Summary;
}

/// <summary>Where a question's section stands to the common mean of a report's set.</summary>
internal enum ReportPlace
{
    AfterMean,
    BeforeMean,

    /// <summary>Its measurements are of several quantities, so their common mean would mean nothing.</summary>
    InsteadOfMean,
}

/// <summary>
/// Something that can be asked about measurements. The routes, the verb, batches, tables and reports know it only
/// through this class.
/// </summary>
/// <param name="name">The member that holds its answer in an item, and its options in a report's request.</param>
internal abstract class Question(string name)
{
    // Correlations and rejection cost up to n³ before any method runs. Up to here that is about a millisecond.
    private const int QuickToPrepare = 40;

    public string Name => name;

    public abstract Type RequestType { get; }

    public abstract Type OptionsType { get; }

    public abstract Type AnswerType { get; }

    /// <summary>The options that are the same as in the analysis of a report's set, unless they are given.</summary>
    public virtual IEnumerable<string> SharedWithAnalysis =>
        [nameof(SetOptionsRequest.ConsistencyLevel), nameof(SetOptionsRequest.Expand)];

    /// <summary>Where its section stands in a report.</summary>
    public virtual ReportPlace PlaceInReport => ReportPlace.AfterMean;

    public abstract SetRequest NewRequest();

    /// <summary>Whether this answer shows that the set's common mean is not what to publish. It then leads a report.</summary>
    public virtual bool SetsMeanAside(Answered answered) => false;

    /// <summary>What it needs of every measurement, under these options.</summary>
    public virtual MeasurementRole Needs(SetOptionsRequest options) => MeasurementRole.None;

    public SetOptionsRequest NewOptions() => NewRequest().OwnOptions();

    public virtual SetRequest RequestOf(TableSet rows, OpenTable table) => table.Fill(NewRequest(), rows);

    /// <summary>Whether it takes long before any method can count its work. The request is not yet checked.</summary>
    public virtual bool IsCostly(SetRequest request) =>
        request.Count() > QuickToPrepare && (request.HasCorrelations() || request.GivenOptions()?.Reject is not null);

    /// <summary>Checks the measurements as a whole. Null if there are faults, found here or before.</summary>
    public abstract CheckedInput? Check(CheckedInput measured, Faults faults, CancellationToken cancellation);

    /// <summary>Null if the question does not apply to the input; the faults then say why.</summary>
    public abstract Answered? Answer(CheckedInput input, Detail detail, Faults faults, Work work);

    public virtual void WriteJson(Answered answered, Utf8JsonWriter json) =>
        JsonSerializer.Serialize(json, answered.Value, AnswerType, WireJson.Options);

    /// <summary>As a section of a report: fills the options that follow the methods of the set's analysis.</summary>
    public virtual void Follow(SetOptionsRequest section, Method? headline, IEnumerable<Method> methods) { }

    /// <summary>The method whose result leads a report that is written round this answer, if it has one.</summary>
    public virtual Method? HeadlineOf(SetOptionsRequest options) => null;

    /// <summary>The pairs of measurements that its answer lists. A report limits their sum.</summary>
    public virtual long PairsIn(SetOptionsRequest options, int measurements) => 0;
}
