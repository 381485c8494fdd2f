// A block is one tab stop, so its buttons are reached from the code, with arrows.
const TOOL = '.cs-tools > :is(a, button)';

function shown(block: Element, selector: string): HTMLElement[] {
  return [...block.querySelectorAll<HTMLElement>(selector)].filter((each) => each.offsetHeight > 0);
}

/** The markup leaves the buttons in the tab order: with no script, there are no arrows to reach the link by. */
export function skipTools(): void {
  for (const tool of document.querySelectorAll<HTMLElement>(`.code-block:has(pre[tabindex]) > ${TOOL}`)) {
    tool.tabIndex = -1;
  }
}

/** Focuses the copy button, as the one that is wanted most. False if a site has hidden the buttons. */
export function enterToolbar(block: Element): boolean {
  const tool = shown(block, TOOL).at(-1);
  if (!tool) return false;
  // It tells a screen reader's user that arrows lead on.
  tool.parentElement!.role = 'toolbar';
  tool.focus();
  return true;
}

/** Whether the key moved the focus, among the buttons or back to the code. */
export function moveInToolbar(block: Element, tool: HTMLElement, key: string): boolean {
  const tools = shown(block, TOOL);
  const index = tools.indexOf(tool);
  const [code] = shown(block, 'pre');
  const moves: Record<string, HTMLElement | undefined> = {
    ArrowRight: tools[(index + 1) % tools.length],
    ArrowLeft: tools.at(index - 1),
    Home: tools[0],
    End: tools.at(-1),
    ArrowDown: code,
    Escape: code,
  };
  moves[key]?.focus();
  return Boolean(moves[key]);
}
