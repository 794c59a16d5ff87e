using System.Reflection;
using System.Text.Json.Serialization.Metadata;
using CommonMean.Numerics;

namespace CommonMean.Application.Reading;

/// <summary>Sets a member from a JSON number. The serializer's setters would box each number of a batch.</summary>
internal abstract class NumberSetter
{
    /// <summary>Null for a member of another type.</summary>
    public static NumberSetter? Of(JsonPropertyInfo property)
    {
        var isExact = property.PropertyType == typeof(ExactNumber?);
        var isNumber = isExact || property.PropertyType == typeof(double?);
        if (!isNumber || property.AttributeProvider is not PropertyInfo member)
            return null;
        var setter = isExact ? typeof(OfExactNumber<>) : typeof(OfDouble<>);
        return (NumberSetter?)Activator.CreateInstance(setter.MakeGenericType(member.DeclaringType!), member.SetMethod);
    }

    /// <summary>False leaves the number to the member's <see cref="ValueReader"/>.</summary>
    public abstract bool TrySet(object target, ReadOnlySpan<byte> written);

    private sealed class OfDouble<TOwner>(MethodInfo setter) : NumberSetter
    {
        private readonly Action<TOwner, double?> set = setter.CreateDelegate<Action<TOwner, double?>>();

        public override bool TrySet(object target, ReadOnlySpan<byte> written)
        {
            if (!PlainDecimal.TryParse(written, out var number, out _))
                return false;
            set((TOwner)target, number);
            return true;
        }
    }

    private sealed class OfExactNumber<TOwner>(MethodInfo setter) : NumberSetter
    {
        private readonly Action<TOwner, ExactNumber?> set = setter.CreateDelegate<Action<TOwner, ExactNumber?>>();

        public override bool TrySet(object target, ReadOnlySpan<byte> written)
        {
            if (!ExactNumber.TryParse(written, out var number))
                return false;
            set((TOwner)target, number);
            return true;
        }
    }
}
