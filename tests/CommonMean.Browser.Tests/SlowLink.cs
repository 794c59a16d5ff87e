namespace CommonMean.Browser.Tests;

/// <summary>Holds the API's answers back, and lets them through in any order, even those that the page has given up.</summary>
public static class SlowLink
{
    public const string Script = """
        const send = window.fetch;
        window.fetch = (address, { signal, ...request }) => {
          const answer = send(address, request).then(async one => new Response(await one.blob(), one));
          if (!window.held) return answer;
          return new Promise(resolve => window.held.push(async () => resolve(await answer)));
        };
        """;

    public static Task HoldAnswersAsync(this User user)
    {
        user.Waits = false;
        return user.Page.EvaluateAsync("window.held = []");
    }

    /// <summary>Without a source of randomness the newest answer comes first, which is the worst order.</summary>
    public static async Task ReleaseAnswersAsync(this User user, Random? random = null)
    {
        var count = await user.Page.EvaluateAsync<int>(
            "[window.late, window.held] = [window.held], window.late.length"
        );
        int[] order = [.. Enumerable.Range(0, count).Reverse()];
        random?.Shuffle(order);
        foreach (var index in order)
            await user.Page.EvaluateAsync("index => window.late[index]()", index);
        user.Waits = true;
        await user.WaitAsync();
    }
}
