import type { Packed } from '../html/types.js';
import { build } from './build.js';

const ID = 'code-block-popup';
/** Pixels between the popup and the edge of the screen. */
const MARGIN = 8;

export let current: { token: HTMLElement; popup: HTMLElement } | undefined;

export function hide(): void {
  current?.token.removeAttribute('aria-describedby');
  current?.popup.remove();
  current = undefined;
}

export function show(token: HTMLElement): void {
  if (current?.token === token) return;
  hide();
  const hovers = JSON.parse(token.closest('pre')!.dataset.hovers ?? '[]') as Packed[][];
  const content = hovers[Number(token.dataset.h)];
  if (!content) return;
  const popup = build(['div', ['pre', ...content.slice(0, 2)], ...content.slice(2)]) as HTMLElement;
  // A popup that scrolls would be a tab stop of its own.
  Object.assign(popup, { id: ID, className: 'cs-popup', role: 'tooltip', popover: 'manual', tabIndex: -1 });
  token.closest('.code-block')!.append(popup);
  // No ancestor can clip the top layer.
  popup.showPopover?.();
  token.setAttribute('aria-describedby', ID);
  current = { token, popup };
  place();
}

/** Puts the popup below its token, or above if only there is room. It closes once the token has scrolled away. */
export function place(): void {
  if (!current) return;
  const { token, popup } = current;
  const { style } = popup;
  const anchor = token.getBoundingClientRect();
  const frame = token.closest('pre')!.getBoundingClientRect();
  const width = document.documentElement.clientWidth;
  if (anchor.bottom <= 0 || anchor.top > innerHeight || anchor.right < frame.left || anchor.left > frame.right)
    return hide();
  const below = innerHeight - anchor.bottom - MARGIN * 2;
  const above = anchor.top - MARGIN * 2;
  style.left = '0';
  style.maxHeight = '';
  const isAbove = popup.offsetHeight > below && above > below;
  style.maxHeight = `${Math.min(popup.offsetHeight + 1, isAbove ? above : below)}px`;
  style.top = `${isAbove ? anchor.top - popup.offsetHeight - 4 : anchor.bottom + 4}px`;
  style.left = `${Math.max(MARGIN, Math.min(anchor.left - 12, width - popup.offsetWidth - MARGIN))}px`;
}
