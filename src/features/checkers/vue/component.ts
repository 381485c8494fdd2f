// A single-file component as Vue's language tools give it to TypeScript, with the way back to its source.
import type * as Vue from '@vue/language-core';
import type ts from 'typescript';
import type { Span } from '../../../base/problem.js';
import type { TypeScript } from '../../../core/compilers/workspace.js';
import { requirePackage } from '../runtime/found-packages.js';
import type { CheckerDiagnostic } from '../shared/types.js';

export const vue = requirePackage<typeof Vue>('@vue/language-core');

/** Names that Vue's tools make up start so. */
export const GENERATED = '__VLS_';

export type MappingFilter = (data: Vue.CodeInformation) => boolean;

export class VueComponent {
  /** The code that stands for its script and its template. */
  readonly text: string;
  /** That code's: `ts`, `tsx`, `js` or `jsx`. */
  readonly extension: string;
  private readonly root: Vue.VueVirtualCode;
  private readonly map: Vue.SourceMap<Vue.CodeInformation>;

  constructor(
    ts: TypeScript,
    file: string,
    source: string,
    options: ts.CompilerOptions,
    vueOptions: Vue.VueCompilerOptions,
  ) {
    const plugin = vue.createVueLanguagePlugin<string>(ts, options, vueOptions, (id) => id);
    const snapshot = ts.ScriptSnapshot.fromString(source);
    this.root = plugin.createVirtualCode!(file, 'vue', snapshot, { getAssociatedScript: () => undefined })!;
    // Otherwise the next sample of this name would be an edit of this one.
    plugin.disposeVirtualCode?.(file, this.root);
    const script = [...vue.forEachEmbeddedCode(this.root)].find(({ id }) => /^script_[jt]sx?$/.test(id))!;
    this.text = script.snapshot.getText(0, script.snapshot.getLength());
    this.extension = script.id.slice('script_'.length);
    this.map = new vue.SourceMap(script.mappings);
  }

  /** The errors in its markup. Their codes are those of Vue's compiler. */
  get markupErrors(): CheckerDiagnostic[] {
    const { template } = this.root.ir;
    const convert = (error: Error & Partial<Vue.IRTemplate['errors'][number]>, offset: number): CheckerDiagnostic => {
      const { start, end } = error.loc ?? { start: { offset: 0 }, end: { offset: 0 } };
      const code = typeof error.code === 'number' ? error.code : undefined;
      return { start: offset + start.offset, length: end.offset - start.offset, code, message: error.message };
    };
    const inTemplate = template?.errors.map((error) => convert(error, template.startTagEnd)) ?? [];
    return inTemplate.length > 0 ? inTemplate : (this.root.vueSfc?.errors.map((error) => convert(error, 0)) ?? []);
  }

  /** What the tools pass over, and what to do about it. */
  get warning(): string | undefined {
    const { template } = this.root.ir;
    // `ir` makes up a script where there is none.
    const { script, scriptSetup, styles = [] } = this.root.vueSfc?.descriptor ?? {};
    if (template && !template.ast) {
      return `This template is not checked, because its language is "${template.lang}".\nAdd a plugin for it to "vueCompilerOptions" in the tsconfig.`;
    }
    if (template || script || scriptSetup || styles.length > 0) return undefined;
    return 'This block is not checked, because it has no <script> or <template>.\nAdd one, or make it a "vue-html" block.';
  }

  toSource({ start, length }: Span, filter: MappingFilter): Span | undefined {
    const [range] = this.map.toSourceRange(start, start + length, true, filter);
    return range && { start: range[0], length: range[1] - range[0] };
  }

  /** From the first to the last of the author's characters that a stretch of generated code holds. */
  extentOf({ start, length }: Span): Span | undefined {
    const offsets = this.map.mappings.flatMap(({ sourceOffsets, generatedOffsets, lengths }) =>
      generatedOffsets.flatMap((generated, index) => {
        const [from, to] = [Math.max(start, generated), Math.min(start + length, generated + lengths[index]!)];
        const shift = sourceOffsets[index]! - generated;
        return from < to ? [from + shift, to + shift] : [];
      }),
    );
    const first = Math.min(...offsets);
    return offsets.length > 0 ? { start: first, length: Math.max(...offsets) - first } : undefined;
  }

  toGenerated(offset: number, filter: MappingFilter): number[] {
    return [...this.map.toGeneratedLocation(offset, filter)].map(([generated]) => generated);
  }
}
