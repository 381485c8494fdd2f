// Turns a backend's findings into results that can be cached and hold in any checkout.
import path from 'node:path/posix';
import { isDeclarationFile } from '../../../base/paths.js';
import { SAMPLE_MARK } from '../plan/layout.js';
import { programFaultsOf, type ProgramError } from '../plan/program-errors.js';
import { withMissingReexport } from '../plan/reexports.js';
import type { Unit } from '../plan/types.js';
import type { CompileFacts, Diagnostic, ProjectFault } from '../types.js';
import { withoutProjectPaths } from './project-paths.js';

/** The part of the facts that an engine finds. */
export type CompilerFindings = Pick<CompileFacts, 'diagnostics' | 'hovers' | 'answers' | 'emitted'> & {
  programErrors: ProgramError[];
};

const INLINE_MAP = /(?<=sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=")/g;

function withoutSampleMarks(text: string): string {
  return text.replace(/\.__sample\d+__|__sample\d+__\//g, '');
}

/** Whether the findings name a file of another sample in the same program. */
export function mentionsOtherSamples(unit: Unit, findings: CompilerFindings): boolean {
  return [...JSON.stringify(findings).matchAll(SAMPLE_MARK)].some(([, number]) => Number(number) !== unit.number);
}

/** Completes the findings, and strips virtual file names and absolute paths from their texts. */
export function toFacts(root: string, unit: Unit, findings: CompilerFindings): CompileFacts {
  const diagnostics = findings.diagnostics.map((each) => withMissingReexport(each, unit.openImports));
  const json = withoutSampleMarks(JSON.stringify({ ...findings, diagnostics })).replace(INLINE_MAP, (map) =>
    Buffer.from(withoutSampleMarks(Buffer.from(map, 'base64').toString())).toString('base64'),
  );
  const written = unit.request.files.map(({ text }) => text);
  const { programErrors, ...cleaned } = withoutProjectPaths(
    JSON.parse(json) as CompilerFindings,
    root,
    unit.request.directory,
    written,
  );
  const { flagFaults, shown, resolution, faults, typesOrigins } = unit.options;
  const projectFaults: ProjectFault[] = [...faults, ...programFaultsOf(programErrors, unit.options), ...unit.untyped];
  for (const name of unit.missingTypes) {
    const message = `Cannot find type definition file for '${name}'.`;
    const where = typesOrigins.get(name);
    const remedy = 'Samples are checked without it. Install its types, or take it out of "types".';
    if (where) projectFaults.push({ rule: 'bad-document', message: `${message}\n${remedy}`, code: 2688, where });
    else cleaned.diagnostics.push({ file: null, start: 0, length: 0, code: 2688, message });
  }
  cleaned.diagnostics.sort((a, b) => (a.file ?? -1) - (b.file ?? -1) || a.start - b.start || a.code - b.code);
  const facts: CompileFacts = {
    ...cleaned,
    ...withDeclarationsApart(unit, cleaned.diagnostics),
    flagFaults,
    compilerOptions: shown,
    projectFaults,
    resolution,
  };
  if (!unit.request.listsImports) return facts;
  const imports = Object.entries(unit.imports).map(
    ([specifier, file]) => [specifier, path.relative(root, file)] as const,
  );
  return { ...facts, imports: Object.fromEntries(imports) };
}

function withDeclarationsApart(
  { checksDeclarations, request }: Unit,
  all: Diagnostic[],
): Pick<CompileFacts, 'diagnostics' | 'declarationErrors'> {
  const isSkipped = ({ file, isSyntactic }: Diagnostic): boolean =>
    checksDeclarations && !isSyntactic && isDeclarationFile(request.files[file ?? -1]?.name ?? '');
  const declarationErrors = all.filter(isSkipped);
  const diagnostics = all.filter((each) => !isSkipped(each)).map(({ isSyntactic, ...diagnostic }) => diagnostic);
  return { diagnostics, ...(declarationErrors.length > 0 && { declarationErrors }) };
}
