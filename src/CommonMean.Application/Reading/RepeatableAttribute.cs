namespace CommonMean.Application.Reading;

/// <summary>Marks a text that a query or a command line may give several times. The texts are joined.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RepeatableAttribute(string separator) : Attribute
{
    public string Separator => separator;
}
