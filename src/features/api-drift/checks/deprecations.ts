// `deprecated-api`: asks the compiler about each use of a name that the library deprecates somewhere. Only it knows
// which member or overload a use means.
import { problem, type Place, type Problem } from '../../../base/problem.js';
import type { Reads } from '../../../core/cache/types.js';
import type { Answer, CompileRequest } from '../../../core/compilers/types.js';
import { placeOf } from '../../../core/documents/lines.js';
import type { CheckedProject } from '../../../core/project.js';
import type { Sample } from '../../../core/samples/types.js';
import type { Finding, Suspect } from './types.js';

interface Question extends Suspect {
  file: number;
  offset: number;
}

/** `compiled` has each sample as the compiler got it, by its id. */
export async function checkDeprecations(
  suspects: Suspect[],
  compiled: Map<string, Sample>,
  { compiler }: CheckedProject,
): Promise<{ findings: Finding[]; reads: Reads }> {
  const asked = [...compiled].flatMap(([id, sample]) => {
    const questions = suspects.filter((each) => each.sample === id).flatMap((each) => questionOf(each, sample) ?? []);
    return questions.length > 0
      ? { questions, request: requestOf(sample.compile!, questions), answers: [] as (Answer | null)[] }
      : [];
  });
  const reads = await compiler.compile(
    asked.map(({ request }) => request),
    (index, { facts }) => (asked[index]!.answers = facts.answers),
  );
  const findings = asked.flatMap(({ questions, answers }) => {
    const reported = new Set<string>();
    return questions.flatMap(({ name, place, sample, document }, index) => {
      const answer = answers[index];
      if (!answer || reported.has(name)) return [];
      reported.add(name);
      return { document, sample, problem: problemOf(name, answer.text, place) };
    });
  });
  return { findings, reads };
}

function questionOf(suspect: Suspect, { lines, compile }: Sample): Question | undefined {
  const { name, place } = suspect;
  for (const line of lines) {
    if (line.role !== 'own' || line.fileIndex === null || line.line !== place.line || line.file !== place.file)
      continue;
    for (let at = line.text.indexOf(name); at >= 0; at = line.text.indexOf(name, at + 1)) {
      const offset = line.offset + at;
      if (placeOf(line, at).column === place.column && compile?.files[line.fileIndex]?.text.startsWith(name, offset))
        return { ...suspect, file: line.fileIndex, offset };
    }
  }
  return undefined;
}

function requestOf({ describesErrors, ...request }: CompileRequest, questions: Question[]): CompileRequest {
  return {
    ...request,
    files: request.files.map((file) => ({ ...file, hovers: [] })),
    probes: questions.map(({ file, offset }) => ({ kind: 'deprecation', file, offset })),
    emit: false,
    declarations: false,
    needsSuggestions: false,
  };
}

function problemOf(name: string, text: string, place: Place): Problem {
  const reason = text
    .replace(/\{@link(?:code|plain)? +([^{}]*?) *\}/g, '`$1`')
    .replace(/\s+/g, ' ')
    .trim();
  const message = `\`${name}\` is deprecated${reason ? `: ${reason}` : '.'}\nShow what replaces it, or say in the text that it is deprecated.`;
  return problem('deprecated-api', place, message, { endColumn: place.column + name.length });
}
