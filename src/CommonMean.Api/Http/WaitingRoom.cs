using CommonMean.Application;
using CommonMean.Tables;

namespace CommonMean.Api.Http;

/// <summary>Where bodies and answers wait while a client sends or reads them. They hold no slot to compute.</summary>
internal sealed class WaitingRoom(ScratchSpace scratch)
{
    /// <summary>The memory for bodies. Those that do not fit go to the disk.</summary>
    public Allowance Bodies { get; } = new(40 * InputLimits.Megabyte);

    /// <summary>The memory for answers.</summary>
    public Allowance Answers { get; } = new(64 * InputLimits.Megabyte);

    public ScratchSpace Disk => scratch;
}
