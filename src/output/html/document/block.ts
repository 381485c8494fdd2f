import type { Config } from '../../../config/schema.js';
import type { SampleResult } from '../../../core/checks/types.js';
import { textOf } from '../../../core/documents/lines.js';
import { isMarked } from '../../../core/documents/meta.js';
import type { Block } from '../../../core/documents/types.js';
import { renderCodeBlock } from '../block/code-block.js';
import { renderTypedSource } from '../block/typed-source.js';
import type { RenderOptions } from '../types.js';

/** The HTML of any block of a document: code, a tab for each package manager, or the API section that a fence stands for. */
export async function renderBlock(
  block: Block,
  sample: SampleResult | null,
  config: Pick<Config, 'render'>,
  options: RenderOptions = {},
): Promise<string> {
  const source = block.source ? await renderTypedSource(block.source, config, options) : '';
  const result = await renderResult(block, sample, config, options);
  // One element, as a tab or a list item expects.
  return source ? `<div>${source}${result}</div>` : result;
}

async function renderResult(
  block: Block,
  sample: SampleResult | null,
  config: Pick<Config, 'render'>,
  options: RenderOptions,
): Promise<string> {
  if (!sample && isMarked(block, 'npm2yarn')) {
    const { packageManagerTabs } = await import('../tabs/package-managers.js');
    return packageManagerTabs(block, (each) => renderCodeBlock(each, null, config, options));
  }
  if (!block.isApiSection) return renderCodeBlock(block, sample, config, options);
  const { renderComment } = await import('./comment.js');
  const html = await renderComment(textOf(block.lines), config, { ...options, keepsHeadings: true });
  return `<div class="api-section">${html}</div>`;
}
