namespace CommonMean.Application.Problems;

/// <summary>The kinds of fault. Programs depend on them, so none changes. docs/api.md lists them.</summary>
internal static class FaultCodes
{
    public const string BadJson = "bad-json";
    public const string UnknownName = "unknown-name";
    public const string Missing = "missing";
    public const string InvalidValue = "invalid-value";
    public const string OverLimit = "over-limit";
    public const string UnsuitableSet = "unsuitable-set";
    public const string UnreadableFile = "unreadable-file";
    public const string AmbiguousReading = "ambiguous-reading";
    public const string IncompleteRow = "incomplete-row";
    public const string BadRow = "bad-row";
}
