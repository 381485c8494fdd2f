// Which lines of which file an include of MkDocs, mdBook or VitePress means.
import path from 'node:path';
import type { Place } from '../../../base/problem.js';
import { foldersAbove } from '../../../core/documents/readers/site-generator.js';
import type { Line } from '../../../core/documents/types.js';
import type { IncludeLine } from '../shared/include-lines.js';
import { directiveError, type EmbedWorkspace } from '../shared/workspace.js';
import { findAbove } from './tool-paths.js';
import { selectRegion, withoutSectionMarkers } from './select.js';

interface Target {
  name: string;
  region?: string;
  /** First and last lines, from 1. A negative number counts from the end. */
  ranges?: [number, number][];
}

/** `a.ts`, `a.ts#region`, `a.ts{3,}`, `a.ts{,8}` and `a.ts#region{3,8}`. VuePress writes a dash for the comma. */
function parseVitePressTarget(written: string): Target {
  const [, name = '', region, first, last] = /^(.*?)(?:#([^#/{]+))?(?:\{(\d*)[,-](\d*)\})?$/.exec(written)!;
  return { name, region, ranges: first === undefined ? undefined : [[Number(first || 1), Number(last || -1)]] };
}

/** `a.ts:name`, `a.ts:3:8`, `a.ts::8`, `a.ts:3:` and lists of ranges. `a.ts:3` is one line in mdBook, and open in MkDocs. */
function parseColonTarget(written: string, tool: IncludeLine['tool']): Target {
  const [, name = '', part] = /^([^:]*)(?::(.+))?/.exec(written)!;
  if (!part || !/^[-\d:,]+$/.test(part)) return { name, region: part };
  const ranges = part.split(',').map((range): [number, number] => {
    const [first, last = tool === 'mdbook' ? first : ''] = range.split(':');
    return [Number(first) || 1, Number(last) || -1];
  });
  return { name, ranges };
}

/** MkDocs's paths start from the `base_path` of its snippets extension, which is the folder of its config by default. */
function findFromMkdocsBase(name: string, place: Place, workspace: EmbedWorkspace): string {
  const config = foldersAbove(workspace.folder, workspace.config.root)
    .flatMap((folder) => ['mkdocs.yml', 'mkdocs.yaml'].map((each) => path.join(folder, each)))
    .find((file) => workspace.isFile(file));
  if (!config) return findAbove(`./${name}`, place, workspace);
  // The file is seldom plain YAML: it has Python's tags.
  const text = workspace.text(config, place).replace(/(?<!\S)#.*/g, '');
  const [, indent = '', inline = '', below = ''] = /^([ \t]*)base_path:(\s*\[[^\]]*\]|.*)\n?([^]*)/m.exec(text) ?? [];
  const listed = new RegExp(`^(?:${indent}[ \\t]*- .*\\n?)*`).exec(below)![0];
  const docs = /^docs_dir:\s*["']?([^\s"']+)/m.exec(text)?.[1] ?? 'docs';
  const bases = `${inline} ${listed}`
    .replace(/!relative(?![ \t]+["']?\$)/g, () => workspace.folder)
    .replaceAll('$config_dir', '.')
    .replaceAll('$docs_dir', () => docs)
    .split(/[\s,[\]"']+/)
    .filter((word) => !/^(-?|!.*)$/.test(word));
  const files = [...bases, '.'].map((base) => path.resolve(path.dirname(config), base, name));
  return path.relative(workspace.folder, files.find((file) => workspace.isFile(file)) ?? files[0]!);
}

/** `from` is the folder of the file that has the include. */
export function readIncludeTarget(
  tool: IncludeLine['tool'],
  written: string,
  from: string,
  place: Place,
  workspace: EmbedWorkspace,
): { file: string; lines: Line[] } {
  if (/^https?:/.test(written))
    throw directiveError(place, `"${written}" is not in the repository. Include a copy of it.`);
  const { name, region, ranges } =
    tool === 'vitepress' ? parseVitePressTarget(written) : parseColonTarget(written, tool);
  let located = path.relative(workspace.folder, path.resolve(from, name));
  if (tool === 'mkdocs') located = findFromMkdocsBase(name, place, workspace);
  else if (tool === 'vitepress' && name.startsWith('@'))
    located = findAbove(name.replace(/^@\/?/, '@/'), place, workspace);

  const file = workspace.find(located, place);
  const all = workspace.lines(file, place);
  // In a page, VitePress also takes a heading's anchor for a region.
  const within = region && !(tool === 'vitepress' && file.endsWith('.md')) ? selectRegion(all, region, place) : all;
  const lines = (ranges ?? [[1, -1]]).flatMap(([first, last]) =>
    within.slice(first < 0 ? first : first - 1, last < 0 ? within.length + last + 1 : last),
  );
  if (ranges && lines.length === 0) {
    throw directiveError(place, `"${written}" names no line: there are ${within.length}. Fix the range.`);
  }
  return { file, lines: tool === 'mkdocs' ? withoutSectionMarkers(lines) : lines };
}
