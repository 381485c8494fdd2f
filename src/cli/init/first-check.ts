import type { Config } from '../../config/schema.js';
import { failuresOf, toReport } from '../../engine/report.js';
import { emit } from '../shared/outputs.js';
import { checkPaths, withEngine } from '../shared/project.js';
import { printNotice } from '../terminal/terminal.js';

export interface FirstCheck {
  exitCode: number;
  failures: number;
}

/** Checks all documents, and shows the few problems that are the likeliest to be real mistakes. */
export async function firstCheck(config: Config): Promise<FirstCheck> {
  const result = await withEngine(config, (engine) => checkPaths(engine, [], {}, { corrections: true }));
  const exitCode = await emit(toReport(result), [{ reporter: 'text' }], {
    root: config.root,
    likeliestFirst: true,
    howToSeeAll: 'run `code-samples check --all`',
  });
  result.notices.forEach((notice) => printNotice(notice));
  return { exitCode, failures: failuresOf(result).length };
}
