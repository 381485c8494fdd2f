import { current, hide, show } from './popup.js';
import { enterToolbar, moveInToolbar, skipTools } from './toolbar.js';

/** A block is one tab stop. Arrows move among its identifiers and up to its buttons, and Escape closes the popup. */
export function onKey(event: KeyboardEvent): void {
  const { key } = event;
  const target = event.target as HTMLElement;
  const block = target.closest?.('.code-block');
  const pre = block && target.closest<HTMLElement>('pre');
  if (key === 'Tab') {
    skipTools();
    // From an identifier, going back would stop at the code around it.
    if (event.shiftKey) pre?.focus({ preventScroll: true });
  } else if (key === 'Escape' && current) {
    if (current.popup.contains(target)) current.token.focus();
    hide();
    // A dialog around the block stays open.
    event.preventDefault();
  } else if (block && !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey)) {
    const isUsed = pre
      ? moveInCode(block, pre, target, key)
      : target.matches('.cs-tools > *') && moveInToolbar(block, target, key);
    if (isUsed) event.preventDefault();
  }
}

function moveInCode(block: Element, pre: HTMLElement, target: HTMLElement, key: string): boolean {
  if (current && /^Page/.test(key)) {
    current.popup.scrollTop += current.popup.clientHeight * (key === 'PageUp' ? -0.8 : 0.8);
    return true;
  }
  const tokens = [...pre.querySelectorAll<HTMLElement>('[data-h]')];
  const index = tokens.indexOf(target);
  const line = target.closest('.line');
  const isOnOtherLine = (token: HTMLElement): boolean => token.closest('.line') !== line;
  const moves: Record<string, HTMLElement | undefined> = {
    ArrowRight: tokens[index + 1] ?? tokens[0],
    ArrowLeft: tokens.at(index < 0 ? -1 : index - 1),
    ArrowDown: tokens.slice(index + 1).find(isOnOtherLine),
    ArrowUp: tokens.slice(0, Math.max(0, index)).reverse().find(isOnOtherLine),
    Home: tokens[0],
    End: tokens.at(-1),
  };
  const next = moves[key];
  if (!next) return key === 'ArrowUp' && enterToolbar(block);
  const leavesLine = key === 'ArrowRight' && line && (isOnOtherLine(next) || next === tokens[0]);
  if (leavesLine && scrollOn(pre, line)) return true;
  next.tabIndex = -1;
  next.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  // The description is in place before the focus arrives, so screen readers say both.
  show(next);
  next.focus();
  return true;
}

/** Shows more of a line that runs on past its last identifier, as a long string does. False once its end is in view. */
function scrollOn(pre: HTMLElement, line: Element): boolean {
  const text = new Range();
  text.selectNodeContents(line);
  const { scrollLeft, clientWidth } = pre;
  if (text.getBoundingClientRect().right > pre.getBoundingClientRect().right) {
    pre.scrollBy({ left: clientWidth * 0.8, behavior: 'instant' });
  }
  return pre.scrollLeft > scrollLeft;
}
