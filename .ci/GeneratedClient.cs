// Compiled by check_client.py against the client that Kiota generates.
using Generated;
using Generated.Models;
using Microsoft.Kiota.Abstractions;
using Microsoft.Kiota.Abstractions.Authentication;
using Microsoft.Kiota.Bundle;

var adapter = new DefaultRequestAdapter(new AnonymousAuthenticationProvider()) { BaseUrl = "BASE_URL" };
var api = new ApiClient(adapter).V1;
List<MeasurementRequest> oort =
[
    .. new[] { (15.0, 0.8), (14.4, 1.2), (11.3, 1.1), (14.8, 0.8), (14.5, 1.5) }.Select(m => new MeasurementRequest
    {
        Value = m.Item1,
        Uncertainty = m.Item2,
    }),
];
var set = new AnalysisRequest
{
    Measurements = oort,
    Options = new() { Methods = ["median", "reml"], Rounding = AnalysisOptionsRequest_rounding.Gum },
};
var form = new MultipartBody();
form.AddOrReplacePart(
    "file",
    "text/plain",
    string.Join('\n', oort.Select(m => $"{m.Value} {m.Uncertainty}")),
    "oort.txt"
);

Console.WriteLine($"analysis {(await api.CommonMean.PostAsync(set))!.Result!.Text}");
Console.WriteLine($"methods {(await api.Methods.GetAsync())!.Count}");
Console.WriteLine($"batch {(await api.CommonMean.Batch.PostAsync([set]))![0].Analysis!.Result!.Text}");
Console.WriteLine($"table {(await api.CommonMean.Table.PostAsync(form))!.Results![0].Analysis!.Result!.Text}");
Console.WriteLine($"left out {(await api.Outliers.PostAsync(new() { Measurements = oort }))!.LeaveOneOut!.Count}");
Console.WriteLine($"compared {(await api.Equivalence.PostAsync(new() { Measurements = oort }))!.Unilateral!.Count}");
Console.WriteLine($"scenarios {(await api.Coverage.PostAsync(new() { Measurements = oort }))!.Scenarios!.Count}");
try
{
    await api.CommonMean.PostAsync(new() { Measurements = [new() { Value = 1, Uncertainty = -1 }] });
}
catch (Problem problem)
{
    Console.WriteLine($"refused {problem.Status} {problem.Errors!.AdditionalData.Keys.Single()}");
}
