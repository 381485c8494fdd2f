// Tools are `hidden` in the markup, for readers without our stylesheet, which shows them. A site's reset may overrule
// it with `[hidden] { display: none !important }`, as Bootstrap's and Tailwind's do.
function reveal(): void {
  for (const each of document.querySelectorAll<HTMLElement>('.code-block > [hidden]')) each.hidden = false;
}

export function revealTools(): void {
  new MutationObserver(reveal).observe(document, { childList: true, subtree: true });
  reveal();
}
