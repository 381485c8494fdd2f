import { expect, onTestFinished, test, vi } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { Background } from '../../../src/core/cache/background.js';
import { findDocuments } from '../../../src/core/documents/files/find.js';
import { createEngine } from '../../../src/engine/engine.js';
import { failuresOf } from '../../../src/engine/report.js';
import type { CheckResult } from '../../../src/engine/types.js';
import { fence, project, writeFiles } from '../../support/project.js';
import { tsconfig } from '../../support/typedoc.js';

const library = (name: string) => `/** @example ${name}(); */\nexport function ${name}(): void {}\n`;
const failures = (result: CheckResult) => failuresOf(result).map(({ file, rule }) => `${file} ${rule}`);
const symbols = ({ api }: CheckResult) => api[0].symbols.slice(1).map(({ name }) => name);
const examples = ({ documents }: CheckResult) => documents[1]?.samples.map(({ code, status }) => `${code} ${status}`);

test(
  'samples do not wait for TypeDoc, and a library with an error keeps its symbols',
  { timeout: 120_000 },
  async () => {
    const root = project({
      'package.json': '{ "name": "shelf" }',
      'tsconfig.json': tsconfig,
      'src/index.ts': library('fill'),
      'a.md': `[[fill]]\n\n${fence('ts', "import { fill } from './src/index';", 'fill();')}\n${fence('api')}`,
    });
    const config = await loadConfig(root, { typedoc: { entryPoints: ['src/index.ts'] } });
    const inputs = await findDocuments([], config);
    const checkAgain = vi.fn();
    const background = new Background(config, checkAgain);
    const engine = createEngine(config, background);
    const cold = createEngine({ ...config, cacheDir: false });
    onTestFinished(async () => void (await Promise.all([engine.close(), cold.close()])));
    const edit = async (text: string) => {
      checkAgain.mockClear();
      writeFiles(root, { 'src/index.ts': text });
      const early = await engine.check(inputs);
      expect(background.isBehind).toBe(true);
      await vi.waitFor(() => expect(checkAgain).toHaveBeenCalled(), { timeout: 60_000 });
      const final = await engine.check(inputs);
      expect(background.isBehind).toBe(false);
      return { early, final };
    };
    expect(failures(await engine.check(inputs))).toEqual([]);

    const renamed = await edit(library('stock'));
    expect(failures(renamed.early)).toEqual(['a.md unexpected-error']);
    expect([symbols(renamed.early), examples(renamed.early)]).toEqual([['fill'], ['fill(); passed']]);
    expect(failures(renamed.final)).toEqual(['a.md broken-link', 'a.md unexpected-error']);
    expect([symbols(renamed.final), examples(renamed.final)]).toEqual([['stock'], ['stock(); passed']]);
    const digests = ({ documents, api }: CheckResult) => [documents.map(({ digest }) => digest), api];
    expect(digests(renamed.final)).toEqual(digests(await cold.check(inputs)));

    const { final: broken } = await edit(`${library('fill')}export const size: string = 1;`);
    expect(failures(broken)).toEqual(['src/index.ts unexpected-error']);
    expect([symbols(broken), examples(broken)]).toEqual([['stock'], undefined]);
  },
);
