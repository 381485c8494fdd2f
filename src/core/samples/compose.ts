// Puts a block together with its context, and works out what to ask the compiler.
import path from 'node:path/posix';
import { problem } from '../../base/problem.js';
import type { CompileRequest } from '../compilers/types.js';
import { textOf } from '../documents/lines.js';
import { isMarked } from '../documents/meta.js';
import type { Document, Line } from '../documents/types.js';
import { readClaims } from './claims.js';
import type { Scope } from './directives.js';
import { linesOfFile, splitFiles } from './files.js';
import { MAX_LINES } from './includes.js';
import { readNotation } from './notation.js';
import { fitPreamble } from './preamble.js';
import { probeOf, spansOf } from './request.js';
import { commentColumns } from './syntax/comments.js';
import { extensionOf } from './syntax/languages.js';
import type { CodeLine, PlacedLine, Question, Sample } from './types.js';

type Head = Pick<
  Sample,
  'id' | 'kind' | 'block' | 'section' | 'isSkipped' | 'infers' | 'outputBlock' | 'emitBlock' | 'printWidth'
>;

const MAX_LENGTH = 1_000_000;
export const EQUIVALENT = /\(equivalent to (.*)\)$/;

export function compose(
  document: Document,
  head: Head,
  scope: Scope,
  context: { lines: Line[]; asFile?: string }[],
  own: CodeLine[],
): Sample {
  const { block, kind } = head;
  const { next } = scope;
  const problems = [...next.problems];
  const asFiles = new Map<CodeLine, string>();
  const parts = context.map(({ lines, asFile }) => {
    const prepended = lines.map((line): CodeLine => ({ ...line, role: 'context', blockLine: null }));
    if (asFile) for (const line of prepended) asFiles.set(line, asFile);
    return prepended;
  });
  let all = [...parts, own];
  if (all.flat().length > MAX_LINES || textOf(all.flat()).length > MAX_LENGTH) {
    const message = `With its context, this sample is over ${MAX_LINES} lines or ${MAX_LENGTH} characters. Split it, or mark it \`ignore\`.`;
    if (!head.isSkipped) problems.push(problem('limit-exceeded', block.start, message));
    all = [];
  }
  const isCode = kind === 'code';
  const comments = all.flatMap((part) => (isCode ? commentColumns(part) : part.map(() => -1)));
  const extension = next.tsx ? 'tsx' : (extensionOf(block.lang) ?? 'ts');
  const realName =
    block.realFile && extensionOf(path.extname(block.realFile).slice(1)) && path.basename(block.realFile);
  const defaultName = realName || (isCode && next.asFile) || `index.${extension}`;
  const splitAll = () => splitFiles(all.flat(), comments, defaultName, asFiles);
  let split = splitAll();
  if (isCode && split.lines.some(({ isPreamble }) => isPreamble)) {
    // A document's preamble hides names of the site's, as a sample does.
    for (const part of all.filter(([first]) => first?.isPreamble)) {
      const start = all.flat().indexOf(part[0]!);
      const { fileIndex } = split.lines[start]!;
      const rest = split.lines.slice(start + part.length).filter((line) => line.fileIndex === fileIndex);
      all = all.with(all.indexOf(part), fitPreamble(part, textOf(rest), path.extname(defaultName)));
    }
    split = splitAll();
  }
  const { lines } = split;
  const notation = readNotation(lines, comments);
  const isTwoslash = isMarked(block, 'twoslash');
  const claims = isTwoslash ? { errors: [], types: [] } : readClaims(lines, comments, notation.removed);
  const showsEmit = notation.switches.has('showEmit');
  if (!head.isSkipped) problems.push(...split.problems, ...notation.problems);
  if (showsEmit && notation.switches.has('keepNotations')) {
    problems.push(
      problem(
        'bad-directive',
        block.start,
        '@showEmit shows only output, so @keepNotations cannot work with it. Remove one.',
      ),
    );
  }

  const questions = [
    ...notation.markers.flatMap((marker): Question[] => {
      if (marker.kind === 'highlight') return [];
      const expected = marker.kind === 'query' ? EQUIVALENT.exec(marker.text)?.[1] : undefined;
      return [{ kind: marker.kind, marker }, ...(expected ? [{ kind: 'equivalent', marker, expected } as const] : [])];
    }),
    ...claims.types.map((claim): Question => ({ kind: 'type-is', claim })),
  ];
  const linesIn = (file: number, isLeftOut: (index: number) => boolean): PlacedLine[] =>
    linesOfFile(
      lines.filter((_, index) => !isLeftOut(index)),
      file,
    );
  const files = split.names.map((name, file) => ({ name, text: textOf(linesIn(file, () => false)) }));
  const hasHovers = !showsEmit && !block.hidden && !notation.switches.has('noStaticSemanticInfo');
  const isCut = (index: number): boolean => notation.cut.has(index);
  const request: CompileRequest = {
    directory: path.dirname(block.realFile ?? document.original ?? document.file),
    files: files.map((file, index) => ({ ...file, hovers: hasHovers ? spansOf(linesIn(index, isCut)) : [] })),
    compilerOptions: document.settings.compilerOptions ?? {},
    flags: [...scope.flags.map(({ flag }) => flag), ...notation.flags.map(({ name, value }) => ({ name, value }))],
    forceModule: isTwoslash,
    probes: questions.map((question) => probeOf(question, lines)),
    emit: head.emitBlock !== undefined,
    declarations: false,
  };
  const isNotation = (index: number): boolean =>
    isCut(index) || notation.removed.has(index) || notation.flags.some(({ line }) => line === index);
  // A file that is cut whole stays as it is, since what it exports decides what its importers emit.
  const shownFiles = (): CompileRequest['files'] =>
    files.map(({ name, text }, file) => {
      const shown = linesIn(file, isNotation);
      return { name, text: shown.length > 0 || name === split.entry ? textOf(shown) : text, hovers: [] };
    });

  const isBroken = all.length === 0 || problems.some(({ rule }) => rule === 'replacement-mismatch');
  const isActive = !head.isSkipped && !isBroken;
  const isJavaScript = extension.includes('js');
  // What is emitted must come of the code as written.
  const infers = head.infers && isActive && !showsEmit && !request.emit && !next.checkJs;
  const compiles = isActive && isCode && (!isJavaScript || infers || isTwoslash || !!next.checkJs || request.emit);
  const asksToRun =
    isMarked(block, 'run') || head.outputBlock || (isJavaScript && block.id && !next.checkJs && !isTwoslash);
  return {
    ...head,
    name: block.id,
    file: block.start.file,
    line: block.start.line,
    isTwoslash,
    infers,
    directory: request.directory,
    lines,
    files: files.map((file, index) => {
      const contextLines = linesOfFile(lines, index).flatMap(({ role }, line) => (role === 'context' ? line : []));
      return isCode && isJavaScript && contextLines.length > 0 ? { ...file, contextLines } : file;
    }),
    entry: split.entry,
    notation,
    errorClaims: claims.errors,
    questions,
    compile: compiles ? request : null,
    compileShown: compiles && showsEmit ? { ...request, files: shownFiles(), probes: [], emit: true } : null,
    directiveFlags: scope.flags.map(({ place }) => place),
    runs: isActive && (kind === 'repl' || (isCode && !!asksToRun)),
    isUntrusted: !!document.isUntrusted,
    problems,
  };
}
