// Components: the named exports of `.documentary.jsx` and of the scripts in `.documentary/`, at home and in the project.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildFailure } from 'esbuild';
import { relativeTo } from '../../../base/paths.js';
import { messageOf, type Place } from '../../../base/problem.js';
import { statsOf } from '../../../base/stats.js';
import { limitsOf } from '../../../core/run/limits.js';
import { directiveError, type EmbedWorkspace } from '../../embeds/shared/workspace.js';
import type { Compilation, Component } from './compilation.js';
import { jsx, renderJsx, type JsxProps } from './jsx.js';

const FOLDER = '.documentary';
const EXTENSIONS = ['.jsx', '.tsx', '.js', '.ts'];

export async function loadComponents(workspace: EmbedWorkspace): Promise<Map<string, Component>> {
  const { root, run } = workspace.config;
  // The project's come last, and so replace those of the same name.
  const files = [...new Set([os.homedir(), root])].flatMap((parent) => {
    const folder = path.join(parent, FOLDER);
    workspace.record({ directories: [folder] });
    const inFolder = statsOf(folder)?.isDirectory() ? fs.readdirSync(folder).sort() : [];
    return [...EXTENSIONS.map((extension) => folder + extension), ...inFolder.map((name) => path.join(folder, name))];
  });
  const components = new Map<string, Component>();
  for (const file of files.filter((each) => EXTENSIONS.includes(path.extname(each)) && workspace.isFile(each))) {
    const place = { file: relativeTo(root, file), line: 1, column: 1 };
    if (run === false)
      throw directiveError(place, 'Components are code, and running code is off. Turn the "run" option on.');
    for (const [name, value] of Object.entries(await load(file, place, workspace))) {
      if (typeof value === 'function' && name !== 'default') components.set(name, value as Component);
    }
  }
  return components;
}

async function load(file: string, place: Place, workspace: EmbedWorkspace): Promise<object> {
  const { root } = workspace.config;
  try {
    const { outputFiles, metafile } = await (
      await import('esbuild')
    ).build({
      entryPoints: [file],
      absWorkingDir: root,
      bundle: true,
      packages: 'external',
      platform: 'node',
      jsxFactory: '$jsx.element',
      jsxFragment: '$jsx.fragment',
      loader: { '.js': 'jsx' },
      tsconfigRaw: {},
      define: { 'import.meta.url': JSON.stringify(pathToFileURL(file).href) },
      metafile: true,
      write: false,
      logLevel: 'silent',
    });
    workspace.record({ files: Object.keys(metafile.inputs).map((input) => path.resolve(root, input)) });
    const module = { exports: {} };
    const scope = {
      module,
      exports: module.exports,
      require: createRequire(file),
      __dirname: path.dirname(file),
      $jsx: jsx,
    };
    new Function(...Object.keys(scope), outputFiles[0]!.text)(...Object.values(scope));
    return module.exports;
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    const at = first?.location
      ? { file: first.location.file, line: first.location.line, column: first.location.column + 1 }
      : place;
    workspace.record({ files: [path.resolve(root, at.file)] });
    throw directiveError(at, `The components could not be loaded: ${first?.text ?? messageOf(error)}\nFix the file.`);
  }
}

export async function callComponent(
  name: string,
  props: JsxProps,
  place: Place,
  compilation: Compilation,
): Promise<string> {
  const documentary = {
    /** Sets the entry of a heading in the table of contents. */
    addDtoc(_kind: string, entry: { string?: string; replacedTitle: string; level?: number }): string {
      const { string: label, replacedTitle, level: depth } = entry;
      if (label !== undefined) compilation.tocLabels.set(replacedTitle.trim(), { label, depth });
      return '';
    },
  };
  const { timeout } = limitsOf(compilation.workspace.config);
  let timer: NodeJS.Timeout | undefined;
  const timedOut = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`it gave no result within ${timeout} ms`)), timeout);
  });
  try {
    // Spreading the props onto a tag must not write this out.
    const result = compilation.components.get(name)!(
      Object.defineProperty({ ...props }, 'documentary', { value: documentary }),
    );
    return await Promise.race([renderJsx(result, (props.children as string[] | undefined)?.[0]), timedOut]);
  } catch (error) {
    throw directiveError(
      place,
      `The component <${name}> failed: ${messageOf(error)}\nFix the component or its attributes.`,
    );
  } finally {
    clearTimeout(timer);
  }
}
