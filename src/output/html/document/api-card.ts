// The HTML of a type or an endpoint of an API description. All text from the description stays text.
import { escapeHtml, fenced } from '../../../base/markup.js';
import type { Config } from '../../../config/schema.js';
import type * as Raml from '../../../features/raml/types.js';
import { renderComment } from './comment.js';
import type { RenderOptions } from '../types.js';

export interface CardContext {
  config: Pick<Config, 'render'>;
  options: RenderOptions;
  /** The id of a type's card, if the page has one. */
  anchorOfType(apiKey: string, name: string): string | undefined;
}

const LIMITS = {
  format: 'Format',
  pattern: 'Pattern',
  minimum: 'Minimum',
  maximum: 'Maximum',
  minLength: 'Minimum length',
  maxLength: 'Maximum length',
  minItems: 'Minimum items',
  maxItems: 'Maximum items',
  uniqueItems: 'Unique items',
  refersTo: 'Refers to',
} as const;

export async function renderCard(content: Raml.CardContent, context: CardContext, id?: string): Promise<string> {
  if (content.kind === 'missing') return tag('p', 'missing', escapeHtml(content.message));
  const card = new Card(content.apiKey, context);
  const body = content.kind === 'type' ? await card.type(content.type) : await card.endpoint(content.endpoint);
  return `<section class="api-card"${id ? ` id="${id}"` : ''}>${body}</section>`;
}

class Card {
  constructor(
    private readonly apiKey: string,
    private readonly context: CardContext,
  ) {}

  async type(type: Raml.RamlType): Promise<string> {
    const { name, displayName, builtinType, discriminator, discriminatorValue } = type;
    const extending = builtinType === 'object' && type.type !== 'object' ? 'extends ' : '';
    const title = [
      tag('strong', 'name', escapeHtml(name)),
      tag('span', 'type', extending + this.linked(type.type)),
      badges(type),
      displayName === name ? '' : tag('span', 'title', escapeHtml(displayName)),
    ];
    const chosenBy = discriminator && discriminatorValue && `${code(discriminator)} is ${code(discriminatorValue)}`;
    return [
      tag('div', 'head', title.join(' ')),
      await this.prose(type.description),
      facts([...factsOf(type), chosenBy || (discriminator && `Discriminator: ${code(discriminator)}`)]),
      await this.values(type),
      await this.fields('Properties', type.properties),
      await this.examples(type.examples),
    ].join('');
  }

  async endpoint(endpoint: Raml.RamlEndpoint): Promise<string> {
    const { method, path, displayName, securedBy } = endpoint;
    const title = [
      `<span class="api-card-method" data-method="${escapeHtml(method)}">${escapeHtml(method)}</span>`,
      tag('strong', 'name', escapeHtml(path).replaceAll('/', '<wbr>/')),
      badges(endpoint),
      displayName ? tag('span', 'title', escapeHtml(displayName)) : '',
    ];
    const schemes = securedBy.map((scheme) => (scheme === 'null' ? 'nothing' : code(scheme)));
    const responses = await each(endpoint.responses, async ({ code: status, description, headers, bodies }) =>
      row(tag('span', 'name', escapeHtml(status)), [
        await this.prose(description),
        await this.fields('Headers', headers),
        await each(bodies, (body) => this.body(body)),
      ]),
    );
    return [
      tag('div', 'head', title.join(' ')),
      await this.prose(endpoint.description),
      facts([schemes.length > 0 ? `Secured by ${schemes.join(' or ')}` : null]),
      await this.fields('Path parameters', endpoint.uriParameters),
      await this.fields('Query parameters', endpoint.queryParameters),
      await this.fields('Headers', endpoint.headers),
      group('Request body', await each(endpoint.bodies, (body) => this.body(body))),
      group('Responses', tag('dl', 'rows', responses)),
    ].join('');
  }

  private async body(body: Raml.RamlBody): Promise<string> {
    const mediaType = tag('span', 'note', escapeHtml(body.mediaType ?? ''));
    const parts = [
      tag('div', 'line', `${tag('span', 'type', this.linked(body.type))} ${mediaType}`),
      await this.prose(body.description),
      await this.fields('', body.properties),
      await this.examples(body.examples),
    ];
    return tag('div', 'body', parts.join(''));
  }

  private async fields(label: string, fields: Raml.RamlProperty[]): Promise<string> {
    const rows = await each(flattened(fields), async (field) => {
      const name = tag('span', 'name', escapeHtml(field.name));
      const inline = field.examples.filter(fitsInline);
      const values = inline.map(({ value }) => code(value)).join(', ');
      return row(`${name} ${field.required ? tag('span', 'note', 'required') : ''}`, [
        tag('div', 'line', `${tag('span', 'type', this.linked(field.type))} ${badges(field)}`),
        await this.prose(field.description),
        facts([...factsOf(field), values && `${inline.length > 1 ? 'Examples' : 'Example'}: ${values}`]),
        await this.values(field),
        await this.examples(field.examples.filter((example) => !fitsInline(example))),
      ]);
    });
    return group(label, tag('dl', 'rows', rows));
  }

  private async values({ enumeration, enumDescriptions }: Raml.RamlShape): Promise<string> {
    if (!enumeration) return '';
    if (!enumDescriptions) {
      return facts([`${enumeration.length > 1 ? 'One of' : 'Always'}: ${enumeration.map(code).join(', ')}`]);
    }
    const rows = await each(enumeration, async (value) => {
      const description = enumDescriptions.find(({ name }) => name === String(value))?.description ?? null;
      return row(code(value), [await this.prose(description)]);
    });
    return group('Values', tag('dl', 'rows', rows));
  }

  private examples(examples: Raml.RamlExample[]): Promise<string> {
    return each(examples, async ({ name, displayName, description, value, language }) => {
      const title = displayName ?? name;
      const listing =
        this.context.config.render !== false
          ? await this.prose(fenced(language, value))
          : `<pre><code class="language-${language}">${escapeHtml(value)}</code></pre>`;
      return group(title ? `Example: ${title}` : 'Example', (await this.prose(description)) + listing);
    });
  }

  private async prose(markdown: string | null): Promise<string> {
    return tag('div', 'prose', await renderComment(markdown ?? '', this.context.config, this.context.options));
  }

  private linked(expression: string): string {
    return expression.replace(/([^\s|&()[\]]+)|&/g, (text, name?: string) => {
      const id = name && this.context.anchorOfType(this.apiKey, name);
      return id ? `<a href="#${id}">${escapeHtml(text)}</a>` : escapeHtml(text);
    });
  }
}

/** The properties of an object that is declared in place follow it, named by their path. */
function flattened(fields: Raml.RamlProperty[], prefix = ''): Raml.RamlProperty[] {
  return fields.flatMap((field) => {
    const name = prefix + field.name;
    return [{ ...field, name }, ...flattened(field.properties, `${name}${field.items ? '[]' : ''}.`)];
  });
}

function fitsInline({ value, description }: Raml.RamlExample): boolean {
  return !description && !value.includes('\n');
}

function factsOf(shape: Raml.RamlShape): string[] {
  const labels = Object.entries({ default: 'Default', ...LIMITS }) as [keyof Raml.RamlShape, string][];
  return labels.flatMap(([key, label]) => (shape[key] === null ? [] : `${label}: ${code(shape[key])}`));
}

function badges({ beta, deprecated }: { beta: boolean; deprecated: boolean }): string {
  return [beta && 'beta', deprecated && 'deprecated'].map((word) => tag('span', 'badge', word || '')).join(' ');
}

/** Nothing, if it would be empty. */
function tag(name: string, className: string, html: string): string {
  return html && `<${name} class="api-card-${className}">${html}</${name}>`;
}

function group(label: string, html: string): string {
  return html && tag('div', 'group', tag('div', 'label', escapeHtml(label)) + html);
}

function row(term: string, details: string[]): string {
  return `<div><dt>${term}</dt><dd>${details.join('')}</dd></div>`;
}

function facts(list: (string | null)[]): string {
  return tag('div', 'facts', list.flatMap((fact) => (fact ? `<span>${fact}</span>` : [])).join(' '));
}

function code(value: unknown): string {
  return `<code>${escapeHtml(typeof value === 'string' && value !== '' ? value : JSON.stringify(value))}</code>`;
}

async function each<T>(items: T[], render: (item: T) => Promise<string>): Promise<string> {
  return (await Promise.all(items.map(render))).join('');
}
