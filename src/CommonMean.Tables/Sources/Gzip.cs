using System.IO.Compression;

namespace CommonMean.Tables.Sources;

/// <summary>Unpacks a gzip file to disk, since the reader goes through a file several times.</summary>
internal static class Gzip
{
    public static Stream Unpack(Stream file, long limit, ScratchSpace scratch, CancellationToken cancellation)
    {
        var unpacked = scratch.CreateFile();
        try
        {
            Copy(file, unpacked, limit, scratch, cancellation);
            return unpacked;
        }
        catch
        {
            unpacked.Dispose();
            throw;
        }
    }

    /// <summary>Whether it unpacks to more than that, or to a ZIP archive, which may.</summary>
    public static bool MayHoldMoreThan(Stream file, int bytes)
    {
        using var source = new GZipStream(new MeteredStream(file, default), CompressionMode.Decompress);
        var buffer = new byte[1 << 14];
        try
        {
            var length = source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (FileSignature.IsZip(new MemoryStream(buffer)))
                return true;
            while (length <= bytes && source.Read(buffer) is > 0 and var count)
                length += count;
            return length > bytes;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static void Copy(
        Stream file,
        Stream target,
        long limit,
        ScratchSpace scratch,
        CancellationToken cancellation
    )
    {
        // GZipStream takes the end of a file that is cut short for the end of the data. A further member shows which
        // it is: that is only reached if every member before it is whole.
        var end = Guid.NewGuid().ToByteArray();
        using var packed = scratch.CreateFile();
        new MeteredStream(file, cancellation).CopyTo(packed);
        using (var member = new GZipStream(packed, CompressionLevel.NoCompression, leaveOpen: true))
            member.Write(end);
        packed.Position = 0;

        using var source = new GZipStream(new MeteredStream(packed, cancellation), CompressionMode.Decompress);
        var buffer = new byte[1 << 16];
        while (Read(source, buffer) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            if (target.Position + count - end.Length > limit)
                throw TableRefusedException.TooLarge(
                    Invariant($"The file unpacks to more than the limit of {limit} bytes. Split it.")
                );
            target.Write(buffer, 0, count);
        }

        if (!EndsWith(target, end))
            throw Damaged();
        target.SetLength(target.Length - end.Length);
        target.Position = 0;
    }

    private static bool EndsWith(Stream stream, byte[] end)
    {
        if (stream.Length < end.Length)
            return false;
        var last = new byte[end.Length];
        stream.Position = stream.Length - end.Length;
        stream.ReadExactly(last);
        return last.AsSpan().SequenceEqual(end);
    }

    private static int Read(Stream source, byte[] buffer)
    {
        try
        {
            return source.Read(buffer);
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    private static TableRefusedException Damaged() =>
        TableRefusedException.Unreadable("The gzip file is damaged or cut short. Pack it again, or send it unpacked.");
}
