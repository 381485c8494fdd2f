import { problem, type Problem } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import type { Flag } from '../compilers/types.js';
import type { Directive, Line } from '../documents/types.js';
import { safeName } from './files.js';
import type { NumberedBlock } from './types.js';

/** The first and last line, from 1. */
export type LineRange = [number, number];

/** What directives say of the next block alone. */
export interface NextBlockSettings {
  skip?: boolean;
  hide?: boolean;
  prepend?: true | LineRange;
  asFile?: string;
  replacement?: NumberedBlock;
  tsx?: boolean;
  checkJs?: boolean;
  problems: Problem[];
}

/** What holds until a reset. */
export interface Scope {
  prefixes: { block: NumberedBlock; range?: LineRange }[];
  flags: { flag: Flag; place: Line }[];
  isDone: boolean;
  next: NextBlockSettings;
}

export function newScope(): Scope {
  return { prefixes: [], flags: [], isDone: false, next: { problems: [] } };
}

class BadDirective extends Error {}

interface DirectiveHelpers {
  place: Line;
  block(id: string): NumberedBlock;
}

function rangeOf(text = ''): LineRange {
  const [first = 0, last = 0] = /^\d+-\d+$/.test(text) ? text.split('-').map(Number) : [];
  if (first < 1 || last < first) throw new BadDirective(`"${text}" is not a range of lines. Write one such as 1-3.`);
  return [first, last];
}

const VERIFIER: Record<string, (scope: Scope, value: string, tools: DirectiveHelpers) => unknown> = {
  reset: (scope) => Object.assign(scope, newScope(), { next: { problems: scope.next.problems } }),
  skip: ({ next }) => (next.skip = true),
  'done-with-file': (scope) => (scope.isDone = true),
  'prepend-to-following': ({ next }) => (next.prepend = true),
  'prepend-subset-to-following': ({ next }, value) => (next.prepend = rangeOf(value)),
  'prepend-id-to-following': ({ prefixes }, id, { block }) => prefixes.push({ block: block(id) }),
  'prepend-subset-of-id-to-following': ({ prefixes }, value, { block }) => {
    const [id = '', range] = value.split(':');
    prefixes.push({ block: block(id), range: rangeOf(range) });
  },
  'prepend-as-file': ({ next }, name) => {
    next.asFile = safeName(name);
    if (!next.asFile)
      throw new BadDirective(`"${name}" is not a file in the sample's folder. Use a relative name without "..".`);
    next.prepend = true;
  },
  'replace-with-id': ({ next }, id, { block }) => (next.replacement = block(id)),
  tsconfig: ({ flags }, setting, { place }) => {
    const [, name, value] = /^(\w+)=(.+)$/.exec(setting) ?? [];
    if (!name || !value)
      throw new BadDirective(`"${setting}" is not a setting. Write one such as strictNullChecks=false.`);
    flags.push({ flag: { name, value }, place });
  },
  // Every installed package can be imported already. Only the globals of an @types package must be asked for.
  'include-node-module': ({ flags }, name, { place }) => {
    if (!name.startsWith('@types/')) return;
    flags.push({ flag: { name: 'types', value: name.slice('@types/'.length), adds: true }, place });
  },
  'next-is-tsx': ({ next }) => (next.tsx = true),
  'check-js': ({ next }) => (next.checkJs = true),
  // The builder looks for it in the whole document.
  'ignore-fenced-codeblocks': () => {},
};

const BLOCK_FLAGS: Record<string, (scope: Scope, isOn: boolean) => unknown> = {
  ignore: ({ next }, isOn) => (next.skip = isOn),
  evaluate: ({ next }, isOn) => (next.skip = !isOn),
  hide: ({ next }, isOn) => (next.hide = isOn),
  persist: ({ next }, isOn) => isOn && (next.prepend = true),
  freshContext: (scope, isOn) => isOn && (scope.prefixes = []),
  // The console, a returned value and its promise are always captured.
  async: () => {},
  console: () => {},
  return: () => {},
  // These are read with the block that they stand above.
  output: () => {},
  cleanStackTrace: () => {},
  // These matter only to a runner in a browser.
  skipBrowser: () => {},
  skipPhantom: () => {},
};

export function applyDirective(scope: Scope, { tool, text, place }: Directive, byId: Map<string, NumberedBlock>): void {
  const lookUp = <T>(table: Record<string, T>, name: string): T => {
    if (Object.hasOwn(table, name)) return table[name]!;
    const names = Object.keys(table);
    throw new BadDirective(
      `Unknown ${tool} directive "${name}".${didYouMean(name, names) || ` Use one of: ${names.join(', ')}.`}`,
    );
  };
  const block = (id: string): NumberedBlock => {
    if (byId.has(id)) return byId.get(id)!;
    throw new BadDirective(
      `No block in this document has the id "${id}".${didYouMean(id, byId.keys()) || ' Give one that id.'}`,
    );
  };
  try {
    if (tool === 'verifier') {
      const [, name = '', value = ''] = /^([^:\s]*)(?::(.*))?/.exec(text)!;
      lookUp(VERIFIER, name)(scope, value.replace(/ \(.*/, '').trim(), { place: { ...place, text }, block });
    } else {
      for (const [, name, value] of text.matchAll(/(\w+)(?:\s?:\s?(\w+))?/g))
        lookUp(BLOCK_FLAGS, name!)(scope, value !== 'false');
    }
  } catch (error) {
    if (!(error instanceof BadDirective)) throw error;
    scope.next.problems.push(problem('bad-directive', place, error.message));
  }
}
