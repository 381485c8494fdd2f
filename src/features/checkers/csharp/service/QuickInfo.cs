/// <summary>What an editor shows for a name: its signature, its type, and where its doc comment is.</summary>
static class QuickInfo
{
    static readonly SymbolDisplayFormat Format = new(
        SymbolDisplayGlobalNamespaceStyle.Omitted,
        SymbolDisplayTypeQualificationStyle.NameAndContainingTypes,
        SymbolDisplayGenericsOptions.IncludeTypeParameters,
        SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeContainingType |
            SymbolDisplayMemberOptions.IncludeParameters | SymbolDisplayMemberOptions.IncludeRef |
            SymbolDisplayMemberOptions.IncludeConstantValue,
        SymbolDisplayDelegateStyle.NameOnly,
        SymbolDisplayExtensionMethodStyle.Default,
        SymbolDisplayParameterOptions.IncludeType | SymbolDisplayParameterOptions.IncludeName |
            SymbolDisplayParameterOptions.IncludeParamsRefOut | SymbolDisplayParameterOptions.IncludeDefaultValue,
        SymbolDisplayPropertyStyle.ShowReadWriteDescriptor,
        SymbolDisplayLocalOptions.IncludeType | SymbolDisplayLocalOptions.IncludeConstantValue,
        SymbolDisplayKindOptions.None,
        SymbolDisplayMiscellaneousOptions.UseSpecialTypes |
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier |
            SymbolDisplayMiscellaneousOptions.AllowDefaultLiteral);

    public static IEnumerable<string> Hovers(SemanticModel model, int file, List<TextSpan> spans) =>
        model.SyntaxTree.GetRoot().DescendantTokens()
            .Where(token => IsName(token) && spans.Any(span => span.Contains(token.SpanStart)))
            .Select(token => Describe(model, token, file))
            .OfType<string>();

    public static string? At(SemanticModel model, int offset)
    {
        var root = model.SyntaxTree.GetRoot();
        var here = root.FindToken(offset);
        var before = root.FindToken(Math.Max(0, offset - 1));
        if (!IsName(here) && IsName(before) && before.Span.End == offset) return Describe(model, before);
        return here.Span.Contains(offset) ? Describe(model, here) : null;
    }

    /// <summary>What `// type is` speaks of: the variable that the line declares, or else its outermost expression.</summary>
    public static string? TypeOfLine(SemanticModel model, int offset)
    {
        var line = model.SyntaxTree.GetText().Lines.GetLineFromPosition(offset).Span;
        var subject = model.SyntaxTree.GetRoot().DescendantNodes().FirstOrDefault(node =>
            node.Span.End > line.Start && node.Span.End <= line.End &&
            (node is VariableDeclaratorSyntax || (node is ExpressionSyntax && node.Parent is not VariableDeclarationSyntax)));
        if (subject == null) return null;
        var type = subject is VariableDeclaratorSyntax
            ? TypeOf(model, model.GetDeclaredSymbol(subject))
            : model.GetTypeInfo(subject).Type;
        return type == null ? null : Json.Object(("span", Json.Span(subject.Span)), ("text", Json.Text(Display(type))));
    }

    static bool IsName(SyntaxToken token) => token.IsKind(SyntaxKind.IdentifierToken) && token.Span.Length > 0;

    static string? Describe(SemanticModel model, SyntaxToken token, int? file = null)
    {
        var symbol = SymbolAt(model, token);
        if (symbol is null or IErrorTypeSymbol) return null;
        var type = TypeOf(model, symbol);
        var documented = DocumentedAs(symbol).ToList();
        return Json.Object(
            ("file", file?.ToString()),
            ("span", Json.Span(token.Span)),
            ("text", Json.Text(Signature(symbol, type))),
            ("type", file == null && type != null ? Json.Text(Display(type)) : null),
            ("parameter", symbol is IParameterSymbol ? Json.Text(symbol.Name) : null),
            ("comments", Json.List(documented.Select(each => each.Locations.Any(place => place.IsInSource)
                ? Json.Object(("xml", Json.Text(each.GetDocumentationCommentXml())))
                : Json.Object(("id", Json.Text(each.GetDocumentationCommentId())))))));
    }

    static ISymbol? SymbolAt(SemanticModel model, SyntaxToken token)
    {
        var node = token.Parent!;
        if (node is not (ExpressionSyntax or ConstructorInitializerSyntax)) return IsName(token) ? model.GetDeclaredSymbol(node) : null;
        if (node is LiteralExpressionSyntax) return model.GetTypeInfo(node).Type;
        var info = model.GetSymbolInfo(node);
        if (node.Parent is ObjectCreationExpressionSyntax creation && model.GetSymbolInfo(creation).Symbol is { IsImplicitlyDeclared: false } constructor)
            return constructor;
        return info.Symbol ?? info.CandidateSymbols.FirstOrDefault();
    }

    static ITypeSymbol? TypeOf(SemanticModel model, ISymbol? symbol) => symbol switch
    {
        ILocalSymbol local => IsInferredNotNull(model, local) ? local.Type.WithNullableAnnotation(NullableAnnotation.NotAnnotated) : local.Type,
        IParameterSymbol parameter => parameter.Type,
        IFieldSymbol field => field.Type,
        IPropertySymbol property => property.Type,
        IEventSymbol each => each.Type,
        IDiscardSymbol discard => discard.Type,
        IMethodSymbol { MethodKind: MethodKind.Constructor } constructor => constructor.ContainingType,
        IMethodSymbol method => method.ReturnType,
        _ => symbol as ITypeSymbol,
    };

    /// <summary>`var` makes every reference type nullable. What readers want to know is the type of the value.</summary>
    static bool IsInferredNotNull(SemanticModel model, ILocalSymbol local)
    {
        if (local.Type.IsValueType) return false;
        return local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Type.IsVar: true }, Initializer: { } initializer } =>
                model.GetTypeInfo(initializer.Value).Nullability.FlowState != NullableFlowState.MaybeNull,
            ForEachStatementSyntax { Type.IsVar: true } loop =>
                model.GetForEachStatementInfo(loop).ElementType is { } element && !Display(element).EndsWith("?"),
            _ => false,
        };
    }

    static string Signature(ISymbol symbol, ITypeSymbol? type) => symbol switch
    {
        ILocalSymbol { IsConst: true } => "(local constant) " + Display(symbol),
        ILocalSymbol => $"(local variable) {Display(type!)} {symbol.Name}",
        IRangeVariableSymbol => "(range variable) " + symbol.Name,
        IParameterSymbol => "(parameter) " + Display(symbol),
        IDiscardSymbol => "(discard) " + Display(symbol),
        IFieldSymbol { ContainingType.TypeKind: TypeKind.Enum } => Display(symbol),
        IFieldSymbol field => (field.IsConst ? "(constant) " : "(field) ") + Display(symbol),
        IEventSymbol => "(event) " + Display(symbol),
        IMethodSymbol { IsExtensionMethod: true } => "(extension) " + Display(symbol),
        ITypeParameterSymbol => "(type parameter) " + symbol.Name,
        INamespaceSymbol => "namespace " + symbol.ToDisplayString(),
        INamedTypeSymbol { IsTupleType: false, IsAnonymousType: false } named => $"{KeywordOf(named)} {NamespaceOf(named)}{Display(named)}",
        _ => Display(symbol),
    };

    static string KeywordOf(INamedTypeSymbol type) => type.TypeKind switch
    {
        TypeKind.Interface => "interface",
        TypeKind.Enum => "enum",
        TypeKind.Delegate => "delegate",
        TypeKind.Struct => type.IsRecord ? "record struct" : "struct",
        _ => type.IsRecord ? "record" : "class",
    };

    /// <summary>A type that is written as a keyword, such as `int` or `int?`, has none.</summary>
    static string NamespaceOf(INamedTypeSymbol type) =>
        type.ContainingNamespace.IsGlobalNamespace || !Display(type).Contains(type.Name) ? "" : type.ContainingNamespace.ToDisplayString() + ".";

    static string Display(ISymbol symbol) => symbol.ToDisplayString(Format);

    /// <summary>The symbol whose doc comment applies, then those that it may inherit one from.</summary>
    static IEnumerable<ISymbol> DocumentedAs(ISymbol symbol)
    {
        if (symbol is IParameterSymbol) symbol = symbol.ContainingSymbol;
        if (symbol is IMethodSymbol { ReducedFrom: { } extension }) symbol = extension;
        if (symbol is not (INamedTypeSymbol or IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol)) yield break;
        symbol = symbol.OriginalDefinition;
        for (var each = symbol; each != null; each = Overridden(each)) yield return each.OriginalDefinition;
        if (symbol is IMethodSymbol { MethodKind: MethodKind.Constructor }) yield return symbol.ContainingType;
        if (symbol.IsStatic || symbol.ContainingType is not { } owner) yield break;
        foreach (var member in owner.AllInterfaces.SelectMany(each => each.GetMembers(symbol.Name)))
        {
            if (SymbolEqualityComparer.Default.Equals(owner.FindImplementationForInterfaceMember(member), symbol))
                yield return member.OriginalDefinition;
        }
    }

    static ISymbol? Overridden(ISymbol symbol) => (ISymbol?)(symbol as IMethodSymbol)?.OverriddenMethod ?? (symbol as IPropertySymbol)?.OverriddenProperty;
}
