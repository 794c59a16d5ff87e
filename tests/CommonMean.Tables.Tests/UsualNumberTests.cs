using System.Globalization;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Tests;

public class UsualNumberTests
{
    [Fact]
    public void A_usual_number_has_the_value_digits_and_last_place_that_the_full_notation_gives()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var fraction = random.Next(4) == 0 ? "" : $".{Digits(random, 20)}";
            var exponent = random.Next(2) == 0 ? "" : $"{"eE"[random.Next(2)]}{random.Next(-200, 200):+00;-00}";
            var text = $"{(random.Next(2) == 0 ? "-" : "")}{Digits(random, 8)}{fraction}{exponent}";

            Assert.True(UsualNumber.TryRead(text, DecimalMark.Point, out var usual), text);
            Assert.True(UsualNumber.TryRead(text.Replace('.', ','), DecimalMark.Comma, out var withComma), text);

            var full = QuantityParser.ParseUngrouped(text, DecimalMark.Point)!.Value;
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), usual.Value);
            Assert.Equal((0, full.LastPlace), (usual.Exact.Minus(full.Exact), usual.LastPlace));
            Assert.Equal(usual, withComma);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData("1e")]
    [InlineData("1e999")]
    [InlineData("1,5")]
    [InlineData("1.5.2")]
    [InlineData("1.5(2)")]
    [InlineData("1.5e3m")]
    public void Anything_else_is_left_to_the_full_notation(string text) =>
        Assert.False(UsualNumber.TryRead(text, DecimalMark.Point, out _));

    private static string Digits(Random random, int most) => random.GetString("0123456789", random.Next(1, most));
}
