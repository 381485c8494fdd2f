// Headings that show a function's signature.
import { codeSpan } from '../../../base/markup.js';
import type { Place } from '../../../base/problem.js';
import { directiveError } from '../../embeds/shared/workspace.js';
import { withoutNamespace, type Compilation } from './compilation.js';
import { callComponent } from './components.js';
import { parseRows } from './tables.js';

/** Each property's type, and perhaps its default. */
type ObjectShape = Record<string, [type: string, fallback?: unknown]>;

/** What a project's `method` component is given. */
export interface Method {
  name: string;
  async: boolean;
  return?: string;
  args: { name: string; type: string | ObjectShape; optional: boolean; shortType?: string }[];
}

const OPTIONAL = /[?=]$/;

/** `signature` is such as `async run => string`, and `json` lists the arguments. */
export function parseMethod(signature: string, json: string, place: Place): Method {
  const [, isAsync, name, returned] = /^(async\s+)?(.+?)(?:\s*=>\s*(.+))?$/.exec(signature.trim()) ?? [];
  if (!name) throw directiveError(place, 'This method title has no name. Write it as ```### async run => string.');
  const isShape = (type: unknown): type is ObjectShape =>
    typeof type === 'object' && type !== null && Object.values(type).every(Array.isArray);
  const args = (json.trim() ? parseRows(json, place) : []).map(([written, type = 'any', shortType]) => {
    if (typeof written !== 'string' || !(typeof type === 'string' || isShape(type))) {
      throw directiveError(
        place,
        `An argument of ${name} is malformed. Write ["name", "type"] or ["name", { "key": ["type"] }].`,
      );
    }
    const short = typeof shortType === 'string' ? { shortType } : {};
    return { name: written.replace(OPTIONAL, ''), type, optional: OPTIONAL.test(written), ...short };
  });
  return { name, async: !!isAsync, return: returned, args };
}

export async function methodTitle(
  written: Method,
  level: number,
  place: Place,
  compilation: Compilation,
): Promise<string> {
  const method = mapTypes(written, (type) => withoutNamespace(type, compilation));
  if (compilation.components.has('method')) return callComponent('method', { method, level }, place, compilation);
  const line = (depth: number, code: string): string => '&nbsp;&nbsp;'.repeat(depth) + codeSpan(code);
  const lines = method.args.flatMap(({ name, type, optional }) => {
    const head = `${name}${optional ? '?' : ''}: `;
    if (typeof type === 'string') return line(1, `${head}${type},`);
    const properties = Object.entries(type).map(([key, [propertyType, fallback]]) => {
      const value =
        fallback === undefined ? '' : ` = ${typeof fallback === 'string' ? fallback : JSON.stringify(fallback)}`;
      return line(2, `${key.replace(OPTIONAL, '?')}: ${propertyType}${value},`);
    });
    return [line(1, `${head}{`), ...properties, line(1, '},')];
  });
  const [open, close] = [`${method.async ? 'async ' : ''}${method.name}(`, `): ${method.return ?? 'void'}`];
  const title = lines.length === 0 ? codeSpan(open + close) : [codeSpan(open), ...lines, codeSpan(close)].join('<br/>');
  const heading = `${'#'.repeat(level)} ${title}`;
  compilation.tocLabels.set(heading, { label: methodLabel(method) });
  return heading;
}

function mapTypes(method: Method, change: (type: string) => string): Method {
  const changeShape = (shape: ObjectShape): ObjectShape =>
    Object.fromEntries(Object.entries(shape).map(([key, [type, ...rest]]) => [key, [change(String(type)), ...rest]]));
  const args = method.args.map(({ type, ...arg }) => ({
    ...arg,
    type: typeof type === 'string' ? change(type) : changeShape(type),
    ...(arg.shortType && { shortType: change(arg.shortType) }),
  }));
  return { ...method, return: method.return && change(method.return), args };
}

/** The signature on one line, for the table of contents. */
function methodLabel(method: Method): string {
  const args = method.args.map(({ name, type, optional, shortType }) => {
    return `${name}${optional ? '?' : ''}: ${shortType ?? (typeof type === 'string' ? type : 'object')}`;
  });
  return codeSpan(`${method.async ? 'async ' : ''}${method.name}(${args.join(', ')}): ${method.return ?? 'void'}`);
}
