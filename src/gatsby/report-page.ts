import fs from 'node:fs';
import path from 'node:path';
import type { CreatePagesArgs } from 'gatsby';
import { writeFile } from '../write-file.js';
import { reportData } from './report-data.js';
import { currentResult } from './results.js';
import { componentPath, site } from './site.js';

/** Creates the report page, and the files that it loads on demand. */
export async function createReportPage({ actions }: CreatePagesArgs): Promise<void> {
  const { config, isDevelop } = site();
  const result = currentResult();
  const folder = path.join(config.root, 'public/static/code-samples');
  // A page that is open in `gatsby develop` may still ask for the old files.
  if (!isDevelop) fs.rmSync(folder, { recursive: true, force: true });
  if (!config.report || !result) return;

  const { report, files } = reportData(result);
  for (const [name, json] of files) {
    if (!fs.existsSync(path.join(folder, name))) await writeFile(path.join(folder, name), json);
  }
  actions.createPage({ path: config.report.path, component: componentPath('report/page.js'), context: { report } });
}
