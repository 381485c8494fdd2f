import fs from 'node:fs';
import path from 'node:path';
import { distPath, isCode } from '../../base/paths.js';
import { count } from '../../base/plural.js';
import { messageOf, UsageError } from '../../base/problem.js';
import { writeFile } from '../../base/write-file.js';
import { toReport } from '../../engine/report.js';
import { renderDocument } from '../../output/html/document/document.js';
import { SCRIPT_FILE, standalonePage, STYLESHEET_FILE } from '../../output/html/document/standalone-page.js';
import { stylesheet } from '../../output/html/styles/stylesheet.js';
import { emit, outputsFrom } from '../shared/outputs.js';
import { checkPaths, configFrom, withEngine, type ProjectFlags } from '../shared/project.js';
import { printError, printNotice } from '../terminal/terminal.js';

/** Writes a page for each document. Pages are written even when samples fail, and show the problems. */
export async function render(paths: string[], flags: ProjectFlags & { out: string }): Promise<number> {
  const config = await configFrom(flags);
  const css = (await stylesheet(config)) + fs.readFileSync(distPath('output/html/styles/page.css'), 'utf8');
  const result = await withEngine(config, (engine) => checkPaths(engine, paths, flags, { hovers: true }));

  const pages = new Map<string, (typeof result.documents)[number]>();
  for (const each of result.documents) {
    const { file, format } = each.document;
    if (format === 'html' || isCode(file)) continue;
    // A document outside the project still gets its page inside the folder.
    const name = `${file.replace(/^(\.\.\/)+/, '').replace(/\.[^./]+$/, '')}.html`;
    const other = pages.get(name)?.document.file;
    if (other)
      throw new UsageError(`${other} and ${file} would both be written to ${name}. Rename one, or render them apart.`);
    pages.set(name, each);
  }

  let written = 0;
  for (const [name, each] of pages) {
    const rendered = await renderDocument(each, config, { showProblems: true }).catch((error: unknown) =>
      printError(`${each.document.file} could not be rendered: ${messageOf(error)}`),
    );
    if (!rendered) continue;
    await writeFile(path.join(flags.out, name), standalonePage(rendered, '../'.repeat(name.split('/').length - 1)));
    written++;
  }
  await writeFile(path.join(flags.out, STYLESHEET_FILE), css);
  await writeFile(path.join(flags.out, SCRIPT_FILE), fs.readFileSync(distPath('output/browser.js')));

  const exitCode = await emit(toReport(result), outputsFrom({}), { root: config.root });
  result.notices.forEach((notice) => printNotice(notice));
  printNotice(`Wrote ${count(written, 'page')} to ${flags.out}.`);
  return written < pages.size ? 1 : exitCode;
}
