using System.Reflection;
using System.Text.RegularExpressions;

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

    /// <summary>Each project's folders, from the lowest. A star stands for folders that must not know each other.</summary>
    [Theory]
    [InlineData(
        "CommonMean.Application",
        "Layouts Problems Methods Reading Validation Writing Sets Files Questions Fits Questions.* Inputs Report"
    )]
    [InlineData(
        "CommonMean.Reports",
        "Wording Blocks Csv ParquetFiles Plots Printing Views Views.Means Views.Fits Views.* Registry Items Documents"
    )]
    [InlineData(
        "CommonMean.Api",
        "Configuration Http OpenApi Page Endpoints Hosting "
            + "Commands.Terminal Commands.Flags Commands.Input Commands.Printing Commands.Help Commands"
    )]
    public void A_folder_knows_only_those_before_it(string project, string order)
    {
        var folders = order.Split(' ');
        var root = Repository.PathTo($"src/{project}");
        var uses = SourceFiles(root)
            .Where(file => Path.GetDirectoryName(file) != root)
            .SelectMany(
                file =>
                    Regex.Matches(
                        File.ReadAllText(file),
                        $@"^using (?:static )?{project}\.([\w.]+);",
                        RegexOptions.Multiline
                    ),
                (file, used) =>
                    (File: file, Used: used.Groups[1].Value.Replace(".CsvCell", "").Replace(".VerdictBlock", ""))
            )
            .ToList();

        Assert.NotEmpty(uses);
        foreach (var (file, used) in uses)
        {
            var own = Path.GetRelativePath(root, Path.GetDirectoryName(file)!)
                .Replace(Path.DirectorySeparatorChar, '.');
            Assert.True(RankOf(used) < RankOf(own), $"{file} uses {used}.");
        }

        int RankOf(string folder)
        {
            var listed = folders.Contains(folder) ? folder : $"{folder.Split('.')[0]}.*";
            Assert.Contains(listed, folders);
            return Array.IndexOf(folders, listed);
        }
    }

    [Fact]
    public void Above_the_library_a_question_is_named_only_in_its_folders_and_its_line()
    {
        string[] projects = ["Application", "Reports", "Api"];
        var naming = projects
            .SelectMany(project => SourceFiles(Repository.PathTo($"src/CommonMean.{project}")))
            .Where(file => Path.GetFileName(Path.GetDirectoryName(file)) != "Proficiency")
            .Where(file => File.ReadAllText(file).Contains("proficiency", StringComparison.OrdinalIgnoreCase));

        Assert.Equal(["QuestionViews.cs"], naming.Select(Path.GetFileName));
    }

    // Such a rule adds its failures by itself, so RequestValidator.Passes would not see them.
    [Fact]
    public void No_validator_has_a_custom_rule() =>
        Assert.All(SourceFiles(Repository.PathTo("src/CommonMean.Application")), file =>
            Assert.DoesNotMatch(@"\.Custom\(|AddFailure\(", File.ReadAllText(file))
        );

    private static IEnumerable<string> SourceFiles(string root) =>
        Directory
            .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Where(file =>
                Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[0] is not ("obj" or "bin")
            );
}
