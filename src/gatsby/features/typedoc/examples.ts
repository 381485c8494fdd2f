import type { SampleResult } from '../../../core/checks/types.js';
import type { ApiExample } from '../../../features/typedoc/types.js';

interface Renderers {
  sampleAt(key: string): SampleResult | undefined;
  sample(sample: SampleResult): Promise<string>;
  markdown(text: string): Promise<string>;
}

/** Examples with their titles and prose. Code is shown as it was checked, or as it is written if it was not. */
export async function renderExamples(examples: ApiExample[], render: Renderers): Promise<string> {
  const pieces = examples.flatMap(({ title, parts }) => [
    render.markdown(title ? `*${title.replace(/[*\\]/g, '\\$&')}*` : ''),
    ...parts.map(({ markdown, key }) => {
      const sample = key === undefined ? undefined : render.sampleAt(key);
      return sample ? render.sample(sample) : render.markdown(markdown);
    }),
  ]);
  return (await Promise.all(pieces)).join('');
}
