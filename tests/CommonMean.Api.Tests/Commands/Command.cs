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
    private static readonly string Host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
    private static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "CommonMean.Api.dll");

    public string Folder { get; } = Directory.CreateTempSubdirectory("commonmean-test").FullName;

    public string[] Files => [.. Directory.GetFiles(Folder).Select(Path.GetFileName).Order()!];

    public void Write(string name, string text) => File.WriteAllText(Path.Combine(Folder, name), text);

    public string Read(string name) => File.ReadAllText(Path.Combine(Folder, name));

    /// <summary>The arguments are split at spaces, except between single quotes.</summary>
    public Process Start(string arguments) =>
        Start(new ProcessStartInfo(Host, $"\"{Assembly}\" {arguments.Replace('\'', '"')}"));

    public Task<Run> RunAsync(string arguments, string input = "") =>
        RunAsync(arguments, Encoding.UTF8.GetBytes(input));

    public Task<Run> RunAsync(string arguments, byte[] input) => FinishAsync(Start(arguments), input);

    /// <summary>Runs a script in which commonmean is a command.</summary>
    public Task<Run> InShellAsync(string script)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no sh.");
        Directory.CreateDirectory(Path.Combine(Folder, "bin"));
        Write("bin/commonmean", $"#!/bin/sh\nexec '{Host}' '{Assembly}' \"$@\"\n");
        var whole = $"chmod +x bin/commonmean; PATH=\"$PWD/bin:$PATH\"; {script}";
        return FinishAsync(Start(new ProcessStartInfo("sh", ["-c", whole])), []);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static async Task<Run> FinishAsync(Process started, byte[] input)
    {
        using var process = started;
        var error = process.StandardError.ReadToEndAsync();
        await process.StandardInput.BaseStream.WriteAsync(input);
        process.StandardInput.Close();
        using var output = new MemoryStream();
        await process.StandardOutput.BaseStream.CopyToAsync(output);
        await process.WaitForExitAsync();
        return new Run(process.ExitCode, output.ToArray(), await error);
    }

    private Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.WorkingDirectory = Folder;
        return Process.Start(start)!;
    }
}
