// The program that runs beside Roslyn and answers one request for each sample. `../protocol.ts` is the other side.
// It is compiled when Roslyn starts, against a trimmed runtime, so many everyday methods are missing here, and
// arguments cannot be named.
#nullable enable
global using System;
global using System.Collections.Generic;
global using System.IO;
global using System.Linq;
global using System.Net.Http;
global using System.Text;
global using System.Threading.Tasks;
global using Microsoft.CodeAnalysis;
global using Microsoft.CodeAnalysis.CSharp;
global using Microsoft.CodeAnalysis.CSharp.Syntax;
global using Microsoft.CodeAnalysis.Text;

static class Program
{
    /// <summary>Those of a new console project.</summary>
    const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    static readonly List<MetadataReference> BaseLibrary = new();
    static readonly List<MetadataReference> References = new();

    /// <summary>Roslyn holds an assembly's symbols weakly, so the last compilation is kept for the next.</summary>
    static Compilation? last;

    static readonly HttpClient Client = new();

    // The runtime has one thread, so this returns, and the work goes on from the event loop.
    static void Main(string[] args) => AwaitRequest();

    static void AwaitRequest() => Client.GetAsync(new Uri("http://roslyn.invalid/next-request"))
        .ContinueWith(request => Reply((Task<HttpResponseMessage>)request), default, TaskContinuationOptions.None, TaskScheduler.Default);

    static void Reply(Task<HttpResponseMessage> request)
    {
        try
        {
            // It is cancelled if no request comes within the client's time-out.
            if (request.IsCanceled) return;
            using var message = request.Result;
            Console.Error.WriteLine("reply:" + Handle(new Request(message.Content.ReadAsStreamAsync().Result)));
        }
        catch (Exception error)
        {
            Console.Error.WriteLine("reply:" + Json.Object(("crash", Json.Text(error.ToString()))));
        }
        finally
        {
            AwaitRequest();
        }
    }

    static string Handle(Request request)
    {
        var command = request.Text();
        if (command == "check") return Check(request);
        var assemblies = command == "base-library" ? BaseLibrary : References;
        assemblies.Clear();
        assemblies.AddRange(request.List(() =>
        {
            var name = request.Text();
            return MetadataReference.CreateFromStream(new MemoryStream(request.Bytes()), default, null, name);
        }));
        return Json.Object();
    }

    static string Check(Request request)
    {
        var parseOptions = new CSharpParseOptions((LanguageVersion)request.Number(), DocumentationMode.Parse);
        var nullable = (NullableContextOptions)request.Number();
        SyntaxTree Parse(string text, string name) => CSharpSyntaxTree.ParseText(SourceText.From(text), parseOptions, name);
        var files = request.List(() =>
        {
            var name = request.Text();
            return (Tree: Parse(request.Text(), name), Shown: request.Spans());
        });
        var trees = files.Select(file => file.Tree).ToList();
        var isProgram = trees.Any(tree => tree.GetRoot().ChildNodes().Any(node => node is GlobalStatementSyntax));
        var options = OptionsFor(isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary, nullable);
        var compilation = CSharpCompilation.Create(
            "Sample", trees.Concat(new[] { Parse(ImplicitUsings, "GlobalUsings.cs") }), BaseLibrary.Concat(References), options);
        var models = trees.Select(tree => compilation.GetSemanticModel(tree)).ToList();

        var diagnostics = Errors.Of(compilation, trees, files.Select(file => file.Shown).ToList());
        var hovers = Enumerable.Range(0, files.Count).SelectMany(file => QuickInfo.Hovers(models[file], file, files[file].Shown));
        var answers = request.List(() =>
        {
            var (kind, file, offset) = (request.Text(), request.Number(), request.Number());
            if (file < 0) return null;
            return kind switch
            {
                "quick-info" => QuickInfo.At(models[file], offset),
                "line-type" => QuickInfo.TypeOfLine(models[file], offset),
                "completions" => Completions.At(models[file], offset),
                _ => null,
            };
        });
        last = compilation;
        return Json.Object(
            ("diagnostics", Json.List(diagnostics)), ("hovers", Json.List(hovers)), ("answers", Json.List(answers)));
    }

    /// <summary>The defaults, but with unsafe code, no warnings and no threads.</summary>
    static CSharpCompilationOptions OptionsFor(OutputKind kind, NullableContextOptions nullable) => new(
        kind, false, null, null, null, null, OptimizationLevel.Debug, false, /* allowUnsafe */ true, null, null, default,
        null, Platform.AnyCpu, ReportDiagnostic.Default, /* warningLevel */ 0, null, /* concurrentBuild */ false, false,
        null, null, null, null, null, false, MetadataImportOptions.Public, nullable);
}
