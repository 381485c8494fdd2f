import type { Answer } from '../compilers/types.js';
import { placeOf } from '../documents/lines.js';
import { problem, type Problem } from '../problem.js';
import { EQUIVALENT } from '../samples/compose.js';
import type { Question, Remark, Sample } from '../samples/types.js';
import { rewriteRemark } from './places.js';
import { typesMatch } from './type-match.js';
import { readingsOf, splitAside } from './wording.js';

/** What a quick info says before the name of a variable or a property. */
const KIND = /^(const|let|var|\((parameter|property)\)) /;

/** Compares the claims about types with the compiler's answers. A question with no answer is a problem too. */
export function checkAnswers(sample: Sample, answers: (Answer | null)[]): Problem[] {
  return sample.questions.flatMap((question, index) => checkAnswer(sample, question, answers[index] ?? null) ?? []);
}

function checkAnswer(sample: Sample, question: Question, answer: Answer | null): Problem | undefined {
  const remark = question.kind === 'type-is' ? question.claim : question.marker;
  const line = sample.lines[remark.line]!;
  if (!answer || answer.completions?.length === 0) {
    const isExcused = question.kind === 'completions' && sample.notation.switches.has('noErrorValidation');
    if (question.kind === 'equivalent' || isExcused) return undefined;
    const message = {
      query: 'The compiler has nothing to say of the place that "^?" points at. Put the caret under a name.',
      completions: 'The compiler has no completions for the place that "^|" points at. Move the caret.',
      'type-is': 'No expression or declaration ends on the line that "type is" speaks of. Move the comment.',
    }[question.kind];
    return problem(
      'bad-directive',
      placeOf(line, question.kind === 'type-is' ? remark.column : question.marker.caret),
      message,
    );
  }

  if (question.kind === 'type-is') {
    if (readingsOf(remark.text).some((reading) => typesMatch(reading, answer.text))) return undefined;
    const [type, aside] = splitAside(remark.text);
    return mismatch(sample, remark, type, answer.text, answer.text + aside);
  }
  const claimed = remark.text.replace(EQUIVALENT, '').trim();
  if (question.kind === 'equivalent') {
    if (typesMatch(question.expected, answer.text)) return undefined;
    return mismatch(sample, remark, question.expected, answer.text, `${claimed} (equivalent to ${answer.text})`);
  }
  if (question.kind === 'completions' || claimed === '') return undefined;
  const whole = answer.fullText ?? answer.text;
  const forms = [
    answer.text,
    whole,
    whole.replace(/ \(\+\d+ overloads?\)$/, ''),
    whole.replace(KIND, ''),
    answer.type ?? whole,
  ];
  if (readingsOf(claimed).some((reading) => forms.some((form) => typesMatch(reading, form)))) return undefined;
  const [type] = splitAside(claimed);
  const isWhole = /^(\([\w ]+\) |(const|let|var|type|function|class|interface|enum|constructor) )(?!=>)/.test(claimed);
  const actual = isWhole ? whole : (answer.type ?? whole);
  return mismatch(sample, remark, type, actual, actual + remark.text.slice(type.length));
}

function mismatch(sample: Sample, remark: Remark, claimed: string, actual: string, rewritten: string): Problem {
  const [left, right] = [claimed, actual].map((text) => text.replace(/\s+/g, ' ')) as [string, string];
  let [start, tail] = [0, 0];
  const shorter = Math.min(left.length, right.length);
  while (start < shorter && left[start] === right[start]) start++;
  while (tail < shorter - start && left.at(-1 - tail) === right.at(-1 - tail)) tail++;
  const marks = ' '.repeat(start) + '^'.repeat(Math.max(1, right.length - start - tail));
  const line = sample.lines[remark.line]!;
  return problem(
    'type-mismatch',
    placeOf(line, remark.column),
    `The type is not the one claimed.\nClaimed: ${left}\nActual:  ${right}\n         ${marks}\nMend the code, or run "code-samples update".`,
    { endColumn: line.column + line.text.length, fix: rewriteRemark(sample, remark, rewritten) },
  );
}
