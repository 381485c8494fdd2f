// Just enough of JSX to write Markdown and HTML: no state, no events.
import { escapeHtml } from '../../../base/markup.js';

export type JsxProps = Record<string, unknown>;

class JsxElement {
  constructor(
    readonly type: string | ((props: JsxProps) => unknown),
    readonly props: JsxProps,
  ) {}
}

const VOID = /^(area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const ATTRIBUTE_NAMES = new Map([
  ['className', 'class'],
  ['htmlFor', 'for'],
]);

export const jsx = {
  element: (type: JsxElement['type'], props: JsxProps | null, ...children: unknown[]): JsxElement =>
    new JsxElement(type, { children, ...props }),
  fragment: ({ children }: JsxProps): JsxElement => new JsxElement('', { children }),
};

/** A string that a component returns is markup. So is `authored`, the text between its tags; any other is escaped. */
export async function renderJsx(value: unknown, authored: unknown, isInTag = false): Promise<string> {
  const node = await value;
  if (node === null || node === undefined || typeof node === 'boolean') return '';
  if (Array.isArray(node)) return (await Promise.all(node.map((each) => renderJsx(each, authored, isInTag)))).join('');
  if (!(node instanceof JsxElement)) return isInTag && node !== authored ? escapeHtml(String(node)) : String(node);
  if (typeof node.type === 'function') return renderJsx(node.type(node.props), authored, isInTag);

  const { children, key, dangerouslySetInnerHTML: raw, ...attributes } = node.props;
  const content =
    (raw as { __html?: string } | undefined)?.__html ??
    (await renderJsx(children, authored, isInTag || node.type !== ''));
  if (node.type === '') return content;
  const tag = `<${[node.type, ...Object.entries(attributes).flatMap(attribute)].join(' ')}`;
  return VOID.test(node.type) ? `${tag} />` : `${tag}>${content}</${node.type}>`;
}

function attribute([key, value]: [string, unknown]): string[] {
  const name = ATTRIBUTE_NAMES.get(key) ?? key;
  if (value === null || value === undefined || value === false) return [];
  if (value === true) return [name];
  const declaration = ([property, each]: [string, unknown]): string =>
    `${property.replace(/[A-Z]/g, '-$&').toLowerCase()}: ${each}`;
  const text =
    name === 'style' && typeof value === 'object' ? Object.entries(value).map(declaration).join('; ') : String(value);
  return [`${name}="${escapeHtml(text)}"`];
}
