using BenchmarkDotNet.Attributes;
using CommonMean.Numerics;

namespace CommonMean.Benchmarks;

public class LibraryBenchmarks
{
    private static readonly AnalysisOptions Bayes = Only("hierarchicalBayes");
    private static readonly AnalysisOptions Reml = Only("reml");
    private static readonly AnalysisOptions MandelPaule = Only("mandelPaule");
    private static readonly AnalysisOptions All = new() { Methods = MethodCatalogue.Quick };

    private readonly MeasurementSet oort = Data.Set(Data.OortA);
    private readonly MeasurementSet pcb = MeasurementSet.Create(Data.Pcb28).Value;
    private readonly MeasurementSet ten = Data.Set(Data.Simulated(10));
    private readonly MeasurementSet twoHundred = Data.Set(Data.Simulated(200, tau: 3));
    private readonly double[] values = [.. Data.Simulated(100_000).Select(m => m.Value)];
    private readonly double[] weights = [.. Data.Simulated(100_000).Select(m => 1 / (m.Uncertainty * m.Uncertainty))];

    [Benchmark]
    public Analysis SixEstimatesOfFive() => EstimatorService.Analyze(oort).Value;

    [Benchmark]
    public Analysis BayesOnPcb28() => EstimatorService.Analyze(pcb, Bayes).Value;

    [Benchmark]
    public Analysis RemlOnPcb28() => EstimatorService.Analyze(pcb, Reml).Value;

    [Benchmark]
    public Analysis MandelPauleOnPcb28() => EstimatorService.Analyze(pcb, MandelPaule).Value;

    [Benchmark]
    public Analysis AllOnPcb28() => EstimatorService.Analyze(pcb, All).Value;

    [Benchmark]
    public OutlierReport OutliersOf200() => EstimatorService.FindOutliers(twoHundred).Value;

    [Benchmark]
    public CoverageReport CoverageOfTen() => EstimatorService.SimulateCoverage(ten).Value;

    [Benchmark]
    public double VectorSums() => WeightedSums.Of(values, weights).ChiSquare;

    [Benchmark]
    public double ScalarSums()
    {
        double[] x = values,
            w = weights;
        double weight = 0,
            moment = 0,
            chiSquare = 0;
        for (var i = 0; i < x.Length; i++)
        {
            weight += w[i];
            moment += w[i] * x[i];
        }

        var mean = moment / weight;
        for (var i = 0; i < x.Length; i++)
            chiSquare += w[i] * (x[i] - mean) * (x[i] - mean);
        return chiSquare;
    }

    private static AnalysisOptions Only(string method) =>
        new() { Headline = MethodCatalogue.Get(method), Methods = [] };
}
