import { didYouMean } from '../../../base/suggest.js';
import type { OptionDeclaration } from '../frontend.js';
import type { Flag, FlagFault } from '../types.js';

/** Names from the compiler's API, which literate-ts documents use. */
const ALIASES: Record<string, string> = { nodejs: 'node10', latest: 'esnext' };

class BadValue extends Error {}

/** Turns flags as authors write them into options as a tsconfig has them. */
export function readFlags(
  table: OptionDeclaration[],
  flags: Flag[],
): { json: Record<string, unknown>; faults: FlagFault[] } {
  const json: Record<string, unknown> = {};
  const faults: FlagFault[] = [];
  const known = flags.length > 0 ? table.filter((option) => !option.isCommandLineOnly) : [];
  flags.forEach(({ name, value, adds }, flag) => {
    if (adds) return;
    const option = known.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
    if (!option) {
      const remedy = didYouMean(
        name,
        known.map((candidate) => candidate.name),
      );
      const message = `"${name}" is not a compiler option.${remedy || ' Remove it, or check its spelling.'}`;
      faults.push({ flag, reason: 'unknown', message });
      return;
    }
    try {
      json[option.name] = readValue(option, value === true ? value : value.trim());
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      const found = value === true ? 'needs a value' : `cannot be "${value}"`;
      faults.push({ flag, reason: 'bad-value', message: `The option "${option.name}" ${found}. ${error.message}` });
    }
  });
  return { json, faults };
}

function readValue(option: OptionDeclaration, value: string | true): unknown {
  const { type } = option;
  if (type === 'boolean') {
    if (value === true || /^(true|false)$/i.test(value)) return value === true || value.toLowerCase() === 'true';
    throw new BadValue('Use true or false.');
  }
  if (typeof type !== 'string') return readChoice(type, value === true ? '' : value);
  if (value === true) throw new BadValue('Put one after a colon.');
  if (type === 'string') return unquote(value);
  if (type === 'number') {
    if (/^\d+$/.test(value)) return Number(value);
    throw new BadValue('Use a whole number.');
  }
  if (type === 'object') {
    const parsed = parseJson(value);
    if (typeof parsed === 'object' && parsed !== null && !Array.isArray(parsed)) return parsed;
    throw new BadValue('Use a JSON object.');
  }
  const items = value.replace(/^\[(.*)\]$/, '$1').split(',');
  return items.flatMap((item) => (item.trim() ? [readValue(option.element!, item.trim())] : []));
}

function readChoice(choices: Map<string, string | number>, written: string): string {
  const word = unquote(written).toLowerCase();
  const plain = (text: string): string => text.replaceAll('-', '');
  for (const [name, value] of choices) {
    if (plain(name) === plain(ALIASES[word] ?? word) || String(value) === word) return name;
  }
  const names = [...choices.keys()];
  const suggestion = word && didYouMean(word, names).trim();
  throw new BadValue(suggestion || `Use one of: ${names.slice(0, 20).join(', ')}${names.length > 20 ? ', ...' : ''}.`);
}

function unquote(text: string): string {
  return text.replace(/^(["'])(.*)\1$/, '$2');
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
