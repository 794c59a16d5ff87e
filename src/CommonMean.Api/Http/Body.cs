using CommonMean.Application;

namespace CommonMean.Api.Http;

/// <summary>What a handler gets from a request that may be costly.</summary>
internal abstract class Body
{
    /// <summary>How long the handler may compute. <see cref="AdmissionFilter{TBody}"/> sets it.</summary>
    public Work Work { get; set; }
}
