// A collection stands for the exports that some source files declare: `@parser.ts+@lib/lexer.ts`.
import path from 'node:path/posix';
import { isCode } from '../../base/paths.js';
import { didYouMean } from '../../base/suggest.js';
import type { SymbolNames } from './names.js';
import type { ApiSymbol } from './types.js';

export function isCollection(target: string): boolean {
  return target.split('+').every((file) => isCode(file) && /^@|\/|\.ts$/.test(file));
}

/** A symbol whose members are those exports, or the message for a file that has none. */
export function collectionOf(target: string, names: SymbolNames): ApiSymbol | { fault: string } {
  const holders = [...names.byId.values()].filter(({ kind }) => kind === 'Project' || kind === 'Module');
  const exported = new Set(holders.flatMap((holder) => names.membersOf(holder).map((each) => names.original(each))));
  const sources = new Set([...exported].flatMap(({ source }) => source?.file ?? []));

  const found: ApiSymbol[] = [];
  for (const written of target.split('+')) {
    // `@` stands for `src/` where the file is there, and otherwise for the project's root.
    const folders = written.startsWith('@') ? ['src', '.'] : ['.'];
    const file = folders
      .map((folder) => path.join(folder, written.replace(/^@/, '')))
      .find((each) => sources.has(each));
    if (file === undefined) {
      const spellings = [...sources].map((each) => `@${each.replace(/^src\//, '')}`);
      const remedy = didYouMean(written, spellings) || ' Correct the path, or export its symbols from an entry point.';
      return { fault: `The API has nothing from the file "${written}".${remedy}` };
    }
    found.push(...[...exported].filter(({ source }) => source?.file === file));
  }
  return {
    ...names.projects[0]!,
    name: target.replace(/(^|\+)@/g, '$1').replaceAll('+', ', '),
    comment: found.find(({ kind, comment }) => kind === 'Module' && comment)?.comment ?? null,
    members: [...new Set(found)].flatMap(({ id, kind }) => (kind === 'Module' ? [] : id)),
  };
}
