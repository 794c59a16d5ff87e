using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Unicode;
using CommonMean.Application.Writing;

namespace CommonMean.Application.Questions.Means;

/// <summary>Writes one small object after another. A member that is null is left out, but each object must have one.</summary>
/// <remarks>Utf8JsonWriter takes our numbers only through a copy, which costs as much as finding their digits.</remarks>
[SuppressMessage("Design", "CA1001", Justification = "Its writer holds nothing but the buffer.")]
internal sealed class JsonText
{
    private const int MaxBytesOfChar = 3;

    private readonly ArrayBufferWriter<byte> bytes = new();
    private readonly Utf8JsonWriter serializerOutput;
    private byte beforeMember;

    public JsonText() => serializerOutput = AnswerJson.WriterFor(bytes);

    public void Start()
    {
        bytes.ResetWrittenCount();
        beforeMember = (byte)'{';
    }

    /// <summary>The whole object, which is valid until the next one starts.</summary>
    public ReadOnlySpan<byte> End()
    {
        EndInner();
        return bytes.WrittenSpan;
    }

    public void StartInner(JsonEncodedText name)
    {
        AddName(name, valueBytes: 0);
        beforeMember = (byte)'{';
    }

    public void EndInner() => bytes.Write("}"u8);

    public void Add(JsonEncodedText name, bool? truth)
    {
        if (truth is not { } known)
            return;
        var word = known ? "true"u8 : "false"u8;
        word.CopyTo(AddName(name, word.Length));
        bytes.Advance(word.Length);
    }

    public void Add(JsonEncodedText name, double? number)
    {
        if (number is not { } known)
            return;
        if (!double.IsFinite(known))
            throw new ArgumentException("JSON has no such number.", nameof(number));
        bytes.Advance(NumberText.Write(known, AddName(name, NumberText.MaxBytes)));
    }

    public void Add(JsonEncodedText name, string? text)
    {
        if (text is not null && !TryQuote(text, AddName(name, MaxBytesOfChar * text.Length + 2)))
            Serialize(text);
    }

    /// <summary>A member that is left to the serializer.</summary>
    public void AddRare<T>(JsonEncodedText name, T? value)
        where T : class
    {
        if (value is null)
            return;
        AddName(name, valueBytes: 0);
        Serialize(value);
    }

    // Gives the room for its value.
    private Span<byte> AddName(JsonEncodedText name, int valueBytes)
    {
        var utf8 = name.EncodedUtf8Bytes;
        var length = utf8.Length + ",\"\":".Length;
        var room = bytes.GetSpan(length + valueBytes);
        room[0] = beforeMember;
        room[1] = (byte)'"';
        utf8.CopyTo(room[2..]);
        room[length - 2] = (byte)'"';
        room[length - 1] = (byte)':';
        bytes.Advance(length);
        beforeMember = (byte)',';
        return room[length..];
    }

    // False if the text needs an escape.
    private bool TryQuote(string text, Span<byte> room)
    {
        var status = Utf8.FromUtf16(text, room[1..], out _, out var length, replaceInvalidSequences: false);
        var utf8 = room.Slice(1, length);
        if (status != OperationStatus.Done || WireJson.Options.Encoder!.FindFirstCharacterToEncodeUtf8(utf8) >= 0)
            return false;
        room[0] = room[length + 1] = (byte)'"';
        bytes.Advance(length + 2);
        return true;
    }

    private void Serialize<T>(T value)
    {
        serializerOutput.Reset();
        AnswerJson.Serialize(value, serializerOutput);
        serializerOutput.Flush();
    }
}
