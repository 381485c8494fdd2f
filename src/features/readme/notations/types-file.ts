// Reads a types.xml: its types, their members, and the signatures of its functions.
import type { Place } from '../../../base/problem.js';
import { didYouMean } from '../../../base/suggest.js';
import { directiveError, type EmbedWorkspace } from '../../embeds/shared/workspace.js';
import { attributeOf, elementsIn, type Element } from '../syntax/elements.js';
import type { Method } from './methods.js';

export interface TypesFile {
  namespace?: string;
  all: Element[];
  shown: Element[];
}

const TYPES = ['import', 'type', 'interface', 'constructor', 'method'];
const FUNCTIONS = ['fn', 'function', 'static'];

export function nameOf(element: Element): string {
  return attributeOf(element, 'name') ?? '';
}

/** `shown` has the type of that name, or all of them. */
export function readTypes(file: string, name: string | undefined, place: Place, workspace: EmbedWorkspace): TypesFile {
  if (!file) throw directiveError(place, 'No types.xml is named. Give its path.');
  const text = workspace.text(workspace.find(file, place), place);
  const all = elementsIn(text, TYPES, place);
  if (all.length === 0) throw directiveError(place, `${file} defines no type. Give it a <type name="...">.`);
  const namespace = /<types\b[^<>]*\b(?:namespace|ns)="([^"]+)"/.exec(text)?.[1];
  return { namespace, all, shown: name === undefined ? all : named(all, name, `${file} has no type`, place) };
}

/** Throws if no element has the name, with a message that starts with `messagePrefix`. */
export function named(elements: Element[], name: string, messagePrefix: string, place: Place): Element[] {
  const found = elements.filter((element) => nameOf(element) === name);
  if (found.length > 0) return found;
  const names = elements.map(nameOf);
  const choice = names.length > 0 ? ` Use one of: ${names.join(', ')}.` : ' Add it.';
  throw directiveError(place, `${messagePrefix} "${name}".${didYouMean(name, names) || choice}`);
}

export function membersOf(type: Element, place: Place): Element[] {
  return elementsIn(type.content, ['prop', ...FUNCTIONS], place);
}

export function isOptional({ attributes }: Element): boolean {
  return !!attributes.opt || attributes.default !== undefined;
}

/** Of a property, an argument or a function. */
export function typeOf(element: Element, place: Place): string {
  if (!FUNCTIONS.includes(element.name)) {
    return (
      attributeOf(element, 'type') ?? ['string', 'number', 'boolean'].find((key) => element.attributes[key]) ?? '*'
    );
  }
  const method = methodOf(element, place);
  const args = method.args.map(({ name, type, optional }) => `${name}${optional ? '?' : ''}: ${type}`).join(', ');
  const returned = method.return ?? 'void';
  return `(${args || (attributeOf(element, 'args') ?? '')}) => ${method.async ? `Promise<${returned}>` : returned}`;
}

export function methodOf(element: Element, place: Place): Method {
  // The arguments of a type's functions are not its own.
  const own = elementsIn(element.content, ['arg', ...FUNCTIONS], place).filter(({ name }) => name === 'arg');
  return {
    name: nameOf(element),
    async: !!element.attributes.async,
    return: attributeOf(element, 'return'),
    args: own.map((arg) => ({ name: nameOf(arg), type: typeOf(arg, place), optional: isOptional(arg) })),
  };
}

/** The text inside an element, less its arguments. */
export function descriptionOf({ content }: Element, place: Place): string {
  let [text, done] = ['', 0];
  for (const { start, end } of elementsIn(content, ['arg'], place))
    [text, done] = [text + content.slice(done, start), end];
  return text + content.slice(done);
}
