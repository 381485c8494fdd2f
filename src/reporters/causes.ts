import { isBuiltin } from 'node:module';
import { groupBy } from '../group-by.js';
import type { Problem } from '../problem.js';

/** One reason for several problems. */
export interface Cause {
  summary: string;
  remedy: string;
  /** How many problems it explains. */
  count: number;
}

const FEWEST = 2;
const MOST_NAMES = 4;
const MISSING_MODULE = [2307, 2792, 2882];
const UNTYPED_MODULE = 7016;
const MISSING_NODE_TYPES = [2580, 2591];
const MISSING_TEST_TYPES = [2582, 2593];
const MISSING_JSX_TYPES = [2875, 7026];
const MISSING_DOM = 2584;
const MISSING_NAME = [2304, 2552, 18004];

interface Diagnosis {
  subject?: string;
  /** Continues "3 problems come from". */
  cause: string;
  remedy: string;
}

/** What several problems have in common, most frequent first, each with its remedy. */
export function commonCauses(problems: Pick<Problem, 'code' | 'message' | 'rule'>[]): Cause[] {
  const diagnoses = problems.flatMap((problem) => (problem.rule === 'unexpected-error' && diagnose(problem)) || []);
  return [...groupBy(diagnoses, ({ cause }) => cause)]
    .filter(([, group]) => group.length >= FEWEST)
    .map(([cause, group]) => {
      const names = [...new Set(group.flatMap(({ subject }) => subject ?? []))];
      const shown = [...names.slice(0, MOST_NAMES), ...(names.length > MOST_NAMES ? ['…'] : [])];
      const summary = `${group.length} problems come from ${cause}${names.length > 0 ? ` (${shown.join(', ')})` : ''}.`;
      return { summary, remedy: group[0]!.remedy, count: group.length };
    })
    .sort((a, b) => b.count - a.count);
}

function diagnose({ code = 0, message }: Pick<Problem, 'code' | 'message'>): Diagnosis | undefined {
  const subject = /'([^'\n]+)'/.exec(message)?.[1] ?? '';
  if (MISSING_NODE_TYPES.includes(code) || (MISSING_MODULE.includes(code) && isBuiltin(subject))) {
    return {
      cause: "Node's types, which the compiler does not see",
      remedy: 'Run `npm install --save-dev @types/node`, and list "node" in the compiler option "types".',
    };
  }
  const name = /^(@[\w-][\w.-]*\/)?\w[\w.-]*(?=\/|$)/.exec(subject)?.[0];
  if (MISSING_MODULE.includes(code) && name) {
    return {
      cause: `the package "${name}", which cannot be found`,
      remedy: `Run \`npm install --save-dev ${name}\`. If it is your own, build it or map it with "paths" in the tsconfig.`,
    };
  }
  if (MISSING_MODULE.includes(code) && /^\.\.?(\/|$)/.test(subject)) {
    return {
      subject,
      cause: 'relative imports that lead to no file',
      remedy:
        "They start from the document's folder. Mend the path, or write the file in the sample after `// @filename: NAME`.",
    };
  }
  if (MISSING_MODULE.includes(code) && /^(@\/|[~#$])/.test(subject)) {
    return {
      subject,
      cause: 'import aliases that the compiler does not know',
      remedy: 'Map them with "paths" in the tsconfig, or name the right one in the "tsconfig" option.',
    };
  }
  if (MISSING_JSX_TYPES.includes(code)) {
    return {
      cause: 'JSX, which has no types',
      remedy:
        'Run `npm install --save-dev @types/react`, or set the compiler option "jsxImportSource" to your library.',
    };
  }
  if (code === UNTYPED_MODULE && name) {
    const types = `@types/${name.replace('@', '').replace('/', '__')}`;
    return {
      cause: `the package "${name}", which has no types`,
      remedy: `Run \`npm install --save-dev ${types}\` if that exists, or declare the module in a .d.ts file.`,
    };
  }
  if (MISSING_TEST_TYPES.includes(code)) {
    return {
      subject,
      cause: "a test runner's globals",
      remedy: 'Import them in the "preamble" option, or list the runner in the compiler option "types".',
    };
  }
  if (code === MISSING_DOM) {
    return { subject, cause: "the browser's globals", remedy: 'Add "dom" to the compiler option "lib".' };
  }
  if (!MISSING_NAME.includes(code)) return undefined;
  return {
    subject,
    cause: 'names that their sample does not declare',
    remedy:
      'If an earlier block declares them, put the comment `verifier:prepend-to-following` above that block. ' +
      'Otherwise declare them in the "preamble" option, or mark the fragment `ignore`.',
  };
}
