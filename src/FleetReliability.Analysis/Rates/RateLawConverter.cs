using System.Text.Json;
using System.Text.Json.Serialization;

namespace FleetReliability.Analysis.Rates;

/// <summary>A constant law is a bare number; any other is an object that names its <c>law</c>.</summary>
internal sealed class RateLawConverter : JsonConverter<RateLaw>
{
    private const string LawKey = "law";
    private const string Forms = "a number, or an object whose \"law\" is polynomial, power or log-linear";

    public override RateLaw Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var value = JsonElement.ParseValue(ref reader);
        if (value.ValueKind == JsonValueKind.Number)
        {
            return new ConstantRate(Number(value, "the rate"));
        }

        var fields = new Dictionary<string, JsonElement>(StringComparer.OrdinalIgnoreCase);
        if (value.ValueKind == JsonValueKind.Object && !value.EnumerateObject().All(field => fields.TryAdd(field.Name, field.Value)))
        {
            throw new JsonException("a key is given twice");
        }

        var name = fields.Remove(LawKey, out var tag) ? tag.ToString() : throw new JsonException($"expected {Forms}");
        RateLaw law = name switch
        {
            "constant" => new ConstantRate(TakeNumber("rate")),
            "power" => new PowerRate(TakeNumber("shape"), TakeNumber("scale")),
            "log-linear" => new LogLinearRate(TakeNumber("a"), TakeNumber("b")),
            "polynomial" => Take("coefficients") is { ValueKind: JsonValueKind.Array } list
                ? new PolynomialRate(list.EnumerateArray().Select(item => Number(item, "each of the coefficients")))
                : throw new JsonException("coefficients must be a list of numbers"),
            _ => throw new JsonException($"the law '{name}' is not known; expected {Forms}"),
        };
        return fields.Count == 0 ? law : throw new JsonException($"a {name} law has no key '{fields.Keys.First()}'");

        JsonElement Take(string key) => fields.Remove(key, out var field) ? field : throw new JsonException($"a {name} law needs '{key}'");

        double TakeNumber(string key) => Number(Take(key), key);
    }

    public override void Write(Utf8JsonWriter writer, RateLaw value, JsonSerializerOptions options)
    {
        object form = value switch
        {
            ConstantRate constant => constant.Rate,
            PowerRate power => new { law = "power", shape = power.Shape, scale = power.Scale },
            LogLinearRate logLinear => new { law = "log-linear", a = logLinear.A, b = logLinear.B },
            _ => new { law = "polynomial", coefficients = ((PolynomialRate)value).Coefficients },
        };
        JsonSerializer.Serialize(writer, form, JsonSerializerOptions.Default);
    }

    private static double Number(JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : throw new JsonException($"{name} must be a finite number");
}
