// Puts a block together with its context, and works out what to ask the compiler.
import path from 'node:path/posix';
import { problem, type Problem } from '../../base/problem.js';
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
import { withSlashComments } from './syntax/checker-languages.js';
import { commentColumns } from './syntax/comments.js';
import { extensionOf } from './syntax/languages.js';
import type { CodeLine, ErrorClaim, Notation, PlacedLine, Question, Sample } from './types.js';

type SampleHead = Pick<
  Sample,
  | 'id'
  | 'kind'
  | 'language'
  | 'block'
  | 'section'
  | 'isSkipped'
  | 'mayBeIncomplete'
  | 'outputBlock'
  | 'emitBlock'
  | 'printWidth'
>;

const MAX_LENGTH = 1_000_000;
export const EQUIVALENT = /\(equivalent to (.*)\)$/;

/** A preamble or an earlier block that goes before a sample. With `asFile`, it is a file of its own. */
export interface PrependedCode {
  lines: Line[];
  asFile?: string;
}

/** A sample's code with its context, split into files. */
interface AssembledCode extends ReturnType<typeof splitFiles> {
  /** For each line, the column of its `//` comment, or -1. */
  comments: number[];
  files: { name: string; text: string }[];
}

/** What the comments in a sample say, in any notation. */
interface Annotations {
  notation: Notation;
  errorClaims: ErrorClaim[];
  questions: Question[];
}

export function compose(
  document: Document,
  head: SampleHead,
  scope: Scope,
  context: PrependedCode[],
  own: CodeLine[],
): Sample {
  const { block, language } = head;
  const { next } = scope;
  const extension = language?.extension ?? (next.tsx ? 'tsx' : (extensionOf(block.lang) ?? 'ts'));
  const isCode = head.kind === 'code';
  const isJavaScript = !language && extension.includes('js');
  const isTwoslash = isMarked(block, 'twoslash');

  const isTooLarge = exceedsLimits([...context.flatMap(({ lines }) => lines), ...own]);
  const name = mainFileName(head, next.asFile, extension);
  const hasComments = isCode || !!language?.comments.includes('//');
  const code = isTooLarge ? assemble([], [], name, hasComments) : assemble(context, own, name, hasComments);
  const annotations = readAnnotations(code, isTwoslash, language);
  const { notation } = annotations;
  const problems = [...next.problems, ...problemsOf(head, code, notation, isTooLarge)];
  const request = compileRequestOf(document, head, scope, code, annotations);

  const showsEmit = notation.switches.has('showEmit');
  const isActive = !head.isSkipped && !isTooLarge && !problems.some(({ rule }) => rule === 'replacement-mismatch');
  // Emitted JavaScript must come from the code as written, so that code must be complete.
  const mayBeIncomplete = head.mayBeIncomplete && isActive && !showsEmit && !request.emit && !next.checkJs;
  const compiles =
    isActive && isCode && (!isJavaScript || mayBeIncomplete || isTwoslash || !!next.checkJs || request.emit);
  const asksToRun =
    isMarked(block, 'run') || head.outputBlock || (isJavaScript && block.id && !next.checkJs && !isTwoslash);
  return {
    ...head,
    name: block.id,
    file: block.start.file,
    line: block.start.line,
    isTwoslash,
    mayBeIncomplete,
    directory: request.directory,
    lines: code.lines,
    files: isCode && isJavaScript ? filesWithContextLines(code) : code.files,
    entry: code.entry,
    ...annotations,
    compile: compiles || (isActive && language) ? request : null,
    compileShown:
      compiles && showsEmit
        ? { ...request, files: shownFiles(code, notation), probes: [], emit: true, isEmitOnlyShown: true }
        : null,
    directiveFlags: flagsInForce(scope, language).map(({ place }) => place),
    runs: isActive && (head.kind === 'repl' || (isCode && !!asksToRun)),
    isUntrusted: !!document.isUntrusted,
    problems,
  };
}

/** Directives set TypeScript's options, which mean nothing to a checker with error codes of its own. */
function flagsInForce({ flags }: Scope, language: Sample['language']): Scope['flags'] {
  return language?.codes ? [] : flags;
}

function exceedsLimits(lines: Line[]): boolean {
  return lines.length > MAX_LINES || lines.reduce((sum, { text }) => sum + text.length + 1, -1) > MAX_LENGTH;
}

function mainFileName(
  { block: { realFile }, kind }: SampleHead,
  asFile: string | undefined,
  extension: string,
): string {
  const realName = realFile && extensionOf(path.extname(realFile).slice(1)) && path.basename(realFile);
  return realName || ((kind === 'code' || kind === 'other') && asFile) || `index.${extension}`;
}

/** Joins the context and the block's own code, and splits the result into files. */
function assemble(context: PrependedCode[], own: CodeLine[], mainName: string, isCode: boolean): AssembledCode {
  const asFiles = new Map<CodeLine, string>();
  const prepended = context.map(({ lines, asFile }) => {
    const part = lines.map((line): CodeLine => ({ ...line, role: 'context', blockLine: null }));
    if (asFile) for (const line of part) asFiles.set(line, asFile);
    return part;
  });
  const parts = [...prepended, own];
  const comments = parts.flatMap((part) => (isCode ? commentColumns(part.map(asCompiled)) : part.map(() => -1)));
  let split = splitFiles(parts.flat(), comments, mainName, asFiles);
  if (isCode && split.lines.some(({ isPreamble }) => isPreamble)) {
    split = splitFiles(fitPreambles(parts, split.lines, path.extname(mainName)), comments, mainName, asFiles);
  }
  const files = split.names.map((name, file) => ({ name, text: textOf(linesOfFile(split.lines, file)) }));
  return { ...split, comments, files };
}

/** What a diff removes may leave a template or a comment open, and makes no claim. */
function asCompiled(line: CodeLine): CodeLine {
  return line.isShownOnly ? { ...line, text: '' } : line;
}

/** Removes from each preamble the names that later code in its file declares, a later preamble included. */
function fitPreambles(parts: CodeLine[][], placed: PlacedLine[], extension: string): CodeLine[] {
  let end = 0;
  return parts.flatMap((part) => {
    const start = end;
    end += part.length;
    if (!part[0]?.isPreamble) return part;
    const rest = placed.slice(end).filter(({ fileIndex }) => fileIndex === placed[start]!.fileIndex);
    return fitPreamble(part, textOf(rest), extension);
  });
}

/** Reads twoslash's notation, then literate-ts's. A new notation adds its claims and questions here. */
function readAnnotations(
  { lines, comments }: AssembledCode,
  isTwoslash: boolean,
  language: Sample['language'],
): Annotations {
  const written = language ? withSlashComments(lines, language) : { lines, comments };
  const notation = readNotation(written.lines, written.comments);
  const claims = isTwoslash ? { errors: [], types: [] } : readClaims(lines, comments, notation.removed);
  const questions = [
    ...markerQuestions(notation),
    ...claims.types.map((claim): Question => ({ kind: 'type-is', claim })),
  ];
  return { notation, errorClaims: claims.errors, questions };
}

function markerQuestions({ markers }: Notation): Question[] {
  return markers.flatMap((marker): Question[] => {
    if (marker.kind === 'highlight') return [];
    const expected = marker.kind === 'query' ? EQUIVALENT.exec(marker.text)?.[1] : undefined;
    return [{ kind: marker.kind, marker }, ...(expected ? [{ kind: 'equivalent', marker, expected } as const] : [])];
  });
}

/** The problems that show before compiling. */
function problemsOf(
  { block, isSkipped, language }: SampleHead,
  code: AssembledCode,
  notation: Notation,
  isTooLarge: boolean,
): Problem[] {
  const problems = isSkipped ? [] : [...code.problems, ...notation.problems];
  if (isTooLarge && !isSkipped) {
    const message = `With its context, this sample is over ${MAX_LINES} lines or ${MAX_LENGTH} characters. Split it, or mark it \`ignore\`.`;
    problems.push(problem('limit-exceeded', block.start, message));
  }
  if (language && !isSkipped && (isMarked(block, 'run') || notation.switches.has('showEmit'))) {
    const message =
      'This block is checked, but only TypeScript and JavaScript can be run or emitted.\nRemove `run` or @showEmit.';
    problems.push(problem('unchecked-block', block.place, message));
  }
  if (notation.switches.has('showEmit') && notation.switches.has('keepNotations')) {
    const message = '@showEmit shows only output, so @keepNotations cannot work with it. Remove one.';
    problems.push(problem('bad-directive', block.start, message));
  }
  return problems;
}

function compileRequestOf(
  document: Document,
  { block, emitBlock, language }: SampleHead,
  scope: Scope,
  { lines, files }: AssembledCode,
  { notation, questions }: Annotations,
): CompileRequest {
  const hasHovers =
    !block.hidden && !notation.switches.has('showEmit') && !notation.switches.has('noStaticSemanticInfo');
  const uncut = lines.filter((_, index) => !notation.cut.has(index));
  return {
    directory: path.dirname(block.realFile ?? document.original ?? document.file),
    files: files.map((file, index) => ({ ...file, hovers: hasHovers ? spansOf(linesOfFile(uncut, index)) : [] })),
    compilerOptions: document.settings.compilerOptions ?? {},
    flags: [
      ...flagsInForce(scope, language).map(({ flag }) => flag),
      ...notation.flags.map(({ name, value }) => ({ name, value })),
    ],
    forceModule: isMarked(block, 'twoslash'),
    probes: questions.map((question) => probeOf(question, lines)),
    emit: emitBlock !== undefined,
    declarations: false,
  };
}

/** The files as readers see them, which is what `@showEmit` compiles. */
function shownFiles(
  { lines, files, entry }: AssembledCode,
  { cut, removed, flags }: Notation,
): CompileRequest['files'] {
  const visible = lines.filter(
    ({ isHidden }, index) =>
      !isHidden && !cut.has(index) && !removed.has(index) && !flags.some(({ line }) => line === index),
  );
  return files.map(({ name, text }, file) => {
    const shown = linesOfFile(visible, file);
    // A file that is cut whole stays as it is, since what it exports decides what its importers emit.
    return { name, text: shown.length > 0 || name === entry ? textOf(shown) : text, hovers: [] };
  });
}

/** Notes which lines of a JavaScript sample are prepended, since those may be TypeScript. */
function filesWithContextLines({ lines, files }: AssembledCode): Sample['files'] {
  return files.map((file, index) => {
    const contextLines = linesOfFile(lines, index).flatMap(({ role }, line) => (role === 'context' ? line : []));
    return contextLines.length > 0 ? { ...file, contextLines } : file;
  });
}
