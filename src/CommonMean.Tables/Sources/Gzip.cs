using System.IO.Compression;

namespace CommonMean.Tables.Sources;

/// <summary>Unpacks a gzip file to disk, since the reader goes through a file several times.</summary>
internal static class Gzip
{
    // The likeliest come first. An empty member ends in nine.
    private static readonly int[] ZerosAtEndOfMember = [2, 1, 3, 0, 9];

    public static Stream Unpack(Stream file, long limit, ScratchSpace scratch, CancellationToken cancellation)
    {
        var unpacked = scratch.CreateFile();
        try
        {
            var isWhole = LikelyLengths(file)
                .Any(length => TryCopy(file, length, unpacked, limit, scratch, cancellation));
            return isWhole ? unpacked : throw Damaged();
        }
        catch
        {
            unpacked.Dispose();
            throw;
        }
    }

    /// <summary>Whether it unpacks to more than that, or to a ZIP archive or a Parquet file, which may.</summary>
    public static bool MayHoldMoreThan(Stream file, int bytes)
    {
        using var source = new GZipStream(new MeteredStream(file, default), CompressionMode.Decompress);
        var buffer = new byte[1 << 14];
        try
        {
            var length = source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            var start = new MemoryStream(buffer, 0, length);
            if (FileSignature.IsZip(start) || FileSignature.IsParquet(start))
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

    // Tapes and some programs pad a file with zeros. A member ends in its length, whose last bytes are often zeros too.
    private static IEnumerable<long> LikelyLengths(Stream file)
    {
        yield return file.Length;
        var bare = LengthWithoutZeros(file);
        foreach (var zeros in ZerosAtEndOfMember.Where(zeros => bare + zeros < file.Length))
            yield return bare + zeros;
    }

    private static long LengthWithoutZeros(Stream file)
    {
        var buffer = new byte[1 << 16];
        for (var end = file.Length; end > 0; end -= buffer.Length)
        {
            var start = file.Position = Math.Max(end - buffer.Length, 0);
            var block = buffer.AsSpan(0, (int)(end - start));
            file.ReadExactly(block);
            if (block.LastIndexOfAnyExcept((byte)0) is >= 0 and var last)
                return start + last + 1;
        }

        return 0;
    }

    // Whether the file's first bytes, up to that length, are whole members.
    private static bool TryCopy(
        Stream file,
        long length,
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
        packed.SetLength(length);
        packed.Position = length;
        target.SetLength(0);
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
            return false;
        target.SetLength(target.Length - end.Length);
        target.Position = 0;
        return true;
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

    // Damage ends the data before its last member is reached.
    private static int Read(Stream source, byte[] buffer)
    {
        try
        {
            return source.Read(buffer);
        }
        catch (InvalidDataException)
        {
            return 0;
        }
    }

    private static TableRefusedException Damaged() =>
        TableRefusedException.Unreadable("The gzip file is damaged or cut short. Pack it again, or send it unpacked.");
}
