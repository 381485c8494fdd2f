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

/** Its releases renamed several options. */
interface DocsuperOptions {
  files?: Record<string, Rendering>;
  render?: Record<string, Rendering>;
  fileRender?: Record<string, Rendering>;
  webRender?: { files?: object };
  apiUrl?: string;
  url?: string;
  srcPath?: string;
  converts?: object;
  typedoc?: object;
  typedocConfigs?: object;
}

/** It was called autodocs at first, and ayedocs at last. */
const CONFIG_FILES = ['docsuper.config.js', '.ayedocsrc.js', 'autodocs.json'];
const PACKAGE_KEYS = ['@lamnhan/docsuper', '@lamnhan/autodocs', 'ayedocsrc'];
const ENTRY_FILES = ['public-api.ts', 'index.ts'];

export async function migrate({ dryRun }: { dryRun?: boolean }): Promise<number> {
  const options = await readOptions();
  const { url, srcPath = 'src', converts = {}, typedoc = options.typedocConfigs ?? {} } = options;
  const hasWebsite = Object.keys(options.webRender?.files ?? {}).length > 0;
  // With a website of its own, it put the API reference in a folder there.
  const apiUrl = options.apiUrl ?? (url && hasWebsite ? `${url}/reference` : url);
  const changes = Object.entries(documentsOf(options) ?? {}).flatMap(([file, rendering]) =>
    documentChange(file, rendering),
  );

  const entryPoints = [...ENTRY_FILES.map((file) => path.posix.join(srcPath, file)), 'index.ts']
    .filter((file) => fs.existsSync(file))
    .slice(0, 1);
  // Without an entry point, each file counts as one, as it did for docsuper.
  const input =
    entryPoints.length > 0 ? { entryPoints } : { entryPoints: [srcPath], options: { entryPointStrategy: 'expand' } };
  const config = isConfigured('typedoc') ? undefined : configChange({ typedoc: { ...input, basePath: apiUrl } });
  if (config) changes.push(config);
  if (config && !apiUrl)
    printNotice('Set "typedoc.basePath" to the URL of your API reference, for links to lead there.');
  for (const name of Object.keys(converts))
    printNotice(`Write the converter "${name}" anew under "typedoc.converters".`);
  if (Object.keys(typedoc).length > 0)
    printNotice('Copy the TypeDoc settings that you still need to "typedoc.options".');
  if (hasWebsite) printNotice('The pages of "webRender" are not moved over. For a website, use the "site" option.');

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

function documentsOf({ fileRender, render, files }: DocsuperOptions): DocsuperOptions['files'] {
  return fileRender ?? render ?? files;
}

async function readOptions(): Promise<DocsuperOptions> {
  const file = [...CONFIG_FILES, 'package.json'].find((each) => fs.existsSync(each));
  let options: DocsuperOptions | undefined;
  try {
    if (file?.endsWith('.js')) {
      options = ((await import(pathToFileURL(file).href)) as { default?: DocsuperOptions }).default;
    } else if (file) {
      const manifest = JSON.parse(readText(file).text) as Record<string, DocsuperOptions | undefined>;
      options = file !== 'package.json' ? manifest : PACKAGE_KEYS.map((key) => manifest[key]).find(Boolean);
    }
  } catch (error) {
    throw new UsageError(`${file} could not be loaded: ${messageOf(error)}`);
  }
  if (options && (documentsOf(options) || options.webRender)) return options;
  throw new UsageError(
    `No docsuper config lists any "files" or "fileRender". Run this in the folder of ${CONFIG_FILES[0]}, or of a package.json with "${PACKAGE_KEYS[0]}".`,
  );
}
