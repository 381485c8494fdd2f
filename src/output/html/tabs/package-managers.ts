// A block of npm commands, as a tab for each package manager.
import convert from 'npm-to-yarn';
import type { Block } from '../../../core/documents/types.js';
import { serialize } from '../serialize.js';
import { tabsElement } from './markup.js';

const MANAGERS = ['npm', 'pnpm', 'yarn', 'bun'] as const;
type Manager = (typeof MANAGERS)[number];

/** Quoted text or a comment, which stay as they are, or an npm command at the start of a line or after an operator. */
const COMMAND = /"[^"]*"|'[^']*'|#.*|(?<=(?:^|[$>;&|])\s*)(np[mx] (?:"[^"]*"|'[^']*'|(?!\s+#|\s*[;&|])[^"'])+)/g;

export async function packageManagerTabs(block: Block, render: (block: Block) => Promise<string>): Promise<string> {
  const tabs = MANAGERS.map(async (manager) => {
    const lines = block.lines.map((line) => ({ ...line, text: translateCommands(line.text, manager) }));
    const value = await render({ ...block, lines, id: null, title: block.title ?? manager });
    return { label: manager, content: [{ type: 'raw' as const, value }] };
  });
  const group = tabsElement(await Promise.all(tabs), block.title === null);
  group.properties.id = block.id ?? undefined;
  return serialize(group);
}

/** A command that the other package manager lacks stays npm's. */
export function translateCommands(line: string, manager: Manager): string {
  if (manager === 'npm') return line;
  return line.replace(COMMAND, (written, command?: string) => {
    if (command === undefined) return written;
    if (command.trim() === 'npm ci') return `${manager} install --frozen-lockfile`;
    const converted = convert(command, manager);
    // npm-to-yarn adds a line with a comment to what it cannot convert.
    return converted.includes('\n') ? command : converted;
  });
}
