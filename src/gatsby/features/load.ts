// What only some sites ask for. Each feature is loaded when its option is set, and not before.
import type { Config } from '../../config/schema.js';
import type { GatsbyFeature } from '../nodes/feature.js';
import { site } from '../state/site.js';

const FEATURES: { option: keyof Config; load(): Promise<{ feature: GatsbyFeature }> }[] = [
  { option: 'html', load: () => import('./html/feature.js') },
  { option: 'components', load: () => import('./components/feature.js') },
  { option: 'raml', load: () => import('./raml/feature.js') },
  { option: 'site', load: () => import('./docs-site/feature.js') },
];

export async function loadFeatures(): Promise<GatsbyFeature[]> {
  const used = FEATURES.filter(({ option }) => site().config[option]);
  const modules = await Promise.all(used.map(({ load }) => load()));
  return modules.map(({ feature }) => feature);
}
