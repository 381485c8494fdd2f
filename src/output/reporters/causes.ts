// Groups problems that share a cause, such as a missing package, and suggests one fix for each group.
import { isBuiltin } from 'node:module';
import { groupBy } from '../../base/group-by.js';
import { classifyImport, IMPORT_FAULTS, packageStatesIn, type PackageStates } from '../../base/import-faults.js';
import { packageNameOf } from '../../base/packages.js';
import type { Problem } from '../../base/problem.js';
import * as codes from '../../core/checks/claims/error-codes.js';

/** One reason for several problems. */
export interface Cause {
  summary: string;
  remedy: string;
  /** How many problems it explains. */
  count: number;
}

export interface CauseOptions {
  /** The folder that the problems' paths are relative to. The default is the current one. */
  root?: string;
  /** The `infer` option is off, so turning it on is a remedy. */
  suggestsInfer?: boolean;
}

type Symptom = Pick<Problem, 'code' | 'codeName' | 'message' | 'rule' | 'file'>;

interface Diagnosis {
  subject?: string;
  /** Continues "3 problems come from". */
  cause: string;
  remedy: string;
}

const MIN_PROBLEMS = 2;
const MAX_NAMES = 4;
const INFER_REMEDY =
  'Run with `--infer`, or set the "infer" option, and blocks that are not marked `twoslash` take them from the page and the library. ';

/** What several problems have in common, most frequent first, each with its remedy. */
export function commonCauses(problems: Symptom[], options?: CauseOptions): Cause[] {
  return sortByCause(problems, options).causes;
}

/** The common causes, and the problems that none of them explains. */
export function sortByCause<T extends Symptom>(
  problems: T[],
  { root = process.cwd(), suggestsInfer = false }: CauseOptions = {},
): { causes: Cause[]; others: T[] } {
  const statesFor = packageStatesIn(root);
  const diagnoses = problems.flatMap((problem) => {
    const diagnosis =
      problem.rule === 'unexpected-error' &&
      !problem.codeName &&
      diagnose(problem, statesFor(problem.file), suggestsInfer);
    return diagnosis ? { ...diagnosis, problem } : [];
  });
  const groups = [...groupBy(diagnoses, ({ cause }) => cause).values()].filter(({ length }) => length >= MIN_PROBLEMS);
  const explained = new Set(groups.flat().map(({ problem }) => problem));
  return {
    causes: groups.map(describe).sort((a, b) => b.count - a.count),
    others: problems.filter((problem) => !explained.has(problem)),
  };
}

function describe(group: Diagnosis[]): Cause {
  const { cause, remedy } = group[0]!;
  const names = [...groupBy(group, ({ subject }) => subject)]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([name]) => name || []);
  const shown = [...names.slice(0, MAX_NAMES), ...(names.length > MAX_NAMES ? ['…'] : [])];
  const summary = `${group.length} problems come from ${cause}${names.length > 0 ? ` (${shown.join(', ')})` : ''}.`;
  return { summary, remedy, count: group.length };
}

function diagnose(
  { code = 0, message }: Symptom,
  stateOf: PackageStates,
  suggestsInfer: boolean,
): Diagnosis | undefined {
  const subject = /'([^'\n]+)'/.exec(message)?.[1] ?? '';
  const has = (name: string): boolean => stateOf(name) === 'installed';
  if (codes.MISSING_NODE_TYPES.has(code) || (codes.MISSING_MODULE.has(code) && isBuiltin(subject))) {
    return {
      cause: "Node's types, which the compiler does not see",
      remedy: has('@types/node')
        ? 'List "node" in the compiler option "types".'
        : 'Run `npm install --save-dev @types/node`. If you set the compiler option "types", list "node" in it.',
    };
  }
  if (codes.MISSING_MODULE.has(code)) {
    const { name, reason } = classifyImport(subject, stateOf);
    return { subject: name, ...IMPORT_FAULTS[reason] };
  }
  if (codes.MISSING_JSX_TYPES.has(code)) {
    return {
      cause: 'JSX, which has no types',
      remedy: has('@types/react')
        ? 'Set the compiler option "jsx" to "react-jsx", and "jsxImportSource" to your library if that is not React.'
        : 'For React, run `npm install --save-dev @types/react`. For another library, name it in the compiler option "jsxImportSource".',
    };
  }
  const name = packageNameOf(subject);
  if (code === codes.UNTYPED_MODULE && name) {
    const types = `@types/${name.replace('@', '').replace('/', '__')}`;
    const mayHaveTypes = stateOf(name) === 'installed' && !has(types);
    return {
      cause: `the package "${name}", which has no types`,
      remedy: mayHaveTypes
        ? `Run \`npm install --save-dev ${types}\` if that exists, or declare the module in a .d.ts file.`
        : 'Declare the module in a .d.ts file.',
    };
  }
  if (codes.MISSING_TEST_TYPES.has(code)) {
    return {
      subject,
      cause: "a test runner's globals",
      remedy: 'Import them in the "preamble" option, or list the runner in the compiler option "types".',
    };
  }
  if (code === codes.MISSING_DOM) {
    return { subject, cause: "the browser's globals", remedy: 'Add "dom" to the compiler option "lib".' };
  }
  if (codes.AWAIT_IN_SCRIPT.has(code)) {
    return {
      cause: 'top-level `await` in samples that import nothing',
      remedy: 'Set the compiler option "moduleDetection" to "force".',
    };
  }
  if (codes.SYNTAX_ERROR.has(code)) {
    return {
      cause: 'code that does not parse',
      remedy: 'Fix the typos. Give a block with JSX the language `tsx`, and mark a fragment `ignore`.',
    };
  }
  if (!codes.UNDECLARED_NAME.has(code)) return undefined;
  return {
    subject,
    cause: 'names that their sample does not declare',
    remedy:
      (suggestsInfer ? INFER_REMEDY : '') +
      'To supply them yourself, use the "preamble" option, or put the comment `verifier:prepend-to-following` above an earlier block.',
  };
}
