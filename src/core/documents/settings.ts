// A document's own options, from its front matter or its AsciiDoc attributes.
import type { Node, Scalar } from 'yaml';
import { messageOf, type Place } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import type { Collector } from './collector.js';
import { placeOf, slice, slicer, textOf } from './lines.js';
import type { Line } from './types.js';

const KEY = 'codeSamples';
const ATTRIBUTE_PREFIX = 'code-samples-';
/** `codeSamples`, and the spellings that can only be meant for it. */
const LIKE_KEY = /^code[-_ ]?samples?$/i;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const OPTIONS: Record<string, { expected: string; accepts: (value: unknown) => boolean }> = {
  skip: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  select: { expected: '"all" or "marked"', accepts: (value) => value === 'all' || value === 'marked' },
  infer: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  values: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  compilerOptions: { expected: 'a map, such as { strict: false }', accepts: isRecord },
  preamble: { expected: 'code, as text', accepts: Array.isArray },
};

export async function readFrontMatter(lines: Line[], out: Collector): Promise<void> {
  const text = textOf(lines);
  if (!/code[-_ ]?samples?["']?\s*:/i.test(text)) return;
  const { parseDocument, isMap, isScalar, isNode } = await import('yaml');
  const between = slicer(lines);
  const at = (offset = 0): Place => placeOf(between(offset, offset)[0]!);
  const yaml = parseDocument(text, { prettyErrors: false });
  const [error] = yaml.errors;
  if (error) {
    const place = at(Math.min(error.pos[0], text.length));
    return out.fault(place, `The front matter is not valid YAML: ${error.message}. Fix the syntax.`);
  }

  const entriesOf = (map: unknown): { name: string; place: Place; node: unknown }[] =>
    (isMap<Node>(map) ? map.items : []).map(({ key, value }) => ({
      name: String(key),
      place: at(key?.range?.[0]),
      node: value,
    }));
  const codeOf = ({ value, type, range }: Scalar<string>): Line[] => {
    const written = between(range![0], range![1]);
    const isLiteral = type === 'BLOCK_LITERAL';
    const quote = type?.startsWith('QUOTE') ? 1 : 0;
    return value
      .trimEnd()
      .split('\n')
      .map((code, index) => {
        const line = isLiteral ? written[index + 1] : undefined;
        const place = line ? placeOf(line, Math.max(0, line.text.length - code.length)) : placeOf(written[0]!, quote);
        return { ...place, text: code };
      });
  };

  for (const { name, place, node } of entriesOf(yaml.contents)) {
    if (!LIKE_KEY.test(name)) continue;
    if (name !== KEY) out.fault(place, `Unknown front matter key "${name}". Did you mean "${KEY}"?`);
    else if (!isMap(node)) out.fault(place, `"${KEY}" must be a map of options, such as { skip: true }.`);
    for (const option of name === KEY ? entriesOf(node) : []) {
      const isCode = option.name === 'preamble';
      const isText = isScalar(option.node) && typeof option.node.value === 'string';
      const value = isCode
        ? isText && codeOf(option.node as Scalar<string>)
        : isNode(option.node) && option.node.toJS(yaml);
      set(option.name, value, option.place, (known) => known, out);
    }
  }
}

/** Takes an AsciiDoc attribute entry, with the lines that continue it, if it is one of ours. */
export async function readAttributeEntry(lines: Line[], out: Collector): Promise<void> {
  const [head, before, name = '', after] = /^:(!?)([\w-]+)(!?):\s*/.exec(lines[0]!.text) ?? [];
  if (!head || !/^code-?samples?-/i.test(name)) return;
  const spell = (option: string): string => ATTRIBUTE_PREFIX + option.replace(/[A-Z]/g, '-$&').toLowerCase();
  const option = Object.keys(OPTIONS).find((known) => spell(known) === name.toLowerCase()) ?? name;
  const place = placeOf(lines[0]!, 1);
  const written = [slice(lines[0]!, head.length), ...lines.slice(1)].map((line) => ({
    ...line,
    text: line.text.trimEnd().replace(/( \+)? \\$/, ''),
  }));

  if (before || after) {
    Reflect.deleteProperty(out.settings, option);
  } else if (option === 'preamble') {
    set(option, written, place, spell, out);
  } else {
    const { parse } = await import('yaml');
    try {
      set(option, parse(textOf(written), { prettyErrors: false, logLevel: 'error' }) ?? true, place, spell, out);
    } catch (error) {
      out.fault(place, `The value of "${name}" cannot be read: ${messageOf(error)}. Write it as JSON or YAML.`);
    }
  }
}

function set(name: string, value: unknown, place: Place, spell: (option: string) => string, out: Collector): void {
  if (!Object.hasOwn(OPTIONS, name)) {
    const known = Object.keys(OPTIONS).map(spell);
    const remedy = didYouMean(name, known) || ` Use one of: ${known.join(', ')}.`;
    out.fault(place, `Unknown document option "${name}".${remedy}`);
  } else if (OPTIONS[name]!.accepts(value)) {
    Object.assign(out.settings, { [name]: value });
  } else {
    out.fault(place, `The document option "${spell(name)}" must be ${OPTIONS[name]!.expected}.`);
  }
}
