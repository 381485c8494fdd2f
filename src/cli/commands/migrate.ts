// Moves a project from docsuper to regions.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf, UsageError } from '../../base/problem.js';
import { isInside } from '../../core/documents/files/repository.js';
import { toRegions, type Rendering } from '../../features/embeds/regions/from-docsuper.js';
import { applyChange, readText, type FileChange } from '../init/change.js';
import { configChange, isConfigured } from '../init/config-file.js';
import { printDiff } from '../terminal/diff.js';
import { print, printNotice } from '../terminal/terminal.js';

interface DocsuperOptions {
  files?: Record<string, Rendering>;
  apiUrl?: string;
  converts?: object;
  typedoc?: object;
}

const CONFIG_FILE = 'docsuper.config.js';
/** Its first releases used the second name. */
const PACKAGE_KEYS = ['@lamnhan/docsuper', '@lamnhan/autodocs'];
const ENTRY_POINTS = ['src/public-api.ts', 'src/index.ts', 'index.ts'];

export async function migrate({ dryRun }: { dryRun?: boolean }): Promise<number> {
  const { files = {}, apiUrl, converts = {}, typedoc = {} } = await readOptions();
  const changes = Object.entries(files).flatMap(([file, rendering]) => documentChange(file, rendering));

  const entryPoints = ENTRY_POINTS.filter((file) => fs.existsSync(file)).slice(0, 1);
  // Without an entry point, each file counts as one, as it did for docsuper.
  const input =
    entryPoints.length > 0 ? { entryPoints } : { entryPoints: ['src'], options: { entryPointStrategy: 'expand' } };
  const config = isConfigured('typedoc') ? undefined : configChange({ typedoc: { ...input, basePath: apiUrl } });
  if (config) changes.push(config);
  if (config && !apiUrl)
    printNotice('Set "typedoc.basePath" to the URL of your API reference, for links to lead there.');
  for (const name of Object.keys(converts))
    printNotice(`Write the converter "${name}" anew under "typedoc.converters".`);
  if (Object.keys(typedoc).length > 0)
    printNotice('Copy the TypeDoc settings that you still need to "typedoc.options".');

  for (const change of changes) {
    if (dryRun) printDiff(change.file, change.before, change.after);
    else await applyChange(change);
  }
  if (changes.length === 0) print('There is nothing to move over.');
  else if (!dryRun) print("Run `code-samples update` to fill the regions. Then remove docsuper's config.");
  return 0;
}

function documentChange(file: string, rendering: Rendering): FileChange[] {
  if (!isInside(process.cwd(), path.resolve(file)) || !/\.(md|markdown)$/i.test(file)) {
    printNotice(`${file} is no Markdown file of this project. It is left as it is.`);
    return [];
  }
  const { text: before, encoding } = fs.existsSync(file) ? readText(file) : { text: '', encoding: 'utf-8' as const };
  const { text, notes } = toRegions(before.replaceAll('\r\n', '\n'), rendering);
  for (const note of notes) printNotice(`${file}: ${note}`);
  const after = before.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
  return after.trimEnd() === before.trimEnd() ? [] : [{ file, before, after, encoding }];
}

async function readOptions(): Promise<DocsuperOptions> {
  const file = [CONFIG_FILE, 'package.json'].find((each) => fs.existsSync(each));
  let options: DocsuperOptions | undefined;
  try {
    if (file === CONFIG_FILE) {
      options = ((await import(pathToFileURL(file).href)) as { default?: DocsuperOptions }).default;
    } else if (file) {
      const manifest = JSON.parse(readText(file).text) as Record<string, DocsuperOptions | undefined>;
      options = PACKAGE_KEYS.map((key) => manifest[key]).find(Boolean);
    }
  } catch (error) {
    throw new UsageError(`${file} could not be loaded: ${messageOf(error)}`);
  }
  if (options?.files) return options;
  throw new UsageError(
    `No docsuper config lists any "files". Run this in the folder of ${CONFIG_FILE}, or of a package.json with "${PACKAGE_KEYS[0]}".`,
  );
}
