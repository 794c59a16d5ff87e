using System.Globalization;
using System.Text;
using CommonMean.Numerics;

namespace CommonMean.Tests;

/// <summary>Our quick reading and writing of numbers, against the framework's.</summary>
public class NumberTextTests
{
    [Fact]
    public void A_number_is_written_as_the_framework_writes_it()
    {
        var random = new Random(1);
        var anySize = Enumerable.Range(0, 300_000).Select(_ => Math.Pow(10, 22 * random.NextDouble() - 6));
        var fewDigits = Enumerable
            .Range(0, 100_000)
            .Select(_ => random.Next(1, 100_000) / Math.Pow(10, random.Next(9)));
        var halves = Enumerable
            .Range(0, 100_000)
            .Select(_ => Math.ScaleB(random.NextInt64(1L << 53), -random.Next(12)));
        var edges = Enumerable
            .Range(-20, 75)
            .SelectMany(power =>
                new[] { Math.ScaleB(1, power), double.Parse($"1e{power}", CultureInfo.InvariantCulture) }
            )
            .SelectMany(edge => new[] { Math.BitDecrement(edge), edge, Math.BitIncrement(edge) });

        var utf8 = new byte[ShortestDecimal.MaxBytes];
        foreach (var size in anySize.Concat(fewDigits).Concat(halves).Concat(edges).Append(0).Append(double.MaxValue))
        {
            var number = random.Next(2) == 0 ? size : -size;
            var written = Encoding.UTF8.GetString(utf8, 0, ShortestDecimal.Write(number, utf8));
            Assert.Equal(number.ToString(CultureInfo.InvariantCulture), written);
        }
    }

    [Fact]
    public void A_text_is_read_as_the_framework_reads_it_or_not_at_all()
    {
        var random = new Random(2);
        var read = 0;
        for (var i = 0; i < 300_000; i++)
        {
            var text = random.GetString("01234567890123456789012345678900...--+e ", random.Next(18));
            if (!PlainDecimal.TryParse(text.AsSpan(), out var ours, out _))
                continue;
            var expected = double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
            Assert.Equal(BitConverter.DoubleToInt64Bits(expected), BitConverter.DoubleToInt64Bits(ours));
            read++;
        }

        Assert.True(read > 50_000);
    }
}
