namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>Parquet's two ways to pack integers, as Encodings.md in parquet-format defines them.</summary>
internal static class IntegerRuns
{
    private const int GroupSize = 8;

    /// <summary>Runs of one number, and groups of eight bit-packed ones. Reading past the last throws.</summary>
    public static IEnumerable<int> Hybrid(ReadOnlyMemory<byte> bytes, int bitWidth)
    {
        if (bitWidth > 32)
            throw new InvalidDataException("A number is too wide.");
        var cursor = new ByteCursor(bytes);
        while (true)
        {
            var header = cursor.Unsigned();
            var count = (long)Math.Min(header >> 1, int.MaxValue);
            if ((header & 1) == 0)
            {
                var repeated = (int)BitsAt(cursor.Take((bitWidth + 7) / 8).Span, 0, bitWidth);
                for (var i = 0; i < count; i++)
                    yield return repeated;
            }
            else
            {
                // Some writers do not fill up the last group.
                var packed = cursor.Take(Math.Min(count * bitWidth, cursor.Rest.Length));
                for (var i = 0L; i < count * GroupSize; i++)
                    yield return (int)BitsAt(packed.Span, i, bitWidth);
            }
        }
    }

    /// <summary>A first number, and then the steps from each to the next.</summary>
    public static IEnumerable<long> Deltas(ReadOnlyMemory<byte> bytes)
    {
        var blocks = new DeltaBlocks(bytes);
        var number = blocks.First;
        if (!blocks.IsEmpty)
            yield return number;
        while (blocks.Next() is var (packed, bitWidth, count))
        {
            for (var i = 0; i < count; i++)
                yield return number += blocks.LeastStep + (long)BitsAt(packed.Span, i, bitWidth);
        }
    }

    /// <summary>The bytes that follow the <see cref="Deltas"/>.</summary>
    public static ReadOnlyMemory<byte> AfterDeltas(ReadOnlyMemory<byte> bytes)
    {
        var blocks = new DeltaBlocks(bytes);
        while (blocks.Next() is not null) { }
        return blocks.Rest;
    }

    /// <summary>The number at an index among numbers of one width, whose lowest bits come first.</summary>
    public static ulong BitsAt(ReadOnlySpan<byte> packed, long index, int bitWidth)
    {
        var start = index * bitWidth;
        if (start + bitWidth > 8L * packed.Length)
            throw new EndOfStreamException();
        var number = 0UL;
        for (var done = 0; done < bitWidth; )
        {
            var (at, skipped) = Math.DivRem(start + done, 8);
            number |= (ulong)(packed[(int)at] >> (int)skipped) << done;
            done += 8 - (int)skipped;
        }

        return bitWidth == 64 ? number : number & ((1UL << bitWidth) - 1);
    }

    /// <summary>Steps come in blocks, and a block in miniblocks that each have their own width.</summary>
    private sealed class DeltaBlocks
    {
        private readonly int miniblocks;
        private readonly int miniblockSize;
        private ByteCursor cursor;
        private ByteCursor widths;
        private int stepsLeft;

        public DeltaBlocks(ReadOnlyMemory<byte> bytes)
        {
            cursor = new(bytes);
            var blockSize = cursor.Count();
            miniblocks = cursor.Count();
            stepsLeft = cursor.Count() - 1;
            First = cursor.Signed();
            miniblockSize = miniblocks == 0 ? 0 : blockSize / miniblocks;
            if (miniblockSize == 0 || miniblockSize % GroupSize != 0)
                throw new InvalidDataException("A block has an impossible size.");
        }

        public long First { get; }

        public bool IsEmpty => stepsLeft < 0;

        /// <summary>What is to be added to each step of the present block.</summary>
        public long LeastStep { get; private set; }

        public ReadOnlyMemory<byte> Rest => cursor.Rest;

        /// <summary>The next miniblock, or null after the last.</summary>
        public (ReadOnlyMemory<byte> Packed, int BitWidth, int Count)? Next()
        {
            if (stepsLeft <= 0)
                return null;
            if (widths.Rest.IsEmpty)
            {
                LeastStep = cursor.Signed();
                widths = new(cursor.Take(miniblocks));
            }

            var bitWidth = widths.Byte();
            if (bitWidth > 64)
                throw new InvalidDataException("A number is too wide.");
            var count = Math.Min(miniblockSize, stepsLeft);
            stepsLeft -= count;
            var length = (long)miniblockSize / GroupSize * bitWidth;
            return (cursor.Take(Math.Min(length, cursor.Rest.Length)), bitWidth, count);
        }
    }
}
