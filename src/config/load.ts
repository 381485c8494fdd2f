import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { messageOf, UsageError } from '../base/problem.js';
import { mergeOptions } from './merge.js';
import type { Config, Options } from './schema.js';
import { validateOptions } from './validate.js';

export const CONFIG_FILES = ['code-samples.config.json', 'code-samples.config.mjs'];

/** The config file of a project, if it has one. */
export function findConfigFile(root: string): string | undefined {
  const found = CONFIG_FILES.filter((name) => fs.existsSync(path.join(root, name)));
  if (found.length > 1) throw new UsageError(`Both ${found.join(' and ')} exist in ${root}. Keep one of them.`);
  return found[0] && path.join(root, found[0]);
}

/**
 * Reads the project's config file, merges `overrides` into it and fills in the defaults, a host's before our own.
 * Throws a `UsageError`.
 */
export async function loadConfig(
  root: string,
  overrides: Options = {},
  file = findConfigFile(root),
  hostDefaults: Options = {},
): Promise<Config> {
  const fromFile = mergeOptions(hostDefaults, file === undefined ? {} : await readConfigFile(path.resolve(root, file)));
  // The file has been validated alone, so any fault now comes from the overrides.
  return { ...validateOptions(mergeOptions(fromFile, overrides), 'the options'), root: fs.realpathSync(root) };
}

async function readConfigFile(file: string): Promise<object> {
  const name = path.basename(file);
  let content: unknown;
  let text: string;
  try {
    text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    if (!file.endsWith('.json')) {
      // The query makes a watching process see edits.
      content = (await import(`${pathToFileURL(file).href}?${fs.statSync(file).mtimeMs}`)).default;
    }
  } catch (error) {
    throw new UsageError(`${name} could not be loaded: ${messageOf(error)}`);
  }
  if (file.endsWith('.json')) content = parseJson(name, text);
  if (typeof content !== 'object' || content === null || Array.isArray(content)) {
    throw new UsageError(`${name} must ${file.endsWith('.json') ? 'hold' : 'default-export'} an object of options.`);
  }
  const { $schema, ...options } = content as Record<string, unknown>;
  validateOptions(options, name, text);
  return options;
}

function parseJson(name: string, text: string): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (!errors[0]) return value;
  const lines = text.slice(0, errors[0].offset).split('\n');
  const place = `${name}:${lines.length}:${lines.at(-1)!.length + 1}`;
  throw new UsageError(`${place}: This is not valid JSON (${printParseErrorCode(errors[0].error)}). Fix the syntax.`);
}
