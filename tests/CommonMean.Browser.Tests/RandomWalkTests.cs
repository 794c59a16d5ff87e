using System.Collections.Immutable;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace CommonMean.Browser.Tests;

/// <summary>
/// Random edits, undos, reloads and slow answers, done to the page and to a plain model of it. The page must show the
/// model's rows, and what the API gives for them.
/// </summary>
public class RandomWalkTests(BrowserSession session) : PageTest(session)
{
    private const int Rounds = 18;

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task The_page_always_shows_what_the_API_gives_for_the_visible_rows(int seed)
    {
        var user = await OpenAsync(script: SlowLink.Script);
        await user.PasteAsync(TwoGroups);
        var random = new Random(seed);
        var walk = new Walk(user, random);

        for (var round = 0; round < Rounds; round++)
        {
            await user.HoldAnswersAsync();
            for (var steps = random.Next(1, 5); steps > 0; steps--)
                await walk.StepAsync();
            if (random.Next(5) == 0)
            {
                user.Waits = true;
                await user.ReloadAsync();
            }
            else
                await user.ReleaseAnswersAsync(random);

            var group = await walk.ShownAsync();
            Assert.Equal(group.Rows.Select(row => row.ToString()), await user.RowsAsync());
            Assert.Equal(await ResultOfAsync(group), await user.ResultAsync());
        }
    }

    /// <summary>Empty if the API refuses the rows.</summary>
    private async Task<string> ResultOfAsync(Group group)
    {
        var request = new { measurements = group.Rows, options = new { sharedUncertainty = group.Shared } };
        var answer = await Api.PostAsJsonAsync("/v1/common-mean/blocks", request);
        return (string?)JsonNode.Parse(await answer.Content.ReadAsStringAsync())!["blocks"]?[0]!["text"] ?? "";
    }

    private sealed record Row(string Label, string Value, string Uncertainty, bool Included = true)
    {
        public override string ToString() => $"{(Included ? '+' : '-')} {Label} {Value} {Uncertainty}";
    }

    private sealed record Group(ImmutableList<Row> Rows, string? Shared = null);

    private sealed class Walk(User user, Random random)
    {
        private readonly Stack<ImmutableList<Group>> past = [];
        private readonly Stack<ImmutableList<Group>> future = [];
        private ImmutableList<Group> groups =
        [
            new([new("P", "1", "3"), new("Q", "1", "3")]),
            new([new("P", "700", "2"), new("Q", "700", "2"), new("R", "700", "2")]),
        ];
        private int numbers;

        public async Task<Group> ShownAsync() => groups[await ShownIndexAsync()];

        public async Task StepAsync()
        {
            var group = await ShownAsync();
            var index = random.Next(group.Rows.Count);
            await (
                random.Next(11) switch
                {
                    0 or 1 => CrossAsync(past, future, "#undo"),
                    2 => CrossAsync(future, past, "#redo"),
                    3 => user.ChooseAsync("#group", random.Next(2) == 0 ? "a" : "b"),
                    4 => ShareAsync(group),
                    5 => RelabelAsync(group, index),
                    6 when group.Rows.Count > 1 => DeleteAsync(group, index),
                    7 => PasteAsync(group, index),
                    8 => RetypeAsync(group, index),
                    _ => TickAsync(group, index),
                }
            );
        }

        private Task<int> ShownIndexAsync() =>
            user.Page.EvaluateAsync<int>("document.getElementById('group').selectedIndex");

        private Microsoft.Playwright.ILocator InRow(int index, string control) =>
            user.Page.Locator("#grid tbody tr").Nth(index).Locator(control);

        // Each is new, so that every edit is a change.
        private string NewNumber() => Invariant($"{random.Next(1, 20)}.{++numbers}");

        private async Task BecomeAsync(Group changed)
        {
            past.Push(groups);
            future.Clear();
            groups = groups.SetItem(await ShownIndexAsync(), changed);
        }

        private Task BecomeAsync(Group group, int index, Row row) =>
            BecomeAsync(group with { Rows = group.Rows.SetItem(index, row) });

        private async Task CrossAsync(Stack<ImmutableList<Group>> from, Stack<ImmutableList<Group>> to, string button)
        {
            if (from.Count == 0)
                return;
            to.Push(groups);
            groups = from.Pop();
            await user.ClickAsync(button);
        }

        private async Task ShareAsync(Group group)
        {
            var shared = NewNumber();
            await user.SetAsync("options.sharedUncertainty", shared);
            await BecomeAsync(group with { Shared = shared });
        }

        private async Task RelabelAsync(Group group, int index)
        {
            var label = group.Rows[index].Label == "P" ? "Q" : "P";
            await user.TypeAsync(InRow(index, "[data-column=label]"), label);
            await BecomeAsync(group, index, group.Rows[index] with { Label = label });
        }

        private async Task RetypeAsync(Group group, int index)
        {
            var value = NewNumber();
            await user.TypeAsync(InRow(index, "[data-column=value]"), value.Replace('.', ','));
            await BecomeAsync(group, index, group.Rows[index] with { Value = value });
        }

        private async Task TickAsync(Group group, int index)
        {
            await user.ClickAsync(InRow(index, "[name=use]"));
            await BecomeAsync(group, index, group.Rows[index] with { Included = !group.Rows[index].Included });
        }

        private async Task DeleteAsync(Group group, int index)
        {
            await user.ClickAsync(InRow(index, "[name=delete-row]"));
            await BecomeAsync(group with { Rows = group.Rows.RemoveAt(index) });
        }

        /// <summary>Two lines, of which the second may add a row.</summary>
        private async Task PasteAsync(Group group, int index)
        {
            Row[] pasted = [new("X", NewNumber(), NewNumber()), new("Y", NewNumber(), NewNumber())];
            var lines = pasted.Select(row => $"{row.Label}\t{row.Value}\t{row.Uncertainty}");
            await user.PasteAsync(string.Join('\n', lines), InRow(index, "[data-column=label]"));
            var rows = group.Rows;
            foreach (var (place, row) in pasted.Select((row, i) => (index + i, row)))
                rows =
                    place < rows.Count
                        ? rows.SetItem(place, row with { Included = rows[place].Included })
                        : rows.Add(row);
            await BecomeAsync(group with { Rows = rows });
        }
    }
}
