import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { messageOf, UsageError } from '../../base/problem.js';

const entrySchema = z.object({
  rule: z.string(),
  code: z.int().optional(),
  source: z.string(),
  count: z.int().positive(),
});
const baselineSchema = z.object({
  version: z.literal(1),
  documents: z.record(z.string(), z.array(entrySchema)),
  libraryNames: z.record(z.string(), z.array(z.string())).default({}),
  apiNames: z.record(z.string(), z.record(z.string(), z.string())).default({}),
});

/** Identical failures in one document. It stores the line's text, not its number, so it survives other edits. */
export type BaselineEntry = z.infer<typeof entrySchema>;
export type Baseline = Map<string, BaselineEntry[]>;

export function keyOf({ rule, code, source }: Omit<BaselineEntry, 'count'>): string {
  return JSON.stringify([source, rule, code]);
}

/** By document, the names that its samples were given from the library. One that the library drops is then no assumption. */
export type LibraryNames = Map<string, string[]>;

/**
 * By package, the exports and members (`Owner.member`) that the docs mention. Each has a digest of its declaration, by
 * which `apiDrift` knows it under a new name.
 */
export type ApiNames = Record<string, Record<string, string>>;

export function readBaseline(root: string, file: string): Baseline {
  return new Map(Object.entries(readFile(root, file).documents));
}

export function readLibraryNames(root: string, file: string): LibraryNames {
  return new Map(Object.entries(readFile(root, file).libraryNames));
}

export function readApiNames(root: string, file: string): ApiNames {
  return readFile(root, file).apiNames;
}

function readFile(root: string, file: string): z.infer<typeof baselineSchema> {
  try {
    const text = fs.readFileSync(path.resolve(root, file), 'utf8').replace(/^\uFEFF/, '');
    return baselineSchema.parse(JSON.parse(text));
  } catch (error) {
    const cause = error instanceof z.ZodError ? 'it is not a baseline of version 1' : messageOf(error);
    throw new UsageError(
      `The baseline ${file} cannot be used: ${cause}. Restore it, or record a new one with \`code-samples baseline\`.`,
    );
  }
}

/** Sorted, one entry a line, so that it diffs and merges well. */
export function formatBaseline(baseline: Baseline, libraryNames: LibraryNames, apiNames: ApiNames): string {
  const documents = [...baseline.keys()].sort().flatMap((file) => {
    const lines = baseline.get(file)!.map((entry) => `      ${JSON.stringify(entry)}`);
    return lines.length > 0 ? `\n    ${JSON.stringify(file)}: [\n${lines.sort().join(',\n')}\n    ]` : [];
  });
  const names = [...libraryNames.keys()].sort().flatMap((file) => {
    const inFile = [...new Set(libraryNames.get(file))].sort();
    return inFile.length > 0 ? `\n    ${JSON.stringify(file)}: ${JSON.stringify(inFile)}` : [];
  });
  const packages = Object.keys(apiNames)
    .sort()
    .flatMap((name) => {
      const lines = Object.entries(apiNames[name]!).map(
        ([key, digest]) => `      ${JSON.stringify(key)}: ${JSON.stringify(digest)}`,
      );
      return lines.length > 0 ? `\n    ${JSON.stringify(name)}: {\n${lines.sort().join(',\n')}\n    }` : [];
    });
  const section = (key: string, parts: string[]): string =>
    parts.length > 0 ? `,\n  "${key}": {${parts.join(',')}\n  }` : '';
  const rest = section('libraryNames', names) + section('apiNames', packages);
  return `{\n  "version": 1,\n  "documents": {${documents.join(',')}\n  }${rest}\n}\n`;
}
