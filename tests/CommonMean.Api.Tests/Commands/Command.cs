using System.Diagnostics;
using System.Text;

namespace CommonMean.Api.Tests.Commands;

internal sealed record Run(int Status, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);
}

/// <summary>The command line in a process and a folder of its own.</summary>
internal sealed class Command : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("commonmean-test").FullName;

    public string[] Files => [.. Directory.GetFiles(Folder).Select(Path.GetFileName).Order()!];

    public void Write(string name, string text) => File.WriteAllText(Path.Combine(Folder, name), text);

    public string Read(string name) => File.ReadAllText(Path.Combine(Folder, name));

    /// <summary>The arguments are split at spaces, except between single quotes.</summary>
    public Process Start(string arguments) =>
        Process.Start(
            new ProcessStartInfo(
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                $"\"{Path.Combine(AppContext.BaseDirectory, "CommonMean.Api.dll")}\" {arguments.Replace('\'', '"')}"
            )
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = Folder,
            }
        )!;

    public Task<Run> RunAsync(string arguments, string input = "") =>
        RunAsync(arguments, Encoding.UTF8.GetBytes(input));

    public async Task<Run> RunAsync(string arguments, byte[] input)
    {
        using var process = Start(arguments);
        var error = process.StandardError.ReadToEndAsync();
        await process.StandardInput.BaseStream.WriteAsync(input);
        process.StandardInput.Close();
        using var output = new MemoryStream();
        await process.StandardOutput.BaseStream.CopyToAsync(output);
        await process.WaitForExitAsync();
        return new Run(process.ExitCode, output.ToArray(), await error);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
