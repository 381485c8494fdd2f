import { SCRIPT_LABELS } from '../../base/script-labels.js';

// Tools are `hidden` in the markup, for readers without our stylesheet, which shows them. A site's reset may overrule
// it with `[hidden] { display: none !important }`, as Bootstrap's and Tailwind's do.
function reveal(): void {
  for (const each of document.querySelectorAll<HTMLElement>('.code-block > [hidden]')) each.hidden = false;
  // The label tells of keys that work only with this script.
  for (const pre of document.querySelectorAll<HTMLElement>('.code-block [data-hovers]:not([role])')) {
    pre.setAttribute('role', 'group');
    pre.setAttribute('aria-label', pre.dataset.keys ?? SCRIPT_LABELS.keys);
  }
}

export function revealTools(): void {
  new MutationObserver(reveal).observe(document, { childList: true, subtree: true });
  reveal();
}
