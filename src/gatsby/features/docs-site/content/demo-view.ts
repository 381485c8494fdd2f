import { h } from 'hastscript';
import { withPrefix } from '../../../../base/paths.js';
import type { SiteLabels } from '../../../../config/site.js';
import type { Block } from '../../../../core/documents/types.js';
import type { Demo } from '../../../../features/docs-site/shared/types.js';
import { serialize } from '../../../../output/html/serialize.js';
import { fill } from '../../../../theme/docs/model.js';

/** A block beside its running result. The frame may run scripts, and has no access to the site or its storage. */
export function withResult(
  blockHtml: string,
  block: Block,
  demo: Demo,
  labels: SiteLabels,
  pathPrefix: string,
): string {
  const forms = demo.editors.map(({ service, action, fields }) =>
    h('form', { action, method: 'post', target: '_blank', rel: 'noopener' }, [
      ...Object.entries(fields).map(([name, value]) => h('input', { type: 'hidden', name, value })),
      h('button', { type: 'submit' }, fill(labels.openIn, { service })),
    ]),
  );
  const { height } = block.attributes;
  const result = h('div.docs-demo-result', { 'data-pagefind-ignore': true }, [
    h('div', h('b', labels.result), forms),
    h('iframe', {
      src: withPrefix(demo.url, pathPrefix),
      title: `${labels.result}: ${demo.title}`,
      sandbox: 'allow-scripts',
      loading: 'lazy',
      height: /^\d+$/.test(String(height)) ? Number(height) : 200,
    }),
  ]);
  return `<div class="docs-demo">${blockHtml}${serialize(result)}</div>`;
}
