/// <summary>Reads a request: 32-bit numbers, and texts, bytes and lists that each start with their length.</summary>
class Request(Stream stream)
{
    readonly BinaryReader reader = new(stream);

    public int Number() => reader.ReadInt32();
    public byte[] Bytes() => reader.ReadBytes(Number());
    public string Text() => Encoding.UTF8.GetString(Bytes());
    public List<TextSpan> Spans() => List(() => new TextSpan(Number(), Number()));

    public List<T> List<T>(Func<T> readItem)
    {
        var items = new List<T>();
        for (var left = Number(); left > 0; left--) items.Add(readItem());
        return items;
    }
}

/// <summary>Writes a reply, as one line of ASCII. Each value that these take is already JSON, or null.</summary>
static class Json
{
    public static string Object(params (string Name, string? Value)[] fields) =>
        "{" + string.Join(",", fields.Where(each => each.Value != null).Select(each => $"\"{each.Name}\":{each.Value}")) + "}";

    public static string List(IEnumerable<string?> items) => "[" + string.Join(",", items.Select(item => item ?? "null")) + "]";

    public static string Span(TextSpan span) => Object(("start", span.Start.ToString()), ("length", span.Length.ToString()));

    public static string? Text(string? text)
    {
        if (text == null) return null;
        var json = new StringBuilder("\"");
        foreach (var character in text)
        {
            if (character is < ' ' or > '~' or '"' or '\\') json.Append("\\u").Append(((int)character).ToString("x4"));
            else json.Append(character);
        }
        return json.Append('"').ToString();
    }
}
