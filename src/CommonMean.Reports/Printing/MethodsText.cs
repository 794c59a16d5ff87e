using CommonMean.Application.Methods;
using CommonMean.Reports.Blocks;

namespace CommonMean.Reports.Printing;

/// <summary>The list of methods, for a terminal.</summary>
internal static class MethodsText
{
    public static IEnumerable<Block> Of(MethodResponse[] methods) =>
        [
            Block.Table(
                methods.GroupBy(method => method.Question).SelectMany(group => group),
                ("Id", method => method.Id),
                ("Name", method => method.Name),
                ("Question", method => method.Question),
                ("Slow", method => method.Slow ? "yes" : null)
            ),
            Block.Note(
                "Give an id to --methods or --headline. With --format json, each method has its summary and citation."
            ),
        ];
}
