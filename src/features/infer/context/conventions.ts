// How a site's blocks usually get a name, such as `app` from `new App()`, or `request` as the parameter of a handler.
import { groupBy } from '../../../base/group-by.js';
import { saysItIsDraft } from '../../../core/documents/front-matter.js';
import { textOf } from '../../../core/documents/lines.js';
import { linesAfterChange } from '../../../core/documents/notations/mark-lines.js';
import type { Document } from '../../../core/documents/types.js';
import { extensionOf } from '../../../core/samples/syntax/languages.js';
import type { Binding, CodeOutline, Source } from '../reading/types.js';
import { prefersJsx, type Outlines } from './outlines.js';

/** One block's declaration of a name. */
export interface SiteBinding extends Pick<Binding, 'name' | 'kind' | 'source'> {
  file: string;
  line: number;
}

/** A way of getting a name that several blocks share. */
export interface Convention {
  source: Source;
  /** The first block that has it. */
  place: { file: string; line: number };
  blocks: number;
  /** Of the blocks that declare the name. */
  share: number;
}

export class SiteConventions {
  private readonly byName: Map<string, SiteBinding[]>;
  private readonly found = new Map<string, Convention[]>();

  constructor(bindings: SiteBinding[]) {
    this.byName = groupBy(bindings, ({ name }) => name);
  }

  bindingsOf(name: string): SiteBinding[] {
    return this.byName.get(name) ?? [];
  }

  /** The commonest first. */
  of(name: string): Convention[] {
    if (!this.found.has(name)) this.found.set(name, conventionsAmong(this.bindingsOf(name)));
    return this.found.get(name)!;
  }
}

/** The pages that are not being checked stay the same objects from one check to the next. */
const bindingsByDocument = new WeakMap<Document, SiteBinding[]>();

/** Drafts and hidden blocks are left out: what they declare must not reach a published page through a hover. */
export async function conventionsOf(documents: Document[], outlines: Outlines): Promise<SiteConventions> {
  const published = documents.filter((each) => !saysItIsDraft(each)).sort((a, b) => (a.file < b.file ? -1 : 1));
  const bindings = await Promise.all(
    published.map(async (document) => {
      if (bindingsByDocument.has(document)) return bindingsByDocument.get(document)!;
      const { items, file } = document;
      const blocks = items
        .filter((item) => item.kind === 'block')
        .filter(
          ({ lang, realFile, hidden, isCommentedOut }) => extensionOf(lang) && !realFile && !hidden && !isCommentedOut,
        );
      const codes = blocks.map((block) => ({
        text: textOf(linesAfterChange(block)),
        prefersJsx: prefersJsx(extensionOf(block.lang)!),
      }));
      const declared = await outlines.of('bindings', codes, valuesDeclaredIn);
      const found = declared.flatMap((own, index) =>
        own.map((each) => ({ ...each, file, line: blocks[index]!.start.line })),
      );
      bindingsByDocument.set(document, found);
      return found;
    }),
  );
  return new SiteConventions(bindings.flat());
}

/** The first of each name, so that no block has more than one vote. */
function valuesDeclaredIn({ bindings }: CodeOutline): Pick<Binding, 'name' | 'kind' | 'source'>[] {
  const values = bindings.filter(({ kind }) => kind !== 'import' && kind !== 'type');
  const firstOf = new Map(values.toReversed().map((each) => [each.name, each]));
  return [...firstOf.values()].map(({ name, kind, source }) => ({ name, kind, ...(source && { source }) }));
}

function conventionsAmong(bindings: SiteBinding[]): Convention[] {
  const groups = groupBy(
    bindings.filter(({ source }) => source),
    ({ source }) => familyOf(source!),
  );
  return [...groups.values()]
    .sort((a, b) => b.length - a.length)
    .map((group) => {
      const [{ source, file, line }] = commonestOf(group) as [SiteBinding];
      return { source: source!, place: { file, line }, blocks: group.length, share: group.length / bindings.length };
    });
}

/** The same for sources that give a name the same type, as the handlers of `app.get` and `app.post` mostly do. */
function familyOf(source: Source): string {
  if (source.kind === 'annotation') return `: ${source.type}`;
  if (source.kind === 'callback') return `${rootOf(source)} ${source.position}`;
  return `${source.call.isNew ? 'new ' : ''}${source.call.module ?? source.call.callee}() ${source.key ?? ''}`;
}

function commonestOf(group: SiteBinding[]): SiteBinding[] {
  const alike = [...groupBy(group, ({ source }) => JSON.stringify(source)).values()];
  return alike.reduce((best, each) => (each.length > best.length ? each : best));
}

/** The name that a source starts from. */
export function rootOf(source: Source): string {
  return (source.kind === 'annotation' ? source.type : source.call.callee).split('.')[0]!;
}

const ANY = 'null as any';

/**
 * The code that declares a name as a source does, where its root is called `root`. A callback's parameter can get its type
 * only inside that callback, so its code has a `closing` to go below the author's.
 */
export function declarationText(name: string, source: Source, root: string): { text: string; closing?: string } {
  const fromRoot = (written: string): string => root + written.slice(rootOf(source).length);
  if (source.kind === 'annotation') return { text: `declare const ${name}: ${fromRoot(source.type)};` };
  const { callee, module, isNew, argumentCount } = source.call;
  const called = module === undefined ? fromRoot(callee) : `(require(${JSON.stringify(module)}))`;
  const call = `${isNew ? 'new ' : ''}${called}(`;
  const values = Array<string>(argumentCount).fill(ANY);
  if (source.kind === 'result') {
    const result = `${source.isAwaited ? 'await ' : ''}${call}${values.join(', ')})`;
    const pattern = source.key === undefined ? name : `{ ${source.key === name ? name : `${source.key}: ${name}`} }`;
    return { text: `const ${pattern} = ${result};` };
  }
  const parameters = [...Array.from({ length: source.position }, (_, index) => `_${index}`), name].join(', ');
  const before = values.slice(0, source.argument).map((value) => `${value}, `);
  const after = values.slice(source.argument + 1).map((value) => `, ${value}`);
  return { text: `;${call}${before.join('')}(${parameters}): any => async () => {`, closing: `}${after.join('')});` };
}
