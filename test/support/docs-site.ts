import { onTestFinished } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import { createEngine } from '../../src/engine/engine.js';
import { findInputs } from '../../src/engine/inputs.js';
import { failuresOf } from '../../src/engine/report.js';

/** Checks a project with the `site` option. */
export async function checkSite(root: string, site: object = {}, options: object = {}) {
  const config = await loadConfig(root, { site, compilerOptions: { lib: ['es5'] }, ...options });
  const engine = createEngine(config);
  onTestFinished(() => engine.close());
  const result = await engine.check(await findInputs([], config));
  const failures = failuresOf(result).map(
    ({ file, line, column, rule, message }) => `${file}:${line}:${column} ${rule} ${message.split('\n')[0]}`,
  );
  return { ...result, ...result.sitemap!, failures };
}
