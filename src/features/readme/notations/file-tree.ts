// `%TREE folder%`, drawn here so that it needs no `tree` command and looks the same everywhere.
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type { Place } from '../../../base/problem.js';
import { statsOf } from '../../../base/stats.js';
import { splitWords } from '../../embeds/shared/attributes.js';
import { directiveError, type EmbedWorkspace } from '../../embeds/shared/workspace.js';
import { compareNaturally } from '../syntax/files.js';

const SWITCHES = ['-a', '-d', '-F', '--dirsfirst', '--noreport'];

export function tree(argument: string, place: Place, workspace: EmbedWorkspace): string {
  const words = splitWords(argument, place);
  const [folders, ignored]: [string[], string[]] = [[], []];
  const switches = new Set<string>();
  let depth = Infinity;
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === '-L' && /^[1-9]\d*$/.test(words[0] ?? '')) depth = Number(words.shift());
    else if (word === '-I' && words[0]) ignored.push(...words.shift()!.split('|').filter(Boolean));
    else if (SWITCHES.includes(word)) switches.add(word);
    else if (!word.startsWith('-')) folders.push(word);
    else
      throw directiveError(
        place,
        `%TREE% cannot follow "${word}". Use -L DEPTH, -I PATTERN or one of: ${SWITCHES.join(', ')}.`,
      );
  }
  const isIgnored = picomatch(ignored, { dot: true });

  function draw(folder: string, indent: string, level: number): string[] {
    workspace.record({ directories: [folder] });
    const order = (entry: fs.Dirent): number => Number(switches.has('--dirsfirst') && !entry.isDirectory());
    const entries = fs
      .readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => (switches.has('-a') || !name.startsWith('.')) && !isIgnored(name))
      .filter((entry) => !switches.has('-d') || entry.isDirectory())
      .sort((a, b) => order(a) - order(b) || compareNaturally(a.name, b.name));
    return entries.flatMap((entry, index) => {
      const [branch, trunk] = index === entries.length - 1 ? ['└── ', '    '] : ['├── ', '│   '];
      const line = indent + branch + entry.name + (switches.has('-F') && entry.isDirectory() ? '/' : '');
      return entry.isDirectory() && level < depth
        ? [line, ...draw(path.join(folder, entry.name), indent + trunk, level + 1)]
        : line;
    });
  }

  const drawings = (folders.length > 0 ? folders : ['.']).flatMap((name) => {
    const folder = workspace.resolve(name, place);
    workspace.record({ files: [folder] });
    if (!statsOf(folder)?.isDirectory()) throw directiveError(place, `There is no folder "${name}". Check the path.`);
    return [name, ...draw(folder, '', 1)];
  });
  return drawings.join('\n');
}
