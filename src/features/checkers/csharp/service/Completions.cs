/// <summary>The names that can stand at a caret and start with what is typed before it. Keywords are left out.</summary>
static class Completions
{
    public static string At(SemanticModel model, int offset)
    {
        var text = model.SyntaxTree.GetText().ToString();
        var start = offset;
        while (start > 0 && SyntaxFacts.IsIdentifierPartCharacter(text[start - 1])) start--;
        var prefix = text.Substring(start, offset - start);
        var entries = SymbolsAt(model, start)
            .Where(symbol => symbol.CanBeReferencedByName && symbol.Name.StartsWith(prefix, StringComparison.Ordinal))
            .GroupBy(symbol => symbol.Name)
            .OrderBy(overloads => overloads.Key, StringComparer.Ordinal)
            .Select(overloads => Json.Object(
                ("name", Json.Text(overloads.Key)),
                ("kind", Json.Text(overloads.First().Kind.ToString().ToLowerInvariant())),
                ("deprecated", overloads.All(IsObsolete) ? "true" : null)));
        return Json.Object(
            ("span", Json.Span(new TextSpan(start, prefix.Length))), ("text", Json.Text(prefix)), ("completions", Json.List(entries)));
    }

    static IEnumerable<ISymbol> SymbolsAt(SemanticModel model, int start)
    {
        var before = model.SyntaxTree.GetRoot().FindToken(Math.Max(0, start - 1));
        var receiver = !before.IsKind(SyntaxKind.DotToken) ? null : before.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Expression,
            QualifiedNameSyntax name => name.Left,
            var binding => binding!.Ancestors().OfType<ConditionalAccessExpressionSyntax>().FirstOrDefault()?.Expression,
        };
        if (receiver == null) return model.LookupSymbols(start);

        // Unfinished code may parse as the name of a type, so the receiver is bound anew as an expression.
        var (at, how) = (receiver.SpanStart, SpeculativeBindingOption.BindAsExpression);
        if ((model.GetSymbolInfo(receiver).Symbol ?? model.GetSpeculativeSymbolInfo(at, receiver, how).Symbol) is INamespaceOrTypeSymbol container)
            return model.LookupStaticMembers(at, container);
        var type = model.GetTypeInfo(receiver).Type;
        if (type is null or IErrorTypeSymbol) type = model.GetSpeculativeTypeInfo(at, receiver, how).Type;
        if (type == null) return new ISymbol[0];
        return model.LookupSymbols(at, type, null, /* includeReducedExtensionMethods */ true).Where(member => !member.IsStatic && member is not ITypeSymbol);
    }

    static bool IsObsolete(ISymbol symbol) => symbol.GetAttributes().Any(each => each.AttributeClass?.Name == "ObsoleteAttribute");
}
