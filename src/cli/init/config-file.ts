// Writes the options that `init` chose into the project's config file.
import path from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import { findConfigFile } from '../../config/load.js';
import type { Options } from '../../config/schema.js';
import { printNotice } from '../terminal/terminal.js';
import { readText, type FileChange } from './change.js';
import { PLUGIN } from './gatsby-config.js';

/** Whether the config file mentions an option. What its author has decided is left alone. */
export function isConfigured(option: keyof Options): boolean {
  const file = findConfigFile(process.cwd());
  return file !== undefined && new RegExp(String.raw`\b${option}\b["']?\s*[:,}]`).test(readText(file).text);
}

/** A new config file, or the present one with more options. `undefined` if there is nothing that can be written. */
export function configChange(options: Options): FileChange | undefined {
  const found = findConfigFile(process.cwd());
  if (!found) {
    const all = { $schema: `./node_modules/${PLUGIN}/dist/schema.json`, select: 'all', ...options };
    const after = `${JSON.stringify(all, null, 2)}\n`;
    return { file: 'code-samples.config.json', before: '', after, encoding: 'utf-8' };
  }
  const file = path.basename(found);
  const entries = Object.entries(options);
  if (entries.length === 0) return undefined;
  if (!file.endsWith('.json')) {
    const written = entries.map(([name, value]) => `\`${name}: ${JSON.stringify(value)}\``).join(' and ');
    printNotice(`${file} is a program, so it is left as it is. Add ${written} to its options yourself.`);
    return undefined;
  }
  const { text: before, encoding } = readText(file);
  const indent = /^[ \t]+(?=")/m.exec(before)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length };
  const after = entries.reduce(
    (text, [name, value]) => applyEdits(text, modify(text, [name], value, { formattingOptions })),
    before,
  );
  return { file, before, after, encoding };
}
