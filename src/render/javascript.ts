// TypeScript to the JavaScript that a person would have written.
import type ts from 'typescript';

type Compiler = typeof ts;
type Replacement = { start: number; end: number; text: string };

/** The compiler keeps comments and drops blank lines, so a blank line travels as a comment. */
const BLANK = '//__blank_line__';
/** A call that keeps the compiler from dropping comments and `// preserve-line` imports. It becomes a blank line. */
const KEEP = '__preserve_line__';
const PRESERVE = /[ \t]*\/\/\s*preserve-line[ \t]*$/gm;

export function isTypeScript(lang: string): boolean {
  return /^(typescript|tsx|[cm]?ts)$/.test(lang);
}

/** `null` when the code is not TypeScript, does not parse, or has nothing but types. */
export async function toJavaScript(code: string, lang: string): Promise<string | null> {
  if (!isTypeScript(lang)) return null;
  const { default: compiler } = await import('typescript');
  const files: string[] = [];
  for (const part of code.split(/^(?=\/\/ @filename: )/m)) {
    const [header = '', name = lang === 'tsx' ? 'index.tsx' : 'index.ts'] =
      /^\/\/ @filename: (\S+).*\n?/.exec(part) ?? [];
    if (/\.d\.[cm]?ts$/.test(name)) continue;
    if (!/\.[cm]?tsx?$/.test(name)) {
      files.push(part.trim());
      continue;
    }
    const converted = await convert(compiler, part.slice(header.length), name.endsWith('x') ? 'index.tsx' : 'index.ts');
    if (converted === null) return null;
    if (converted) files.push(header.replace(/(\.[cm]?)ts(x?\s*)$/, '$1js$2') + converted);
  }
  return files.join('\n\n') || null;
}

async function convert(compiler: Compiler, code: string, fileName: string): Promise<string | null> {
  const file = compiler.createSourceFile(fileName, code, compiler.ScriptTarget.Latest, true);
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    node.forEachChild(visit);
  };
  visit(file);

  const { outputText, diagnostics } = compiler.transpileModule(prepare(compiler, file, nodes), {
    fileName,
    reportDiagnostics: true,
    compilerOptions: {
      target: compiler.ScriptTarget.ESNext,
      module: compiler.ModuleKind.Preserve,
      jsx: compiler.JsxEmit.Preserve,
      newLine: compiler.NewLineKind.LineFeed,
    },
  });
  if (diagnostics?.length) return null;
  let text = outputText.replace(new RegExp(`${BLANK}|^${KEEP}\\(.*\\);$`, 'gm'), '').replace(PRESERVE, '');
  if (!/^export \{\s*\}/m.test(code)) text = text.replace(/^export \{\};\n/m, '');
  if (!/^['"]use strict/m.test(code)) text = text.replace(/^"use strict";\n/, '');
  if (compiler.createSourceFile('index.jsx', text, compiler.ScriptTarget.Latest).statements.length === 0) return '';

  const { format } = await import('prettier');
  // Prettier refuses some code that the compiler emits, such as a sample that shows an error on purpose.
  return (await format(text, { parser: 'babel', ...styleOf(compiler, file, nodes) }).catch(() => text)).trim();
}

function prepare(compiler: Compiler, file: ts.SourceFile, nodes: ts.Node[]): string {
  const { text } = file;
  const enums = nodes.filter(compiler.isEnumDeclaration).flatMap((node) => enumToObject(compiler, node));
  const literals = nodes.filter((node) => compiler.isTemplateLiteralToken(node) || compiler.isJsxText(node));
  const untouched = [
    ...literals.map((node) => ({ start: compiler.isJsxText(node) ? node.pos : node.getStart(), end: node.end })),
    ...enums,
  ];
  const blanks = Array.from(text.matchAll(/(?<=\n)[ \t]*(?=\n)/g), (found) => ({
    start: found.index,
    end: found.index + found[0].length,
    text: BLANK,
  })).filter((blank) => !untouched.some(({ start, end }) => start <= blank.start && blank.start < end));

  // A comment is dropped with the statement that it leads. Between statements, a call holds all that stands before it.
  for (const blank of blanks) {
    const next =
      [...file.statements, file.endOfFileToken].find((node) => node.end > blank.start) ?? file.endOfFileToken;
    const comments = compiler.getLeadingCommentRanges(text, next.pos) ?? [];
    const isInComment = comments.some(({ pos, end }) => pos < blank.start && blank.start < end);
    if (blank.start <= next.getStart() && !isInComment) blank.text = `${KEEP}();`;
  }

  const kept = nodes
    .filter(
      (node) => compiler.isImportClause(node) || compiler.isImportSpecifier(node) || compiler.isNamespaceImport(node),
    )
    .filter((node) => {
      const statement = compiler.findAncestor(node, compiler.isImportDeclaration);
      return statement && [node.end, statement.end].some((end) => /^.*\/\/\s*preserve-line/.test(text.slice(end)));
    })
    .flatMap((node) => node.name?.text ?? []);

  let result = text;
  for (const edit of [...enums, ...blanks].sort((a, b) => b.start - a.start)) {
    result = result.slice(0, edit.start) + edit.text + result.slice(edit.end);
  }
  return kept.length > 0 ? `${result}\n${KEEP}(${kept.join()});` : result;
}

/** An enum of plain values as an object, with its comments. Any other is left to the compiler. */
function enumToObject(compiler: Compiler, node: ts.EnumDeclaration): Replacement[] {
  const { text } = node.getSourceFile();
  const flags = compiler.getCombinedModifierFlags(node);
  if (flags & compiler.ModifierFlags.Ambient) return [];
  let result = `${flags & compiler.ModifierFlags.Export ? 'export ' : ''}const ${node.name.text} = {`;
  let done = node.members.pos;
  let next = 0;
  for (const { name, initializer, end } of node.members) {
    const value = initializer?.getText() ?? String(next);
    if (!(initializer && compiler.isStringLiteralLike(initializer)) && Number.isNaN(Number(value))) return [];
    result += `${text.slice(done, name.end)}: ${value}`;
    [done, next] = [end, Number(value) + 1];
  }
  return [{ start: node.getStart(), end: node.end, text: `${result}${text.slice(done, node.end)};` }];
}

/** The author's own quotes, semicolons and indentation. */
function styleOf(compiler: Compiler, file: ts.SourceFile, nodes: ts.Node[]): import('prettier').Options {
  const string = nodes.find((node) => compiler.isStringLiteral(node) && !compiler.isJsxAttribute(node.parent));
  const statements = nodes.filter(
    (node) =>
      compiler.isVariableStatement(node) ||
      compiler.isExpressionStatement(node) ||
      compiler.isReturnStatement(node) ||
      compiler.isImportDeclaration(node),
  );
  const indent = /[{([]\n(\t| +)/.exec(file.text)?.[1] ?? '  ';
  return {
    singleQuote: string?.getText().startsWith("'") ?? false,
    semi: statements.length === 0 || statements.some((node) => node.getText().endsWith(';')),
    useTabs: indent === '\t',
    tabWidth: indent.length === 4 ? 4 : 2,
    embeddedLanguageFormatting: 'off',
  };
}
