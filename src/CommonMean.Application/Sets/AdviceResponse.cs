namespace CommonMean.Application.Sets;

/// <summary>The one thing to do before publishing.</summary>
/// <param name="Code">split-subgroups or use-method.</param>
/// <param name="Message">The explanation for people.</param>
/// <param name="Method">The id of the method to use as the headline, for use-method.</param>
internal sealed record AdviceResponse(string Code, string Message, string? Method)
{
    public static AdviceResponse? Of(Advice? advice) =>
        advice is null ? null : new(advice.Code, advice.Message, advice.Method?.Id);
}
