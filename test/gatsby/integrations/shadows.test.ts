import { expect, test } from 'vitest';
import { cacheWithShadows } from '../../../src/gatsby/integrations/shadows.js';
import { project, writeFiles } from '../../support/project.js';

const SHADOW = 'src/gatsby-plugin-code-samples/docs/styles/custom.css';

test("webpack's cache starts again when a shadow is added or removed, and not when one is edited", () => {
  const root = project();
  const versionWith = (content: string | null) => {
    writeFiles(root, { [SHADOW]: content });
    return cacheWithShadows({ type: 'filesystem' }, root)!.version;
  };
  const [without, added, edited, removed] = [null, 'a {}', 'b {}', null].map(versionWith);
  expect(added).not.toBe(without);
  expect(edited).toBe(added);
  expect(removed).toBe(without);
});

test('a version that another plugin has set still counts', () => {
  const root = project();
  const [one, two] = ['1', '2'].map((version) => cacheWithShadows({ type: 'filesystem', version }, root));
  expect(one).not.toEqual(two);
});

test.each([undefined, false, { type: 'memory' }])('the cache %o, which takes no version, is left alone', (cache) => {
  expect(cacheWithShadows(cache, project())).toBeUndefined();
});
