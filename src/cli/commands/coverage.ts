import { count } from '../../base/plural.js';
import { UsageError } from '../../base/problem.js';
import { writeFile } from '../../base/write-file.js';
import { libraryCoverage, type Coverage } from '../../features/api-drift/coverage.js';
import { checkPaths, configFrom, withEngine, type ProjectFlags } from '../shared/project.js';
import { print, printError } from '../terminal/terminal.js';

export async function coverage(
  paths: string[],
  flags: ProjectFlags & { min?: number; reporter?: string[] },
): Promise<number> {
  const reporters = (flags.reporter ?? ['text']).map((given) => {
    const [, name, file] = /^(text|json)(?:=(.+))?$/.exec(given) ?? [];
    if (!name)
      throw new UsageError(`There is no coverage reporter "${given}". Give text or json, with =FILE for a file.`);
    return { name, file };
  });
  const config = await configFrom(flags);
  // The library is read whatever the options say, but only their rules may fail a sample.
  const rules = config.apiDrift
    ? config.rules
    : ({ ...config.rules, 'stale-name': 'off', 'api-mismatch': 'off', 'deprecated-api': 'off' } as const);
  const { apiDrift, documents } = await withEngine({ ...config, apiDrift: true, rules }, (engine) =>
    checkPaths(engine, paths, flags),
  );
  const samples = documents.filter(({ version }) => !version).flatMap((each) => each.samples);
  const result = apiDrift && libraryCoverage(apiDrift, samples);
  if (!result?.total) {
    throw new UsageError(
      'No library with exports was found. Install or build it, or name it in the option "infer.imports".',
    );
  }
  for (const { name, file } of reporters) {
    const text = name === 'json' ? JSON.stringify(result, null, 2) : formatCoverage(result);
    if (file) await writeFile(file, `${text}\n`);
    else print(text);
  }
  if (flags.min === undefined || result.covered * 100 >= flags.min * result.total) return 0;
  printError(
    `Coverage is ${result.percent}%, below the minimum of ${flags.min}%. Add a sample for an export that has none.`,
  );
  return 1;
}

function formatCoverage({ entryPoints, total, covered, percent }: Coverage): string {
  const sections = entryPoints.map((each) =>
    [`${each.specifier}: ${each.covered} of ${each.total} used`, ...each.uncovered.map((name) => `  ${name}`)].join(
      '\n',
    ),
  );
  return [...sections, `Passing samples use ${covered} of ${count(total, 'export')} (${percent}%).`].join('\n\n');
}
