// Compiled by check_client.py against the client that NSwag generates. That client sends every documented default.
using System.Reflection;
using System.Text;
using Generated;
using Newtonsoft.Json;

var client = new Client("BASE_URL", new HttpClient());

// Each is 2 ± 1 in another form.
MeasurementRequest[] forms =
[
    new() { Value = 2, Uncertainty = 1 },
    new()
    {
        ExactValue = "2",
        Uncertainty = 2,
        CoverageFactor = 2,
    },
    new()
    {
        Value = 2,
        UncertaintyPlus = 1,
        UncertaintyMinus = 1,
    },
    new()
    {
        Value = 2,
        Components = [new() { Name = "a", Uncertainty = 0.6 }, new() { Name = "b", Uncertainty = 0.8 }],
    },
    new()
    {
        Value = 2,
        CoverageFactor = 2,
        Components = [new() { Name = "a", Uncertainty = 2 }],
    },
    new()
    {
        Value = 2,
        Interval = new() { Lower = 0.040036, Upper = 3.959964 },
    },
    new() { Readings = [1, 3] },
];
MeasurementRequest[] others = [new() { Value = 1, Uncertainty = 1 }, new() { Value = 3, Uncertainty = 1 }];
foreach (var form in forms)
    Console.WriteLine((await client.AnalyzeAsync(null, new() { Measurements = [form, .. others] })).Result.Text);

// Every question finds what it needs in these.
const string Table = "label,subgroup,covariate,quantity,value,u\nA,a,1,q,1,1\nB,b,2,q,2,1\nC,b,3,q,3,1\n";
MeasurementRequest[] measurements = [.. others, forms[^1]];
foreach (var (i, one) in measurements.Index())
    (one.Label, one.Subgroup, one.Covariate, one.Quantity) = ($"{i}", i == 0 ? "a" : "b", i, "q");
var set = JsonConvert.SerializeObject(new { measurements });
var calls = typeof(Client).GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly);
foreach (var call in calls.Where(IsRoute))
{
    dynamic sent = call.Invoke(client, [.. call.GetParameters().Select(ArgumentFor)])!;
    object answer = await sent;
    var text = answer is FileResponse file
        ? new StreamReader(file.Stream).ReadToEnd()
        : JsonConvert.SerializeObject(answer);
    Console.WriteLine(text.Contains("\"problem\":{") || text.Length < 10 ? text : call.Name);
}

static bool IsRoute(MethodInfo call) =>
    call.Name.EndsWith("Async") && call.GetParameters().All(one => one.ParameterType != typeof(CancellationToken));

object? ArgumentFor(ParameterInfo parameter)
{
    var type = parameter.ParameterType;
    var table = new MemoryStream(Encoding.UTF8.GetBytes(Table));
    if (type == typeof(FileParameter))
        return new FileParameter(table, "table.csv");
    if (type == typeof(Stream))
        return table;
    if (parameter.Name != "body")
        return null;
    if (type == typeof(ReportRequest))
        return JsonConvert.DeserializeObject("{sets:[" + set + "],equivalence:{},coverage:{}}", type);
    return JsonConvert.DeserializeObject(type.IsGenericType ? $"[{set}]" : set, type);
}
