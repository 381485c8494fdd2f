import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { optionsSchema } from '../../src/config/schema.js';
import { textOf } from '../../src/core/documents/lines.js';
import { readDocument } from '../../src/core/documents/readers/read.js';
import { blocks } from '../support/documents.js';
import { project } from '../support/project.js';

const page = path.resolve('content/options.mdx');

/** The path of every described option, such as `site.versions.ref`. */
function describedPaths({ anyOf = [], items, properties = {} }: any, prefix = ''): string[] {
  return [
    ...[...anyOf, ...(items ? [items] : [])].flatMap((form) => describedPaths(form, prefix)),
    ...Object.entries<any>(properties).flatMap(([name, member]) =>
      member.description ? [prefix + name, ...describedPaths(member, `${prefix}${name}.`)] : [],
    ),
  ];
}

function pathsIn(value: unknown, prefix = ''): string[] {
  if (Array.isArray(value)) return value.flatMap((each) => pathsIn(each, prefix));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, member]) => [prefix + name, ...pathsIn(member, `${prefix}${name}.`)]);
}

const options = describedPaths(z.toJSONSchema(optionsSchema, { io: 'input', unrepresentable: 'any' }));

test('the options page has a valid example of every option', async () => {
  const root = project();
  fs.symlinkSync(path.resolve('node_modules'), path.join(root, 'node_modules'), 'junction');
  const shown = new Set<string>();
  for (const { lang, lines, place } of blocks(await readDocument({ path: page }, { root: process.cwd() }))) {
    const file = path.join(root, `${place.line}.mjs`);
    fs.writeFileSync(file, `${lang === 'json' ? 'export default ' : ''}${textOf(lines)}`);
    const { $schema, ...example } = (await import(pathToFileURL(file).href)).default;
    expect(optionsSchema.safeParse(example).error, `line ${place.line}`).toBeUndefined();
    for (const each of pathsIn(example)) shown.add(each);
  }
  expect(options).toContain('site.versions.ref');
  expect(options.filter((option) => !shown.has(option))).toEqual([]);
});

test('it has a row for every option, and none says only "object"', () => {
  const text = fs.readFileSync(page, 'utf8');
  const names = Array.from(text.matchAll(/^\| `(\w+)\??` \|/gm), ([, name]) => name);
  expect(names.sort()).toEqual([...new Set(options)].map((option) => option.split('.').at(-1)).sort());
  expect(text).not.toMatch(/^\| `\w+\??` \| `[^`]*\b(object|any)\b/m);
});
