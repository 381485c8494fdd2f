/// <summary>The errors that a build of the sample would report.</summary>
static class Errors
{
    const string StatementAfterType = "CS8803";
    static readonly string[] PartialMemberWithoutBody = { "CS8795", "CS9248" };
    /// <summary>The SDK's source generators write the bodies of members that have these attributes.</summary>
    static readonly string[] Generated = { "GeneratedRegex", "LibraryImport", "LoggerMessage", "JSImport" };

    public static IEnumerable<string> Of(Compilation compilation, List<SyntaxTree> trees, List<List<TextSpan>> shown)
    {
        int FileOf(Diagnostic error) => trees.IndexOf(error.Location.SourceTree!);
        List<Diagnostic> Relevant(IEnumerable<Diagnostic> all) => all
            .Where(error => error.Severity == DiagnosticSeverity.Error)
            // Before C# 10, the implicit usings are an error themselves, and still apply.
            .Where(error => error.Location.SourceTree == null || FileOf(error) >= 0)
            .Where(error => FileOf(error) < 0 || !(FollowsHiddenTypes(error, shown[FileOf(error)]) || LacksGeneratedBody(error)))
            .ToList();

        // As in a build, code that does not parse is not bound.
        var errors = Relevant(trees.SelectMany(tree => tree.GetDiagnostics()));
        var isSyntactic = errors.Count > 0;
        if (!isSyntactic) errors = Relevant(compilation.GetDiagnostics());
        return errors.Select(error => Json.Object(
            ("file", FileOf(error).ToString()),
            ("span", Json.Span(error.Location.SourceSpan)),
            ("id", Json.Text(error.Id)),
            ("isSyntactic", isSyntactic ? "true" : null),
            ("message", Json.Text(error.GetMessage()))));
    }

    /// <summary>Types that are cut or prepended can only stand above the statements that readers see.</summary>
    static bool FollowsHiddenTypes(Diagnostic error, List<TextSpan> shown) =>
        error.Id == StatementAfterType && !error.Location.SourceTree!.GetRoot().ChildNodes().Any(node =>
            node is MemberDeclarationSyntax and not GlobalStatementSyntax &&
            node.SpanStart < error.Location.SourceSpan.Start &&
            shown.Any(span => span.Contains(node.SpanStart)));

    static bool LacksGeneratedBody(Diagnostic error) =>
        PartialMemberWithoutBody.Contains(error.Id) &&
        error.Location.SourceTree!.GetRoot().FindToken(error.Location.SourceSpan.Start).Parent is MemberDeclarationSyntax member &&
        member.AttributeLists.Any(list => list.Attributes.Any(each => Generated.Any(each.Name.ToString().Contains)));
}
