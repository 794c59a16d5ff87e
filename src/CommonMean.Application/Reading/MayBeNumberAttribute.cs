namespace CommonMean.Application.Reading;

/// <summary>Marks a name that is often a number, such as an epoch. A bare JSON number counts as its own text.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class MayBeNumberAttribute : Attribute;
