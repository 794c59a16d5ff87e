namespace CommonMean;

/// <summary>A call needed more work than its <c>WorkLimit</c> allows. With a higher limit it can succeed.</summary>
public sealed class WorkLimitException : Exception
{
    internal WorkLimitException()
        : base("The work limit was reached.") { }
}
