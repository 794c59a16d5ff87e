using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace CommonMean.Tables.Cells;

/// <summary>Reads a cell's number, with any uncertainty and unit. No library knows these notations.</summary>
internal ref partial struct QuantityParser(string text, DecimalMark mark, bool spacesGroup)
{
    private const int MaxLength = 400;
    private const int MaxLastDigits = 3;

    private static readonly SearchValues<char> WithPoint = SearchValues.Create("0123456789.+-");
    private static readonly SearchValues<char> WithComma = SearchValues.Create("0123456789,+-");

    private readonly List<WrittenPart> parts = [];
    private NumberScanner scanner = new(text, mark, spacesGroup);
    private WrittenInterval? interval;

    // The power of ten that follows the last bracket, and so belongs to every number before it.
    private int shift;

    /// <summary>Null for anything but a number in one of the notations that docs/files.md lists.</summary>
    public static Quantity? Parse(string text, DecimalMark mark)
    {
        if (text.Length is 0 or > MaxLength || char.IsLetter(text[0]))
            return null;
        if (UsualNumber.TryRead(text, mark, out var usual))
            return usual;
        var plainCharacters = mark == DecimalMark.Point ? WithPoint : WithComma;
        if (!text.AsSpan().ContainsAnyExcept(plainCharacters) && ParsePlain(text.Replace(',', '.')) is { } plain)
            return plain;
        return new QuantityParser(CellText.Plain(text), mark, spacesGroup: true).TakeCell();
    }

    /// <summary>Reads 12.345 6 as a value and its uncertainty, where <see cref="Parse"/> sees one number.</summary>
    public static Quantity? ParseUngrouped(string text, DecimalMark mark) =>
        text.Length > MaxLength ? null : new QuantityParser(CellText.Plain(text), mark, spacesGroup: false).TakeCell();

    /// <summary>Reads limits without a value: 23.8–25.4, [23.8, 25.4] or (23.8 to 25.4).</summary>
    public static StatedInterval? ParseLimits(string text, DecimalMark mark)
    {
        if (text.Length is 0 or > MaxLength)
            return null;
        var parser = new QuantityParser(CellText.Plain(text).Trim('(', ')', '[', ']'), mark, spacesGroup: true);
        var limits = parser.TakeLimits();
        return parser.scanner.AtEnd ? limits?.ToInterval(0) : null;
    }

    private static Quantity? ParsePlain(string text) =>
        ExactNumber.TryParse(text, out var number) ? new Quantity(number, LastPlaceOf(text)) : null;

    private static int LastPlaceOf(string plain) =>
        plain.IndexOf('.') is >= 0 and var point ? point + 1 - plain.Length : 0;

    [GeneratedRegex(
        @"^\s*_?[({ ]{0,3}(?<name>(?i:stat|sys|lumi?|th|exp|mod|ext|norm|int|scale)\p{L}{0,9})\.?[)}]{0,2}"
    )]
    private static partial Regex ComponentName();

    [GeneratedRegex(@"^\s*(?<level>[5-9][0-9](\.[0-9]+)?)\s?%\s?(CI|CL|CrI)[:,=]?")]
    private static partial Regex LevelStatement();

    private Quantity? TakeCell()
    {
        var isBracketed = scanner.Take("(");
        scanner.TakePlusMinus();
        if (scanner.TakeNumber() is not { } value)
            return null;
        var inPercent = scanner.Take("%");
        var unit = TakeUnit(value);
        if (!TakeUncertainties(value))
            return null;

        var isAlone = parts.Count == 0 && interval is null;
        if (isBracketed && !scanner.Take(")"))
            return null;
        if (isBracketed && !isAlone)
            shift += scanner.TakeExponent() ?? 0;
        unit ??= TakeUnit(value) ?? (parts.Count > 0 ? parts[^1].Unit : null);
        if (!scanner.AtEnd)
            return null;

        var power = shift;
        return new Quantity(value.ToExact(power), value.LastPlace + power)
        {
            InPercent = inPercent,
            IsBracketed = isBracketed && isAlone,
            Unit = unit,
            Uncertainties = parts.Count > 0 ? [.. parts.Select(part => part.ToUncertainty(power))] : null,
            Interval = interval?.ToInterval(power),
        };
    }

    // The kinds do not mix: in 28.2 ± 0.1 (0.3) the bracket may be the total, and not a component.
    private bool TakeUncertainties(WrittenNumber value)
    {
        if (scanner.AtEnd || TakeBracketedInterval() || TakeBrackets(value) || TakeSpacedDigits(value))
            return true;
        while ((TakeSymmetric() ?? TakeSides()) is { } part)
        {
            // In 6.674 ± 0.002e-11 the exponent is probably meant for both, and in 15 ± 8e-1 it is not.
            if (value.Exponent is null && part.Minus is { Exponent: not null, Digits: ['0', ..] })
                return false;
            parts.Add(InLastPlaceIfNuclear(part, value));
        }

        return true;
    }

    // Nuclear data write 4.21 +4-2 for 4.21 +0.04 −0.02, with no space between the sides.
    private static WrittenPart InLastPlaceIfNuclear(WrittenPart part, WrittenNumber value) =>
        part is { IsCompact: true, Plus.IsDigitsAlone: true, Minus.IsDigitsAlone: true }
            ? part with
            {
                Shift = value.LastPlace,
            }
            : part;

    private WrittenPart? TakeSymmetric()
    {
        var start = scanner;
        if (scanner.TakePlusMinus() && scanner.TakeNumber() is { } size)
            return Described(new WrittenPart(size, size) { FollowsPlusMinus = true });
        scanner = start;
        return null;
    }

    private WrittenPart? TakeSides()
    {
        var start = scanner;
        var first = TakeSide();
        var isCompact = !scanner.AtSpace && !scanner.Take("/") && !scanner.Take(",");
        var second = first is null ? null : TakeSide();
        if (first is not { } one || second is not { } other || one.IsUpper == other.IsUpper)
        {
            scanner = start;
            return null;
        }

        if (other.IsRaised)
            shift += scanner.TakeExponent() ?? 0;
        var (plus, minus) = one.IsUpper ? (one.Size, other.Size) : (other.Size, one.Size);
        var isNuclear = isCompact && start.AtSpace && !other.IsRaised;
        return Described(new WrittenPart(plus, minus) { IsCompact = isNuclear });
    }

    private (WrittenNumber Size, bool IsUpper, bool IsRaised)? TakeSide()
    {
        var isRaised = scanner.Take("^{") || scanner.Take("_{");
        var isUpper = scanner.Take("+");
        if (!isUpper && !scanner.TakeMinus())
            return null;
        if (scanner.TakeNumber() is not { Negative: false } size || (isRaised && !scanner.Take("}")))
            return null;
        return (size, isUpper, isRaised);
    }

    private bool TakeBrackets(WrittenNumber value)
    {
        while (TakeBracket(value) is { } part)
            parts.Add(part with { Name = TakeName() });
        if (parts.Count > 0)
            shift += scanner.TakeExponent() ?? 0;
        return parts.Count > 0;
    }

    private WrittenPart? TakeBracket(WrittenNumber value)
    {
        var start = scanner;
        var part = scanner.Take("(") ? TakeSymmetric() ?? TakeSides() ?? TakeBare() : null;
        if (part is not { Plus.Exponent: null, Minus.Exponent: null } || !scanner.Take(")"))
        {
            scanner = start;
            return null;
        }

        if (part.InPercent || part.FollowsPlusMinus)
            return part;

        // Bare digits in brackets count in the value's last place; 14.4(1.2) is written out.
        var isDigits = part.Plus.IsDigitsAlone && part.Minus.IsDigitsAlone;
        return part with { Shift = isDigits ? value.LastPlace : value.Exponent ?? 0 };
    }

    private WrittenPart? TakeBare() =>
        scanner.TakeNumber() is { } size ? new WrittenPart(size, size) { InPercent = scanner.Take("%") } : null;

    // Nuclear data write 8.15E+3 6 for 8150 ± 60.
    private bool TakeSpacedDigits(WrittenNumber value)
    {
        var digits = scanner.Rest.TrimStart();
        var areDigits = digits.Length is > 0 and <= MaxLastDigits && !digits.ContainsAnyExceptInRange('0', '9');
        if (!scanner.AtSpace || !areDigits || scanner.TakeNumber() is not { } size)
            return false;
        parts.Add(new WrittenPart(size, size) { Shift = value.LastPlace });
        return true;
    }

    private bool TakeBracketedInterval()
    {
        var start = scanner;
        if (scanner.Take("(") || scanner.Take("["))
        {
            var level = TakeLevel();
            if (TakeLimits() is { } limits && (scanner.Take(")") || scanner.Take("]")))
            {
                interval = limits with { Level = level };
                shift += scanner.TakeExponent() ?? 0;
                return true;
            }
        }

        scanner = start;
        return false;
    }

    private double? TakeLevel()
    {
        if (!LevelStatement().IsMatch(scanner.Rest))
            return null;
        var statement = LevelStatement().Match(scanner.Rest.ToString());
        scanner.Skip(statement.Length);
        return double.Parse($"{statement.Groups["level"].Value}e-2", CultureInfo.InvariantCulture);
    }

    // (+4-2) and (+4, -2) are two sides, and (0,8) has a decimal comma.
    private WrittenInterval? TakeLimits()
    {
        if (scanner.Rest.TrimStart() is ['+', ..] || scanner.TakeNumber() is not { } lower)
            return null;
        var commaParts = scanner.Rest is [',', ' ', ..] || (mark == DecimalMark.Point && lower.Decimals > 0);
        var isParted = scanner.Take("to") || scanner.Take(";") || (commaParts && scanner.Take(","));
        if (!isParted && !scanner.TakeMinus())
            return null;
        var isUpperSide = lower.Negative && scanner.Rest.TrimStart() is ['+', ..];
        if (isUpperSide || scanner.TakeNumber() is not { } upper || upper.ToDouble() < lower.ToDouble())
            return null;
        return new WrittenInterval(lower, upper);
    }

    private WrittenPart Described(WrittenPart part)
    {
        part = part with { InPercent = scanner.Take("%"), Name = TakeName() };
        part = part with { Unit = TakeUnit(part.Minus) };
        return part.Name is null ? part with { Name = TakeName() } : part;
    }

    private string? TakeName()
    {
        if (!ComponentName().IsMatch(scanner.Rest))
            return null;
        var name = ComponentName().Match(scanner.Rest.ToString());
        scanner.Skip(name.Length);
        return name.Groups["name"].Value.ToLowerInvariant();
    }

    private string? TakeUnit(WrittenNumber before)
    {
        var length = scanner.AtEnd ? 0 : Units.LengthAtStart(scanner.Rest);
        if (length == 0)
            return null;

        // 2s, 1 s, 40K and 3d are headers and labels.
        var unit = scanner.Rest[..length].Trim().ToString();
        var isName = unit.Length == 1 && char.IsLetter(unit[0]) && before.IsDigitsAlone && parts.Count == 0;
        if (isName && (!scanner.AtSpace || before.Digits.Length == 1) && text.Length == before.Digits.Length + length)
            return null;
        scanner.Skip(length);
        return unit;
    }

    private sealed record WrittenInterval(WrittenNumber Lower, WrittenNumber Upper, double? Level = null)
    {
        public StatedInterval ToInterval(int power) => new(Lower.ToExact(power), Upper.ToExact(power), Level);
    }

    private sealed record WrittenPart(WrittenNumber Plus, WrittenNumber Minus)
    {
        public int Shift { get; init; }

        public bool InPercent { get; init; }

        public bool FollowsPlusMinus { get; init; }

        public bool IsCompact { get; init; }

        public string? Name { get; init; }

        public string? Unit { get; init; }

        public CellUncertainty ToUncertainty(int commonShift)
        {
            var power = InPercent ? 0 : commonShift + Shift;
            return new(Plus.ToDouble(power), Minus.ToDouble(power))
            {
                InPercent = InPercent,
                IsDigitsAlone = FollowsPlusMinus && Plus.IsDigitsAlone && power == 0,
                Name = Name,
                Unit = Unit,
            };
        }
    }
}
