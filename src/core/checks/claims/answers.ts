// Checks claims about types: `^?`, `^|` and `// type is`.
import { problem, type Fix, type Problem } from '../../../base/problem.js';
import type { Answer, CompileFacts } from '../../compilers/types.js';
import { placeOf } from '../../documents/lines.js';
import { EQUIVALENT } from '../../samples/compose.js';
import { withoutShikiNotation } from '../../samples/syntax/comments.js';
import type { Question, Remark, Sample } from '../../samples/types.js';
import type { JudgedError } from './errors.js';
import { rewriteRemark } from './places.js';
import { typesMatch } from './type-match.js';
import { classify, DECLARATION, readingsOf, splitAside } from './wording.js';

/** What a quick info says before the name of a variable or a property. */
const KIND = /^(const|let|var|\((parameter|property)\)) /;

/** Compares the claims about types with the compiler's answers. A question with no answer is a problem too. */
export function checkAnswers(
  sample: Sample,
  { answers, diagnostics, projectFaults = [] }: CompileFacts,
  errors: JudgedError[],
): Problem[] {
  return sample.questions.flatMap((question, index) => {
    const found = checkAnswer(sample, question, answers[index] ?? null);
    if (!found || 'rule' in found) return found ?? [];
    // Another language's types may be unknown because of an error, and its claims are never prose.
    if (sample.language?.codes) return errors.some(({ expected }) => !expected) ? [] : mismatch(sample, found);
    // An error turns the types that depend on it into `any`, and what is inferred from those into `unknown` or `never`.
    const hasErrors = diagnostics.length + projectFaults.length > 0;
    const mayComeFromError = hasErrors && countAnyUnknownNever(found.actual) > countAnyUnknownNever(found.claimed);
    if (
      mayComeFromError &&
      errors.some(({ expected }) => !expected) &&
      !sample.notation.switches.has('noErrorValidation')
    )
      return [];
    if (mayComeFromError)
      return mismatch(sample, found, 'An error in the sample or its project may be the cause. Fix that, or the claim.');
    const isClear = classify(found.remark.text, namesIn(sample)) === 'type';
    return mismatch(sample, found, isClear ? undefined : 'Fix the code or the claim. If it is no claim, reword it.');
  });
}

interface Difference {
  remark: Remark;
  claimed: string;
  actual: string;
  /** The whole remark, with the actual type in it. */
  rewritten: string;
}

function countAnyUnknownNever(type: string): number {
  return type.replace(/"[^"]*"|'[^']*'/g, '').match(/\b(any|unknown|never)\b/g)?.length ?? 0;
}

/** Tells whether a word is a global, or is in the sample's code. */
function namesIn({ files }: Sample): (word: string) => boolean {
  const code = files.map(({ text }) => text.replace(/\/\/.*/g, '')).join('\n');
  const names = new Set(code.match(/[\p{ID_Continue}$]+/gu));
  return (word) => names.has(word) || Object.hasOwn(globalThis, word);
}

function checkAnswer(sample: Sample, question: Question, answer: Answer | null): Problem | Difference | undefined {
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
    return { remark, claimed: type, actual: answer.text, rewritten: answer.text + aside };
  }
  if (sample.language?.codes && question.kind === 'query') return checkQueryOfChecker(sample, question.marker, answer);
  const claimed = remark.text.replace(EQUIVALENT, '').trim();
  if (question.kind === 'equivalent') {
    if (typesMatch(question.expected, answer.text)) return undefined;
    const rewritten = `${claimed} (equivalent to ${answer.text})`;
    return { remark, claimed: question.expected, actual: answer.text, rewritten };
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
  if (classify(claimed, namesIn(sample)) === 'prose') return undefined;
  const [type] = splitAside(claimed);
  const actual = DECLARATION.test(claimed) ? whole : (answer.type ?? whole);
  return { remark, claimed: type, actual, rewritten: actual + remark.text.slice(type.length) };
}

/** How TypeScript's claims are told from prose does not hold for `int cups`, so here all that follows `^?` is a claim. */
function checkQueryOfChecker({ files, lines }: Sample, remark: Remark, answer: Answer): Difference | undefined {
  const { text: whole, type = whole, start, length } = answer;
  const claimed = remark.text;
  const forms = [whole, whole.replace(/^\([a-z ]+\) /, ''), type];
  if (claimed === '' || forms.some((form) => typesMatch(claimed, form))) return undefined;
  const name = files[lines[remark.target]!.fileIndex!]!.text.slice(start, start + length);
  const actual = claimed.split(/[^\p{ID_Continue}]+/u).includes(name) ? whole : type;
  return { remark, claimed, actual, rewritten: actual };
}

/** With `manualRemedy`, `update` leaves the claim alone. */
function mismatch(sample: Sample, difference: Difference, manualRemedy?: string): Problem {
  const { remark, claimed, actual } = difference;
  const [left, right] = [claimed, actual].map((text) => text.replace(/\s+/g, ' ')) as [string, string];
  let [start, tail] = [0, 0];
  const shorter = Math.min(left.length, right.length);
  while (start < shorter && left[start] === right[start]) start++;
  while (tail < shorter - start && left.at(-1 - tail) === right.at(-1 - tail)) tail++;
  const marks = ' '.repeat(start) + '^'.repeat(Math.max(1, right.length - start - tail));
  const line = sample.lines[remark.line]!;
  const fix = manualRemedy ? undefined : rewriteClaim(sample, difference);
  const remedy = fix ? 'Fix the code, or run "code-samples update".' : (manualRemedy ?? 'Fix the code or the claim.');
  return problem(
    'type-mismatch',
    placeOf(line, remark.column),
    `The type is not the one claimed.\nClaimed: ${left}\nActual:  ${right}\n         ${marks}\n${remedy}`,
    { endColumn: line.column + line.text.length, fix },
  );
}

/** Lines that hold only the aside stay as they are. */
function rewriteClaim(sample: Sample, { remark, actual, rewritten }: Difference): Fix | undefined {
  let [text, { lastLine }] = [rewritten, remark];
  for (; lastLine > remark.line && text.startsWith(actual); lastLine--) {
    const tail = ` ${withoutShikiNotation(sample.lines[lastLine]!.text.replace(/^\s*\/\//, ''))}`;
    if (!text.slice(actual.length).endsWith(tail)) break;
    text = text.slice(0, -tail.length);
  }
  return rewriteRemark(sample, { ...remark, lastLine }, text);
}
