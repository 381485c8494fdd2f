// The actions of a block's buttons: copy, show the full code, and switch language.
import { SCRIPT_LABELS } from '../../base/script-labels.js';
import { build } from './build.js';

const STORAGE_KEY = 'code-samples-language';

export function restoreLanguage(): void {
  try {
    document.documentElement.dataset.codeLanguage = localStorage.getItem(STORAGE_KEY) ?? 'ts';
  } catch {
    // Storage is blocked: the choice lasts until the next full load.
  }
}

function switchLanguage(button: HTMLElement, block: Element, language: string): void {
  const top = block.getBoundingClientRect().top;
  document.documentElement.dataset.codeLanguage = language;
  // Blocks above change their height too.
  scrollBy({ top: block.getBoundingClientRect().top - top, behavior: 'instant' });
  button.parentElement!.querySelector<HTMLElement>(language === 'js' ? '.cs-to-ts' : '.cs-to-js')!.focus();
  try {
    localStorage.setItem(STORAGE_KEY, language);
  } catch {
    // As above.
  }
}

function expand(button: HTMLElement, block: Element): void {
  const shown = block.querySelector('.cs-full');
  button.ariaPressed = String(!shown);
  if (shown) return shown.remove();
  const pre = build(JSON.parse(button.dataset.code!)) as HTMLElement;
  button.parentElement!.after(Object.assign(pre, { className: 'cs-full', tabIndex: 0 }));
}

async function copy(button: HTMLElement, block: Element): Promise<void> {
  const pre = [...block.querySelectorAll('pre')].find((each) => each.offsetHeight > 0)!;
  // Someone who copies a diff wants the code as it is afterwards, and of a shell session, its commands.
  const lines = pre.matches('.cs-full') ? [pre] : [...pre.querySelectorAll('.line:not(.diff.remove, .cs-printed)')];
  const text = lines
    .map((line) => line.textContent)
    .join('')
    .replace(/\n$/, '');
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page that is not served over HTTPS has no clipboard API.
    const put = (event: ClipboardEvent): void => {
      event.clipboardData!.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', put);
    const isCopied = document.execCommand('copy');
    document.removeEventListener('copy', put);
    if (!isCopied) return;
  }
  block.querySelector('.cs-copied')?.remove();
  const status = Object.assign(document.createElement('span'), { className: 'cs-copied', role: 'status' });
  button.after(status);
  // Screen readers announce a change to a live region, not its arrival.
  setTimeout(() => status.append(button.dataset.done ?? SCRIPT_LABELS.copied), 50);
  setTimeout(() => status.remove(), 2000);
}

export function useTool(button: HTMLElement): void {
  const block = button.closest('.code-block')!;
  if (button.matches('.cs-copy')) void copy(button, block);
  else if (button.matches('.cs-expand')) expand(button, block);
  else switchLanguage(button, block, button.matches('.cs-to-js') ? 'js' : 'ts');
}
