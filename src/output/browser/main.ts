// Every listener is on the document, so blocks that arrive later, as in client-side navigation, need no set-up.
import { watchHighlights } from './highlights.js';
import { onKey } from './keys.js';
import { current, hide, place, show } from './popup.js';
import { revealTools } from './reveal.js';
import { watchTabs } from './tabs.js';
import { restoreLanguage, useTool } from './tools.js';

const TOKEN = '.code-block [data-h]';
/** Long enough for the pointer to cross other tokens on its way into the popup. */
const DELAY = 150;

let timer: number | undefined;
let isTouch = false;

function closest(target: EventTarget | null, selector: string): HTMLElement | null {
  return target instanceof Element ? target.closest<HTMLElement>(selector) : null;
}

document.addEventListener('pointerover', (event) => {
  if (event.pointerType === 'touch') return;
  clearTimeout(timer);
  // With a button down, the reader is selecting.
  const token = event.buttons ? null : closest(event.target, TOKEN);
  if (token) timer = window.setTimeout(() => token.isConnected && show(token), DELAY);
  else if (current && !closest(event.target, '.cs-popup') && current.token !== document.activeElement) {
    timer = window.setTimeout(hide, DELAY);
  }
});

document.addEventListener('pointerdown', (event) => {
  isTouch = event.pointerType === 'touch';
  if (!closest(event.target, `${TOKEN}, .cs-popup`)) hide();
});

document.addEventListener(
  'click',
  (event) => {
    const button = closest(event.target, '.code-block .cs-tools button');
    const token = closest(event.target, TOKEN);
    if (button) useTool(button);
    if (!token || !getSelection()?.isCollapsed) return;
    // The first tap on a link shows its popup, and the second follows it.
    if (isTouch && event.detail > 0 && current?.token !== token) event.preventDefault();
    else if (isTouch || token.matches('a')) return hide();
    show(token);
  },
  // Before a router's own listener for links.
  true,
);

document.addEventListener('keydown', (event) => {
  clearTimeout(timer);
  onKey(event);
});
document.addEventListener('focusin', ({ target }) => {
  if (target !== current?.token && !closest(target, '.cs-popup') && !(target as Element).matches?.('pre:hover')) hide();
});
document.addEventListener('scroll', ({ target }) => closest(target, '.cs-popup') || place(), true);
addEventListener('resize', place);
addEventListener('storage', restoreLanguage);

restoreLanguage();
revealTools();
watchHighlights();
watchTabs();
