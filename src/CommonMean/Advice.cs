namespace CommonMean;

/// <summary>The one thing to do before a result is published.</summary>
/// <param name="Code"><see cref="SplitSubgroups"/> or <see cref="UseMethod"/>.</param>
/// <param name="Message">The explanation for people.</param>
/// <param name="Method">The method to use, for <see cref="UseMethod"/>.</param>
public sealed record Advice(string Code, string Message, Method? Method)
{
    /// <summary>The subgroups differ, so each is to be quoted by itself.</summary>
    public const string SplitSubgroups = "split-subgroups";

    /// <summary>Another method suits this set better.</summary>
    public const string UseMethod = "use-method";
}
