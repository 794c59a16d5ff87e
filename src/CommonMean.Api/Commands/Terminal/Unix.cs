using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace CommonMean.Api.Commands.Terminal;

/// <summary>System calls that .NET does not offer: which file a name stands for, and whether a pipe is read.</summary>
[UnsupportedOSPlatform("windows")]
internal static partial class Unix
{
    // The layout of libc's own stat differs between systems. The runtime's wrapper has one for all.
    private const string Runtime = "libSystem.Native";
    private const string Libc = "libc";
    private const int MaxPathBytes = 4_096;
    private const short PollErrorOrHangUp = 0x8 | 0x10;

    /// <summary>Links are followed. Null if there is no such file.</summary>
    public static FileStatus? StatusOf(string path) => Stat(path, out var status) == 0 ? status : null;

    public static FileStatus? StatusOf(int descriptor) => FStat(descriptor, out var status) == 0 ? status : null;

    /// <summary>The path without links, or null if it leads nowhere.</summary>
    public static string? RealPathOf(string path)
    {
        var resolved = new byte[MaxPathBytes];
        if (RealPath(path, resolved) == 0)
            return null;
        return System.Text.Encoding.UTF8.GetString(resolved, 0, Array.IndexOf(resolved, (byte)0));
    }

    public static bool HasLostItsReader(int descriptor)
    {
        const short MayWrite = 0x4;
        var request = new PollRequest { Descriptor = descriptor, Asked = MayWrite };
        return Poll(ref request, count: 1, milliseconds: 0) > 0 && (request.Found & PollErrorOrHangUp) != 0;
    }

    [LibraryImport(Runtime, EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, out FileStatus status);

    [LibraryImport(Runtime, EntryPoint = "SystemNative_FStat")]
    private static partial int FStat(nint descriptor, out FileStatus status);

    [LibraryImport(Libc, EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint RealPath(string path, [Out] byte[] resolved);

    [LibraryImport(Libc, EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    /// <summary>The members of the runtime's FileStatus that we read. The size leaves room for it to grow.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    internal struct FileStatus
    {
        [FieldOffset(4)]
        public int Mode;

        [FieldOffset(88)]
        public long Device;

        [FieldOffset(104)]
        public long Inode;

        public readonly bool IsPlainFile => Kind == 0x8000;

        public readonly bool IsCharacterDevice => Kind == 0x2000;

        private readonly int Kind => Mode & 0xF000;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Asked;
        public short Found;
    }
}
