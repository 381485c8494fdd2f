import { current, hide, show } from './popup.js';

/** The code is one tab stop. Arrows move among its identifiers, and Escape closes the popup. */
export function onKey(event: KeyboardEvent): void {
  const { key } = event;
  const target = event.target as HTMLElement;
  const pre = target.closest?.<HTMLElement>('pre[data-hovers]');
  if (key === 'Escape' && current) {
    if (current.popup.contains(target)) current.token.focus();
    hide();
    // A dialog around the block stays open.
    event.preventDefault();
  }
  if (!pre || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (current && /^Page/.test(key)) {
    current.popup.scrollTop += current.popup.clientHeight * (key === 'PageUp' ? -0.8 : 0.8);
    return event.preventDefault();
  }

  const tokens = [...pre.querySelectorAll<HTMLElement>('[data-h]')];
  const index = tokens.indexOf(target);
  const isOnOtherLine = (token: HTMLElement): boolean => token.closest('.line') !== target.closest('.line');
  const moves: Record<string, HTMLElement | undefined> = {
    ArrowRight: tokens[index + 1],
    ArrowLeft: tokens.at(index < 0 ? -1 : index - 1),
    ArrowDown: tokens.slice(index + 1).find(isOnOtherLine),
    ArrowUp: tokens.slice(0, Math.max(0, index)).reverse().find(isOnOtherLine),
    Home: tokens[0],
    End: tokens.at(-1),
  };
  const next = moves[key] ?? (key === 'ArrowRight' ? tokens[0] : undefined);
  if (!next) return;
  event.preventDefault();
  next.tabIndex = -1;
  next.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  // The description is in place before the focus arrives, so screen readers say both.
  show(next);
  next.focus();
}
