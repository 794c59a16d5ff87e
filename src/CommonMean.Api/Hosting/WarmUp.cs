using System.Text;
using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Writing;
using CommonMean.Reports.Items;
using CommonMean.Reports.Registry;
using CommonMean.Tables;
using CommonMean.Tables.Pooling;

namespace CommonMean.Api.Hosting;

/// <summary>
/// Works through made-up data on a spare core. The runtime compiles and optimises code only as it is used, which would
/// otherwise make the first real table take much longer than later ones. The benchmark fast-paths measures the gain.
/// </summary>
internal static class WarmUp
{
    // Few enough to need no temporary file.
    private const int Rows = 20_000;
    private const int Passes = 8;

    /// <summary>Lets the reader and the methods be compiled while the command line is still busy with its flags.</summary>
    public static void BeginForCommand() =>
        InBackground(() =>
        {
            var options = new TableOptions { Limits = TableQuery.LimitsOf(new InputLimits()) };
            TableReader.Read(Table(rows: 10), options, CancellationToken.None).Dispose();
            var set = MeasurementSet.Create([new(15.0, 0.8), new(14.4, 1.2), new(11.3, 1.1)]).Value;
            _ = EstimatorService.Analyze(set, AnalysisOptions.Default).Value.Result.Text;
        });

    /// <param name="tables">The service that the routes use.</param>
    /// <param name="stop">Ends it early, when real work arrives.</param>
    public static void BeginForService(TableService tables, CancellationToken stop) =>
        InBackground(() =>
        {
            var file = Table(Rows);
            for (var pass = 0; pass < Passes && !stop.IsCancellationRequested; pass++)
                Analyze(
                    tables,
                    file,
                    pass % 2 == 0
                        ? new CsvItems(new(QuestionViews.Of(AnalysisQuestion.Instance), new CsvQuery()))
                        : new JsonLineItems()
                );
        });

    private static void InBackground(Action work) => new Thread(work.Invoke) { IsBackground = true }.Start();

    private static void Analyze(TableService tables, Stream file, ItemFormat format)
    {
        var work = Work.Unlimited(CancellationToken.None);
        var options = new AnalysisOptionsRequest { Methods = [], PerMeasurement = false };
        var output = new SegmentBuffer();
        try
        {
            using var table = tables.Open(
                new TableInput([new NamedFile(Name: null, file)], new TableQuery(), options),
                work.Cancellation
            );
            var sets = tables.Split(new Inquiry(AnalysisQuestion.Instance), table, work);
            format.Write(sets.Select((set, index) => set.Answer(index, work)), output.Writer);
        }
        catch (ProblemException)
        {
            // The operator's limits may refuse the table.
        }

        output.Finish();
        output.Release();
    }

    private static MemoryStream Table(int rows)
    {
        var random = new Random(1);
        var text = new StringBuilder("measurand,lab,value,uncertainty\n");
        for (var row = 0; row < rows; row++)
            text.Append(
                Invariant(
                    $"q{row / 5},lab {row % 5},{12 + 3.5 * random.NextDouble():F3},{0.5 + random.NextDouble():F2}\n"
                )
            );
        return new MemoryStream(Encoding.UTF8.GetBytes(text.ToString()));
    }
}
