// What each kind of region holds, in the format of its document.
import path from 'node:path';
import { escapeMarkdown, fenced } from '../../../base/markup.js';
import { relativeTo } from '../../../base/paths.js';
import { didYouMean } from '../../../base/suggest.js';
import { textOf } from '../../../core/documents/lines.js';
import type { Format } from '../../../core/documents/types.js';
import { captureOf, runCapture } from '../capture/capture.js';
import { readExcerpt, type Excerpt } from '../excerpts/excerpt.js';
import { apiMarkdown, sectionRequestOf } from '../shared/api-section.js';
import { numberOf, valueOf } from '../shared/attributes.js';
import { markdownToHtml } from '../shared/markdown-to-html.js';
import { directiveError, type PackageMetadata, type EmbedWorkspace } from '../shared/workspace.js';
import type { Region } from './markers.js';

/** The attributes of each kind. */
const KINDS: Record<string, string[]> = {
  embed: ['file', 'lines', 'region', 'replace', 'lang', 'meta'],
  output: ['fork', 'shell', 'stderr', 'exit', 'nocache', 'env', 'lang', 'meta'],
  toc: ['depth', 'h1'],
  api: ['symbol', 'show', 'level', 'title', 'link', 'heading', 'local'],
  head: [],
  license: ['level'],
};
const LICENSE_FILES = ['LICENSE', 'LICENSE.md', 'LICENSE.txt', 'LICENCE', 'LICENCE.md', 'COPYING'];

export interface RegionContent {
  text: string;
  excerpt?: Excerpt;
}

/** What a later release may add is refused here, so that this one never rewrites a region that it misreads. */
export function validate({ kind, attributes: { version = '1', ...attributes }, place }: Region): void {
  const choose = (word: string, known: string[]): string =>
    didYouMean(word, known) || (known.length > 0 ? ` Use one of: ${known.join(', ')}.` : ' Remove it.');
  if (version !== '1')
    throw directiveError(place, `This region has version ${version}, and only 1 is known. Upgrade code-samples.`);
  if (!Object.hasOwn(KINDS, kind))
    throw directiveError(place, `There is no region of the kind "${kind}".${choose(kind, Object.keys(KINDS))}`);
  const unknown = Object.keys(attributes).find((key) => !KINDS[kind]!.includes(key));
  if (unknown)
    throw directiveError(place, `The ${kind} region has no attribute "${unknown}".${choose(unknown, KINDS[kind]!)}`);
}

/** Any kind but `toc`, which depends on the others. `undefined` if the `run` option keeps it from being known. */
export async function contentOf(
  region: Region,
  format: Format,
  workspace: EmbedWorkspace,
): Promise<RegionContent | undefined> {
  const { kind, attributes, place } = region;
  const value = (key: string): string | undefined => valueOf(attributes, key, place);
  const write = format === 'asciidoc' ? ASCIIDOC : MARKDOWN;
  const level = Math.max(1, Math.min(6, numberOf(attributes, 'level', place) ?? 2));

  if (kind === 'embed') {
    const excerpt = readExcerpt(attributes, place, workspace);
    return { text: write.code(value('lang') ?? excerpt.lang, value('meta'), textOf(excerpt.shown)), excerpt };
  }
  if (kind === 'output') {
    const lang = value('lang') ?? 'text';
    const output = await runCapture(captureOf(attributes, lang, place), place, workspace);
    return output === undefined ? undefined : { text: write.code(lang, value('meta'), output) };
  }
  if (kind === 'api') {
    const request = sectionRequestOf(attributes, place, level);
    return { text: await fromMarkdown(await apiMarkdown(request, place, workspace), format) };
  }

  const { folder, manifest } = packageWith(kind === 'head' ? 'name' : 'license', region, workspace);
  const name = write.text(manifest.name!);
  if (kind === 'head') {
    const description = manifest.description ? [write.text(String(manifest.description))] : [];
    return { text: [write.heading(1, name), ...description].join('\n\n') };
  }
  const file = LICENSE_FILES.map((each) => path.join(folder, each)).find((each) => workspace.isFile(each));
  const license = write.text(manifest.license!);
  const linked = file ? write.link(license, encodeURI(relativeTo(workspace.folder, file))) : license;
  return { text: `${write.heading(level, 'License')}\n\n${name} is released under the ${linked} license.` };
}

/** Doc comments are plain Markdown, which neither of the other formats reads. */
async function fromMarkdown(markdown: string, format: Format): Promise<string> {
  if (format === 'asciidoc') return `++++\n${await markdownToHtml(markdown)}\n++++`;
  if (format !== 'mdx') return markdown;
  const { prose } = await (await import('../shared/mask.js')).mask(markdown);
  return markdown.replace(/(?<!\\)[{<]/g, (mark, index: number) => (prose[index] === mark ? `\\${mark}` : mark));
}

function packageWith(
  field: keyof PackageMetadata,
  { place }: Region,
  workspace: EmbedWorkspace,
): { folder: string; manifest: PackageMetadata } {
  const found = workspace.packageOf(workspace.folder, place);
  if (typeof found?.manifest[field] === 'string') return found;
  throw directiveError(place, `No package.json above this document has a "${field}". Add one, or remove the region.`);
}

const MARKDOWN = {
  text: escapeMarkdown,
  heading: (level: number, text: string): string => `${'#'.repeat(level)} ${text}`,
  link: (label: string, url: string): string => `[${label}](${url})`,
  code: (lang: string, meta: string | undefined, code: string): string =>
    fenced(meta ? `${lang || 'text'} ${meta}` : lang, code),
};

const ASCIIDOC: typeof MARKDOWN = {
  text: (text) => (/[*_`#^~+{[]|::|^\W/.test(text) ? `pass:c[${text.replaceAll(']', '\\]')}]` : text),
  heading: (level, text) => `${'='.repeat(level)} ${text}`,
  link: (label, url) => `link:${url}[${label}]`,
  code(lang, meta, code) {
    const lines = code.split('\n');
    let delimiter = '----';
    while (lines.includes(delimiter)) delimiter += '-';
    // The preprocessor reads these even in a listing.
    const escaped = code.replace(/^(?=(include|ifn?def|ifeval|endif)::.*\[.*\]$)/gm, '\\');
    return [`[source,${lang || 'text'}${meta ? `,${meta}` : ''}]`, delimiter, escaped, delimiter].join('\n');
  },
};
