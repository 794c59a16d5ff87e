using Microsoft.Playwright;

namespace CommonMean.Browser.Tests;

/// <summary>A tour of the page, which fails if a control has been on it and has not been used.</summary>
public class EveryControlTests(BrowserSession session) : PageTest(session)
{
    // Controls that do one job share a name. A download is another job in each section.
    private const string Recorder = """
        const controls = 'button, input, select, textarea, summary';
        const nameOf = control => {
          const own = control.name || control.id || (control.tagName === 'SUMMARY' ? 'summary' : control.outerHTML);
          return /^(save-|summary)/.test(own) ? `${control.closest('details')?.id ?? ''} ${own}` : own;
        };
        const [seen, used] = [new Set(), new Set()];
        new MutationObserver(() => document.querySelectorAll(controls).forEach(one => seen.add(nameOf(one))))
          .observe(document, { childList: true, subtree: true });
        for (const type of ['click', 'change'])
          addEventListener(type, ({ target }) => target.closest(controls) && used.add(nameOf(target.closest(controls))), true);
        window.unusedControls = () => [...seen].filter(name => !used.has(name));
        """;

    private const string Dated =
        "set,lab,x,u,day,t,kind\n"
        + "a,P,1.0,0.2,2020-01-01,1,m\na,Q,1.3,0.3,2021-01-01,2,m\na,R,1.1,0.2,2022-01-01,3,m\n"
        + "a,S,1.9,0.4,2023-01-01,4,n\na,T,1.6,0.2,2024-01-01,5,n\nb,P,7,2,2020-01-01,1,m";

    [SkippableFact]
    public async Task Every_control_is_used()
    {
        var user = await OpenAsync(script: Recorder);
        Assert.Contains("undo", await UnusedAsync(user));

        await UseMethodsAsync(user);
        await UseTableAsync(user);
        await UseReadingAsync(user);
        await UseOneQuantityAsync(user);
        await UseSeveralQuantitiesAsync(user);
        await UseToolbarAsync(user);

        Assert.Equal("", string.Join(", ", await UnusedAsync(user)));
    }

    private static Task<string[]> UnusedAsync(User user) => user.Page.EvaluateAsync<string[]>("unusedControls()");

    /// <summary>Sets each field, as in "plot.kind=ranked". The service must be sent it, and accept it.</summary>
    private static async Task SendAsync(User user, params string[] settings)
    {
        foreach (var parts in settings.Select(setting => setting.Split('=', 2)))
        {
            var member = parts[0].Split('.')[^1];
            await user.Page.RunAndWaitForRequestAsync(
                () => user.SetAsync(parts[0], parts[1]),
                request => request.Url.Contains($"{member}=") || request.PostData?.Contains($"\"{member}\":") == true
            );
        }

        Assert.Equal("", await user.ErrorsAsync());
    }

    /// <summary>The same for a setting that does not go with those after it.</summary>
    private static async Task SendAndUndoAsync(User user, params string[] settings)
    {
        await SendAsync(user, settings);
        foreach (var _ in settings)
            await user.ClickAsync("#undo");
    }

    /// <summary>Takes every download of a section, and closes it.</summary>
    private static async Task SaveEachAsync(User user, string section)
    {
        await user.OpenAsync(section);
        var names = await user
            .Page.Locator($"#{section} .downloads button")
            .EvaluateAllAsync<string[]>("all => all.map(one => one.name)");
        foreach (var name in names)
        {
            var download = await user.DownloadAsync($"#{section} [name={name}]");
            var start = name.Split('-')[^1] switch
            {
                "html" => "^<!(?i)doctype",
                "tex" => @"\\documentclass",
                "json" => @"^[\[{]",
                "svg" => "<svg",
                "png" => "^.PNG",
                _ => @"^\W?\w+,",
            };
            Assert.Matches(start, download.Text);
            Assert.Equal(name.Contains("-all-"), download.Name.Contains("all-groups"));
        }

        if (section != "downloads")
            await user.ClickAsync($"#{section} > summary");
    }

    private static async Task UseMethodsAsync(User user)
    {
        var compared = user.Page.Locator("#tables table").Last.Locator("tbody tr");
        await user.OpenAsync("help");
        await user.OpenAsync("comparing");
        await user.ClickAsync("#all-methods");
        Assert.InRange(await compared.CountAsync(), 15, 100);
        await user.ClickAsync("#default-methods");
        await user.ClickAsync("[name=method][value=median]");
        Assert.Equal(5, await compared.CountAsync());
        await user.ClickAsync("#default-methods");

        await user.ChooseAsync("#examples", Pcb28);
        await user.ClickAsync("#equivalence > summary");
        await SendAsync(user, "options.replicates=2000", "options.seed=7");
        await user.OpenAsync("decision");
        await user.ClickAsync("[name=use-tree]");
        await user.ClickAsync("#decision > summary");
        await user.ClickAsync("#undo");
        await user.ClickAsync("#mean [name=follow-advice]");
        await SendAsync(user, "options.headline=classical", "options.expand=2", "options.rounding=pdg");
        await SendAsync(
            user,
            "options.confidenceLevel=0,9",
            "options.consistencyLevel=0,95",
            "set.name=PCB",
            "set.unit=g"
        );
        await SendAsync(user, "plot.kind=ranked", "plot.sort=label", "plot.min=20", "plot.max=50");
        foreach (var setting in new[] { "sharedUncertainty=0,1", "period=360", "transform=log", "reject=peirce" })
            await SendAndUndoAsync(user, $"options.{setting}");
        await user.SetAsync("options.headline", "");
    }

    private static async Task UseTableAsync(User user)
    {
        await user.ClickAsync("#new-table");
        await user.PressButtonAsync("Insert a row above row 1");
        await user.PressButtonAsync("Delete row 3");
        await user.ClickAsync("#add-row");
        await user.TypeAsync(user.Labelled("Value, row 1"), "5");
        await user.ClickAsync("#mean [name=go-to-fault]");
        Assert.Equal("u, row 1", await user.FocusAsync());
        await user.PressButtonAsync("Remove the column u");
        await user.PasteAsync("6\n8", user.Labelled("Value, row 2"));
        await SendAndUndoAsync(user, "options.unweighted=true");
        await user.ClickAsync("#undo");

        await user.ChooseAsync("#add-column", "components");
        await user.Page.FillAsync("#component-name", "syst");
        await user.ClickAsync("#add-component");
        await user.TypeAsync(user.Labelled("syst, row 1"), "2");
        await SendAndUndoAsync(user, "correlation.syst=1");
        await user.SetAsync("matrix", "1");
        await user.TickAsync(2);
        Assert.Equal(["+", "+  5 2", "-", "+"], await user.RowsAsync());
        Assert.Equal("5 ± 4", await user.ResultAsync());

        var rows = string.Join(',', Enumerable.Repeat("""{"label": "A", "value": 1, "uncertainty": 1}""", 101));
        await user.OpenFileAsync(
            "a.json",
            $$"""{"measurements": [{{rows}}], "correlationRules": [{"correlation": 0.5, "within": "label"}]}"""
        );
        await user.ChooseAsync("#tables [name=page]", "100");
        await user.OpenAsync("correlating");
        await user.ClickAsync("[name=remove-correlation]");
        Assert.Equal("1.00 ± 0.10", await user.ResultAsync());
    }

    private static async Task UseReadingAsync(User user)
    {
        var chooser = await user.Page.RunAndWaitForFileChooserAsync(() => user.Page.ClickAsync("#choose-file"));
        await chooser.SetFilesAsync(Repository.PathTo("tests/Data/oort-a.xls"));
        await user.WaitAsync();
        await SendAsync(user, "sheet=1");

        await user.Page.FillAsync("#text", "x,U\n5,2\n7,2\n9,2");
        await user.ClickAsync("#read-text");
        await user.PressButtonAsync("Divide the uncertainties by 2");
        await SendAsync(user, "coverageFactor=4", "uncertaintyScale=percent", "decimal=point", "headerRow=1");
        await SendAsync(user, "skipRows=3-4", "skipIncomplete=true");
        Assert.Equal("5.000 ± 0.025", await user.ResultAsync());
        await user.ClickAsync("#forget-reading");
        Assert.Equal("", await user.ResultAsync());
    }

    private static async Task UseOneQuantityAsync(User user)
    {
        await user.PasteAsync(Dated);
        await user.ChooseAsync("#role-7", "subgroup");
        await user.ChooseAsync("#role-6", "covariate");
        await SendAsync(
            user,
            "question=trend",
            "trend.degree=2",
            "trend.origin=0,5",
            "trend.at=6; 7,5",
            "trend.cumulative=true"
        );
        await user.ChooseAsync("#role-5", "covariate");
        await SendAsync(user, "trend.originDate=2020-01-01", "trend.atDates=2027-01-01 2028-01-01");
        await SaveEachAsync(user, "trend");
        await SaveEachAsync(user, "subgroups");
        await SaveEachAsync(user, "outliers");

        await SendAndUndoAsync(user, "equivalence.drift=true");
        await SendAndUndoAsync(user, "equivalence.referenceValue=1,5", "equivalence.referenceUncertainty=0,1");
        await SendAsync(
            user,
            "equivalence.reference=reml",
            "equivalence.coverageFactor=3",
            "equivalence.bilateral=true"
        );
        await SendAsync(user, "equivalence.leaveOneOut=true", "equivalence.ignoreTau=true");
        await SaveEachAsync(user, "equivalence");
        await SendAsync(user, "proficiency.method=qHampel", "proficiency.sigma=0,3");
        await SendAsync(user, "proficiency.assignedValue=1,5", "proficiency.assignedUncertainty=0,1");
        await SaveEachAsync(user, "proficiency");
        await SendAsync(user, "coverage.trials=50", "coverage.distribution=laplace", "coverage.tau=0 0,5");
        await SaveEachAsync(user, "coverage");
        await SaveEachAsync(user, "downloads");

        await user.ClickAsync("#apart");
        await user.OpenAsync("groups");
        await user.ClickAsync(user.Field("show-group").Last);
        Assert.Equal("7.0 ± 2.0", await user.ResultAsync());
        await user.ChooseAsync("#group", "a");
        await user.ClickAsync("#delete-group");
        Assert.Equal("7.0 ± 2.0", await user.ResultAsync());
    }

    private static async Task UseSeveralQuantitiesAsync(User user)
    {
        const string Series = "One coordinate from four centres";
        await user.ChooseAsync("#examples", Series);
        await user.ClickAsync("#add-group");
        await user.ChooseAsync("#group", Series);
        await SendAndUndoAsync(user, "series.offsets=false", "series.scales=false");
        await SendAsync(user, "series.referenceLabel=Q", "series.minScale=0,5");
        await SaveEachAsync(user, "series");
        await SendAsync(user, "set.fixed=1 = 10", "set.derived=Rise = 3 - 2", "adjustment.weights=true");
        await SaveEachAsync(user, "adjustment");
    }

    private static async Task UseToolbarAsync(User user)
    {
        await user.Page.RouteAsync("**/v1/**", route => route.FulfillAsync(new RouteFulfillOptions { Status = 401 }));
        await user.ChooseAsync("#examples", "Oort constant A");
        await user.TypeAsync(user.Page.Locator("#key"), "wrong");
        Assert.Contains("needs a key", await user.ErrorsAsync());
        await user.Page.UnrouteAsync("**/v1/**");
        await user.ClickAsync("#mean [name=retry]");
        Assert.Equal(OortA, await user.ResultAsync());

        await user.ClickAsync("#undo");
        await user.ClickAsync("#redo");
        Assert.Contains("Oort constant A", (await user.DownloadAsync("#save-work")).Text);
        await user.ClickAsync("#copy-link");
        await user.ClickAsync("#link");
        Assert.Contains("#work=", await user.Page.InputValueAsync("#link"));
    }
}
