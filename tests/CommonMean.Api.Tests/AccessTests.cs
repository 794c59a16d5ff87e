namespace CommonMean.Api.Tests;

public class AccessTests
{
    [Fact]
    public async Task Keys_guard_every_v1_route_and_nothing_else_and_are_never_logged()
    {
        using var service = ServiceProcess.Start(
            "ApiKeys:0=first-secret",
            "ApiKeys:1=second-secret",
            "PathBase=/cm",
            "CorsOrigins=https://lab.example"
        );
        var paths = (await service.GetAsync("/swagger/v1/swagger.json"))
            .Ok()["paths"]
            .Keys()
            .Where(path => path.StartsWith("/v1", StringComparison.Ordinal));
        foreach (var path in paths.SelectMany(path => new[] { path, path.ToUpperInvariant(), $"/cm{path}" }))
            (await service.PostAsync(path, Calls.Oort())).Problem(401);

        var wrong = await service.GetAsync(
            "/v1/methods",
            ("X-API-Key", "first-secre"),
            ("Origin", "https://lab.example")
        );
        Assert.Equal(401, wrong.Status);
        Assert.Equal(["https://lab.example"], wrong.Message.Headers.GetValues("Access-Control-Allow-Origin"));
        Assert.Equal(200, (await service.GetAsync("/v1/methods", ("X-API-Key", "second-secret"))).Status);
        Assert.Equal(204, (await Preflight(service, "https://lab.example")).Status);
        Assert.False(
            (await Preflight(service, "https://other.example")).Message.Headers.Contains("Access-Control-Allow-Origin")
        );
        Assert.Equal(200, (await service.GetAsync("/")).Status);
        Assert.Equal(200, (await service.GetAsync("/health")).Status);
        await ServiceProcess.UntilAsync(() => service.Log.Contains("/health"), "the last request is logged");
        Assert.DoesNotContain("-secre", service.Log);
    }

    [Fact]
    public async Task By_default_CORS_is_closed_and_a_forwarded_prefix_can_name_no_host()
    {
        using var service = ServiceProcess.Start();
        Assert.False(
            (await Preflight(service, "https://lab.example")).Message.Headers.Contains("Access-Control-Allow-Origin")
        );
        Assert.Equal(
            "/tools/cm",
            (string)
                (await service.GetAsync("/swagger/v1/swagger.json", ("X-Forwarded-Prefix", "/tools/cm/"))).Ok()[
                    "servers"
                ]![0]!["url"]!
        );
        Assert.Null(
            (await service.GetAsync("/swagger/v1/swagger.json", ("X-Forwarded-Prefix", "//other.example"))).Ok()[
                "servers"
            ]
        );
    }

    [Theory]
    [InlineData("Limits:Measurements=-1", "CommonMean:Limits:Measurements")]
    [InlineData("Limits:RequestSeconds=soon", "CommonMean:Limits:RequestSeconds")]
    [InlineData("ApiKey=secret", "CommonMean:ApiKey ")]
    [InlineData("ApiKeys=", "CommonMean:ApiKeys")]
    [InlineData("LogFormat=7", "CommonMean:LogFormat")]
    [InlineData("CorsOrigins=https://lab.example/page", "CommonMean:CorsOrigins")]
    [InlineData("WarmUp=maybe", "CommonMean:WarmUp")]
    [InlineData("PathBase=cm", "CommonMean:PathBase")]
    [InlineData("--OTEL_EXPORTER_OTLP_ENDPOINT=collector", "OTEL_EXPORTER_OTLP_ENDPOINT")]
    [InlineData("--urls=nowhere", "urls")]
    public async Task A_bad_setting_stops_start_up_with_its_name(string setting, string name)
    {
        using var process = ServiceProcess.Launch([setting], Path.GetTempPath());
        try
        {
            var message = await process.StandardError.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(1));
            await process.WaitForExitAsync();
            Assert.Equal(1, process.ExitCode);
            Assert.Contains(name, message);
            Assert.DoesNotContain("secret", message);
        }
        finally
        {
            process.Kill();
        }
    }

    private static Task<Answer> Preflight(ServiceProcess service, string origin) =>
        service.SendAsync(
            HttpMethod.Options,
            "/v1/common-mean",
            null,
            ("Origin", origin),
            ("Access-Control-Request-Method", "POST"),
            ("Access-Control-Request-Headers", "x-api-key")
        );
}
