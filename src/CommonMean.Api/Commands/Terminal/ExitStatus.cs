namespace CommonMean.Api.Commands.Terminal;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int SomeSetsFailed = 1;
    public const int Refused = 2;

    /// <summary>What shells give a program that Ctrl+C has ended.</summary>
    public const int Interrupted = 130;
}
