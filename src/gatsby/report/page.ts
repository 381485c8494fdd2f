import fs from 'node:fs';
import path from 'node:path';
import type { CreatePagesArgs } from 'gatsby';
import { writeFile } from '../../base/write-file.js';
import type { CheckResult } from '../../engine/types.js';
import { privacyOf } from '../privacy/privacy.js';
import { currentResult } from '../state/results.js';
import { componentPath, site } from '../state/site.js';
import { reportData } from './data.js';

/** Creates the report page, and the files that it loads on demand. */
export async function createReportPage(args: CreatePagesArgs): Promise<void> {
  const { config, isDevelop } = site();
  const result = currentResult();
  const folder = path.join(config.root, 'public/static/code-samples');
  const { report, files = new Map<string, string>() } =
    config.report && result ? reportData(result, privacyOf(result, isDevelop)) : {};
  // A page that is open in `gatsby develop` may still ask for the old files.
  for (const name of !isDevelop && fs.existsSync(folder) ? fs.readdirSync(folder) : []) {
    if (!files.has(name)) fs.rmSync(path.join(folder, name));
  }
  if (!config.report || !report) return;

  for (const [name, json] of files) {
    if (!fs.existsSync(path.join(folder, name))) await writeFile(path.join(folder, name), json);
  }
  const { path: route } = config.report;
  const frame = result?.sitemap && (await import('../features/docs-site/frames.js')).frameOfReport(result, route, args);
  const component = componentPath(frame ? 'docs/report.js' : 'report/page.js');
  args.actions.createPage({ path: route, component, context: { report, reasons: await reasonsIn(result!), frame } });
}

/** What the reason of each inferred problem means. */
async function reasonsIn({ documents }: CheckResult): Promise<Record<string, string>> {
  const problems = documents.flatMap(({ samples }) => samples).flatMap((sample) => sample.problems);
  const ids = new Set(problems.flatMap(({ reason }) => reason ?? []));
  if (ids.size === 0) return {};
  const { REASONS } = await import('../../features/infer/reasons.js');
  return Object.fromEntries(REASONS.filter(({ id }) => ids.has(id)).map(({ id, description }) => [id, description]));
}
