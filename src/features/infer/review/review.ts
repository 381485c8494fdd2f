// Turns the findings for a sample into the facts that are judged, its possible errors, and the record of its guesses.
import { groupBy } from '../../../base/group-by.js';
import { problem } from '../../../base/problem.js';
import type { Config } from '../../../config/schema.js';
import type { SampleFacts } from '../../../core/checks/judge.js';
import { placeOf } from '../../../core/documents/lines.js';
import { hasGeneratorLines } from '../../../core/documents/notations/mark-lines.js';
import { declarationAsAny, freeUsesOf, isJavaScript } from '../context/context.js';
import type { Inference, SuppliedName } from '../shared/types.js';
import { REMEDY } from './doubted-claims.js';
import { isFiller } from '../../../core/samples/syntax/filler.js';
import type { Finding, Findings } from './findings.js';
import { withInference } from './record.js';
import { uncertainClaims } from './uncertain-claims.js';
import type { Module, Rewritten } from '../context/rewrite.js';

export interface Attempt extends Rewritten, Findings {
  facts: SampleFacts;
}

/** `findings` may be those of another attempt, whose errors this one no longer has. */
export function reviewedFacts(attempt: Attempt, findings: Finding[], { ignoreErrors }: Config): SampleFacts {
  const { sample, facts, modules, assumed, others } = attempt;
  const { notation, lines } = sample;
  // `// Error: ...` is prose in most docs. An underline is a claim, and so is `@errors`.
  const errorClaims = sample.errorClaims.filter(({ length }) => length > 0);
  const declared = notation.errors.flatMap(({ codes }) => codes);
  const isClaimed = ({ line, column, diagnostic }: Finding): boolean =>
    declared.includes(diagnostic.code) ||
    errorClaims.some(
      ({ target, start, length }) => target === line && start <= column + diagnostic.length && column <= start + length,
    );
  const silenced = [...ignoreErrors, ...(Array.isArray(notation.noErrors) ? notation.noErrors : [])];
  const isSilenced = ({ diagnostic }: Finding): boolean =>
    notation.noErrors === true || silenced.includes(diagnostic.code);

  const judged = findings.filter((each) => each.verdict === 'error' || isClaimed(each));
  const possible = findings.filter((each) => each.verdict === 'possible' && !isClaimed(each) && !isSilenced(each));
  const doubts = firstOfEachMessage(possible).map(({ line, column, diagnostic, reason }) => {
    const end = Math.max(column + 1, Math.min(column + diagnostic.length, lines[line]!.text.length));
    const details = { code: diagnostic.code, reason, endColumn: placeOf(lines[line]!, end).column };
    return problem('possible-error', placeOf(lines[line]!, column), `${diagnostic.message}\n${REMEDY}`, details);
  });

  const dropped = findings.filter((each) => each.verdict === 'dropped' && !isClaimed(each));
  const files = sample.files.map((file, index) => {
    const module = modules.find((each) => each.file === index);
    return { ...file, text: file.text + declarationsOfAssumed(module, assumed) };
  });

  return {
    ...facts,
    sample: withInference(
      { ...sample, files, errorClaims, problems: [...sample.problems, ...doubts] },
      inferenceOf(attempt, findings, dropped),
      sample.compile!.files.map(({ name, text }) => ({ name, text })),
    ),
    compiled: facts.compiled && {
      ...facts.compiled,
      diagnostics: [
        ...others,
        ...judged.map(({ line, column, diagnostic: { facts, ...diagnostic }, reason }) => ({
          ...diagnostic,
          reason,
          file: lines[line]!.fileIndex,
          start: lines[line]!.offset + column,
        })),
      ],
      hovers: facts.compiled.hovers.filter(({ text }) => text !== 'any'),
    },
  };
}

function firstOfEachMessage(findings: Finding[]): Finding[] {
  return [...groupBy(findings, ({ diagnostic }) => diagnostic.message).values()].map(([first]) => first!);
}

function inferenceOf(attempt: Attempt, findings: Finding[], dropped: Finding[]): Inference {
  const { sample, modules, assumed, unresolved, facts } = attempt;
  const names = modules.flatMap(({ guesses, piece }) =>
    [...guesses].flatMap(([name, guess]): SuppliedName[] => {
      if (assumed.includes(name)) return [];
      if (guess.origin === 'convention') return [{ name, origin: 'site', ...guess.place }];
      if (guess.origin !== 'block')
        return [{ name, origin: guess.origin, module: guess.import.module, ...guess.place }];
      const { file, line } = guess.piece.sample;
      return guess.piece.sample === piece.sample ? [] : [{ name, origin: 'block', file, line }];
    }),
  );
  const readings = modules.flatMap(({ piece }) => [
    ...piece.outline.readings,
    ...(hasGeneratorLines(piece.sample.block) ? ["without a site generator's lines"] : []),
    ...(piece.part.firstRow > 0 ? ['split where a name is declared again'] : []),
  ]);
  // A name rule reports a name at the place where the compiler's own error for it is dropped.
  const isReported = ({ line, column }: Finding): boolean =>
    findings.some((each) => each.verdict !== 'dropped' && each.line === line && each.column === column);
  const isCompiled = facts.compiled !== null && !facts.compiled.failure;
  const isParsed = modules.every(
    ({ piece }) =>
      piece.outline.syntaxError === null &&
      !(piece.markup && findings.some(({ diagnostic }) => diagnostic.facts?.isSyntactic)),
  );
  const help = assumed.length > 0 ? 'assumed' : names.length + readings.length > 0 ? 'supplied' : 'whole';
  return {
    context: isCompiled && isParsed ? help : 'unchecked',
    checksTypes: !modules.some(({ piece }) => isJavaScript(piece)),
    readings: [...new Set(readings)],
    names: [...new Map(names.map((each) => [each.name, each])).values()],
    assumed,
    unresolved,
    dropped: firstOfEachMessage(dropped)
      .filter((each) => !isReported(each))
      .map(({ line, column, diagnostic, reason }) => {
        const place = placeOf(sample.lines[line]!, column);
        return { line: place.line, column: place.column, message: diagnostic.message.split('\n')[0]!, reason };
      }),
    doubtedClaims: uncertainClaims(attempt, findings, assumed),
  };
}

/** Our compiler is told nothing of an assumed name, so that no error follows from it. The Playground needs a declaration. */
function declarationsOfAssumed(module: Module | undefined, assumed: string[]): string {
  if (!module || module.piece.markup || isJavaScript(module.piece)) return '';
  const isDeclared = (name: string): boolean => module.supplied.some((each) => each.name === name);
  const uses = freeUsesOf(module.piece).filter(
    ({ name }) => (assumed.includes(name) || isFiller(name)) && !isDeclared(name),
  );
  return uses.map(({ name, meaning }) => `\n${declarationAsAny(name, meaning)}`).join('');
}
