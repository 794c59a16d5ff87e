namespace CommonMean.Application.Reading;

/// <summary>One coefficient for every pair of measurements, or a matrix.</summary>
internal sealed record CorrelationRequest(double Coefficient, List<List<double>>? Matrix = null)
{
    public ComponentCorrelation ToCorrelation() => Matrix is null ? new(Coefficient) : new(Matrix);
}
