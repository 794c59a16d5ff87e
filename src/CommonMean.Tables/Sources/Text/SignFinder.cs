using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CommonMean.Tables.Sources.Text;

/// <summary>Finds the separators, quotes and line ends of a text, one after another.</summary>
/// <remarks>
/// IndexOfAny would start anew for each cell, which is only a few characters long. This keeps all that one vector
/// comparison has found.
/// </remarks>
/// <param name="padded">The text, followed by at least <see cref="Padding"/> characters of any kind.</param>
/// <param name="length">The length of the text.</param>
/// <param name="separator">An ASCII character.</param>
internal ref struct SignFinder(ReadOnlySpan<char> padded, int length, char separator)
{
    public const int Padding = 2 * Lanes;

    private const int Lanes = 16;

    private readonly ReadOnlySpan<ushort> text = MemoryMarshal.Cast<char, ushort>(padded);
    private int offset = -Padding;
    private uint found;

    /// <summary>The next position, which is at least the length once there are no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next()
    {
        while (found == 0)
        {
            offset += Padding;
            if (offset >= length)
                return length;
            found = SignsIn(text.Slice(offset, Padding), separator);
        }

        var position = offset + BitOperations.TrailingZeroCount(found);
        found &= found - 1;
        return position;
    }

    private static uint SignsIn(ReadOnlySpan<ushort> part, char separator) =>
        SignsInHalf(part, separator) | (SignsInHalf(part[Lanes..], separator) << Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint SignsInHalf(ReadOnlySpan<ushort> part, char separator)
    {
        var highest = Vector128.Create((ushort)byte.MaxValue);
        var bytes = Vector128.Narrow(
            Vector128.Min(Vector128.Create(part), highest),
            Vector128.Min(Vector128.Create(part[(Lanes / 2)..]), highest)
        );
        var signs =
            Vector128.Equals(bytes, Vector128.Create((byte)separator))
            | Vector128.Equals(bytes, Vector128.Create((byte)'"'))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\r'));
        return signs.ExtractMostSignificantBits();
    }
}
