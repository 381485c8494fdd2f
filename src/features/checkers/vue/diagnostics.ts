// A component's errors at the places that authors see, with the facts that inference asks for.
import type ts from 'typescript';
import type { Span } from '../../../base/problem.js';
import { errorsIn, viewOf } from '../../../core/compilers/backends/classic/diagnostics.js';
import { describeErrors } from '../../../core/compilers/backends/error-facts/describe.js';
import { withoutProjectPaths } from '../../../core/compilers/backends/project-paths.js';
import { bareFacts, type ErrorFacts, type TypeFacts } from '../../../core/compilers/error-facts.js';
import { nodeAt } from '../../../core/compilers/syntax.js';
import type { Diagnostic } from '../../../core/compilers/types.js';
import type { TypeScriptDiagnostic } from '../runtime/messages.js';
import { GENERATED, vue, type VueComponent } from './component.js';
import type { CheckedFile } from './findings.js';

const [UNKNOWN_PROPERTY, MISSPELT_PROPERTY] = [2339, 2551];
const [UNKNOWN_NAME, MISSPELT_NAME] = [2304, 2552];
/** The objects in which generated code looks up what a template names. */
const TEMPLATE_SCOPE = new RegExp(`^${GENERATED}(ctx|components|directives)$|^${GENERATED}WithComponent<`);
const LITERAL = /^(-?\d[\d._]*|true|false|'[^']*'|"[^"]*"|`[^`]*`|\[[^]*\]|\{[^]*\})$/;

export function diagnosticsOf(checked: CheckedFile): TypeScriptDiagnostic[] {
  const { sample, file, source, component } = checked;
  const { describesErrors, files } = sample.unit.request;
  const markupErrors = component?.markupErrors ?? [];
  if (markupErrors.length > 0) {
    return markupErrors.map((error) => ({ ...error, file, ...(describesErrors && { facts: bareFacts([], true) }) }));
  }

  const errors = errorsIn(sample, source, file);
  const spanInSource = ({ start, length, code }: Diagnostic): Span | undefined =>
    component
      ? component.toSource({ start, length }, (data) => vue.shouldReportDiagnostics(data, 'ts', code))
      : { start, length };
  const placed = errors.filter(({ diagnostic }) => spanInSource(diagnostic));
  // An unclosed bracket shows only further down, in generated code.
  const unclosed = placed.some(({ isSyntactic }) => isSyntactic) ? undefined : errors.find((each) => each.isSyntactic);
  const reported = unclosed && (placed.length === 0 || describesErrors) ? [unclosed] : placed;

  let diagnostics = reported.map(({ diagnostic }) => diagnostic);
  if (describesErrors) {
    const paths = sample.files.flatMap((each) => each?.fileName ?? []);
    diagnostics = describeErrors(viewOf(sample, paths), reported, describesErrors.except, () => source);
    if (component) diagnostics = withSourceFacts(checked, component, diagnostics);
  }
  const restOfLine = ({ start }: Span): Span | undefined =>
    component?.extentOf({ start, length: source.getLineEndOfPosition(start) - start });
  const written = files.map(({ text }) => text);
  const found = diagnostics.map((each) => ({
    ...withoutProjectPaths(each, sample.workspace.root, '.', written),
    ...(spanInSource(each) ?? restOfLine(each) ?? { start: 0, length: 0 }),
    file,
  }));
  // A template's expression may be generated more than once.
  return [...new Map(found.map((each) => [`${each.start} ${each.code}`, each])).values()];
}

/** Restates the facts of generated code as facts of what the author wrote. */
function withSourceFacts(checked: CheckedFile, component: VueComponent, diagnostics: Diagnostic[]): Diagnostic[] {
  const { text } = checked.sample.unit.request.files[checked.file]!;
  const textAt = ({ start, length }: Span): string => text.slice(start, start + length);
  const unknown = diagnostics.filter((each) => isUnknownToComponent(checked, each));
  const nameAt = (span: Span): string => textAt(component.extentOf(span) ?? span);

  return diagnostics.map((diagnostic) => {
    if (unknown.includes(diagnostic)) return asUnknownName(diagnostic, nameAt(diagnostic));
    const { facts } = diagnostic;
    if (!facts) return diagnostic;
    const within = ({ start }: Span): boolean =>
      facts.sources.some((source) => source.start <= start && start < source.start + source.length);
    const names = [...facts.names.filter((name) => !name.startsWith(GENERATED)), ...unknown.filter(within).map(nameAt)];
    const moved = movedFacts(facts, component, component.extentOf(diagnostic) ?? { start: 0, length: 0 });
    // Generated code puts brackets around each expression of the template.
    if (moved.value) moved.value.isLiteral ||= LITERAL.test(textAt(moved.value));
    return { ...diagnostic, facts: { ...moved, names } };
  });
}

/** A name in the template, or a member of `this`, that a mixin, a plugin or code that is left out may provide. */
function isUnknownToComponent({ sample: { ts, checker }, source }: CheckedFile, { code, start }: Diagnostic): boolean {
  if (code !== UNKNOWN_PROPERTY && code !== MISSPELT_PROPERTY) return false;
  const lookup = ts.findAncestor(
    nodeAt(ts, source, start),
    (node) =>
      ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isIndexedAccessTypeNode(node),
  ) as ts.AccessExpression | ts.IndexedAccessTypeNode | undefined;
  if (!lookup) return false;
  const owner = ts.isIndexedAccessTypeNode(lookup) ? lookup.objectType : lookup.expression;
  if (owner.kind !== ts.SyntaxKind.ThisKeyword) return TEMPLATE_SCOPE.test(owner.getText(source));
  const isPluginMember = source.text[start] === '$';
  return (code === UNKNOWN_PROPERTY || isPluginMember) && !!checker.getTypeAtLocation(owner).getProperty('$props');
}

function asUnknownName(diagnostic: Diagnostic, name: string): Diagnostic {
  const meant = diagnostic.code === MISSPELT_PROPERTY ? diagnostic.facts?.chains[0]?.[0]?.quoted.at(-1) : undefined;
  const code = meant ? MISSPELT_NAME : UNKNOWN_NAME;
  const message = `Cannot find name '${name}'.${meant ? ` Did you mean '${meant}'?` : ''}`;
  return {
    ...diagnostic,
    code,
    message,
    facts: bareFacts([[{ code, quoted: meant ? [name, meant] : [name] }]], false),
  };
}

/** `fallback` stands for an expression that is generated whole. */
function movedFacts(facts: ErrorFacts, component: VueComponent, fallback: Span): ErrorFacts {
  const { owner, value, call, sources } = facts;
  const moved = (span: Span): Span => component.extentOf(span) ?? fallback;
  const movedType = (type: TypeFacts): TypeFacts => ({
    ...type,
    declarations: type.declarations.flatMap((span) => component.extentOf(span) ?? []),
  });
  return {
    ...facts,
    sources: sources.map(moved),
    owner: owner && movedType(owner),
    call: call && { ...call, ...moved(call), calleeType: movedType(call.calleeType) },
    value: value && {
      ...value,
      ...moved(value),
      type: movedType(value.type),
      expected: value.expected && movedType(value.expected),
    },
  };
}
