using System.Reflection;

namespace CommonMean.Api.Tests;

public class LayerTests
{
    [Theory]
    [InlineData("CommonMean")]
    [InlineData("CommonMean.Tables", "CommonMean")]
    [InlineData("CommonMean.Application", "CommonMean", "CommonMean.Tables")]
    [InlineData("CommonMean.Reports", "CommonMean", "CommonMean.Application")]
    public void A_layer_knows_only_those_below_it_and_nothing_of_the_web(string layer, params string[] below)
    {
        var references = Assembly.Load(layer).GetReferencedAssemblies().Select(name => name.Name!).ToArray();
        Assert.DoesNotContain(references, name => name.Contains("AspNetCore", StringComparison.Ordinal));
        var ours = references.Where(name => name.StartsWith("CommonMean", StringComparison.Ordinal));
        Assert.Empty(ours.Except(below));
    }
}
