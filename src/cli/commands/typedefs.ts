// `compile --generate` and `compile --extract`, whose source is a script.
import fs from 'node:fs';
import { UsageError } from '../../base/problem.js';
import { ResultCache } from '../../core/cache/cache.js';
import { extractTypedefs, placeTypedefs } from '../../features/readme/jsdoc.js';
import { EmbedWorkspace } from '../../features/embeds/shared/workspace.js';
import { formatProblems } from '../../output/reporters/problems.js';
import { applyChange, readText } from '../init/change.js';
import { configFrom, type ProjectFlags } from '../shared/project.js';
import { print, styleOf } from '../terminal/terminal.js';

/** Each is a file to write, or `-` for stdout. */
export interface TypedefFlags extends ProjectFlags {
  /** `true` rewrites the script itself. */
  generate?: string | true;
  extract?: string;
}

export async function convertTypedefs(source: string, { generate, extract, ...flags }: TypedefFlags): Promise<number> {
  const file = extract ?? (generate === true ? source : generate!);
  if (extract && extract !== '-' && fs.existsSync(file)) {
    throw new UsageError(`${file} exists, and would be lost. Name a new file, or - for stdout.`);
  }
  const config = await configFrom(flags);
  const workspace = new EmbedWorkspace({ config, cache: new ResultCache(config.root, false) }, config.root);
  const { text: before, encoding } = readText(source);
  const script = before.replaceAll('\r\n', '\n');
  const text = await workspace.attempt(() =>
    extract ? extractTypedefs(script, source) : placeTypedefs(script, source, workspace),
  );
  if (text === undefined) {
    process.stderr.write(`${formatProblems(workspace.problems, styleOf(process.stderr))}\n`);
    return 1;
  }
  if (file === '-') print(text.trimEnd());
  else await applyChange({ file, before, after: before === script ? text : text.replaceAll('\n', '\r\n'), encoding });
  return 0;
}
