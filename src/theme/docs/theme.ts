export type Theme = 'system' | 'light' | 'dark';

const STORAGE_KEY = 'code-samples-theme';

/** Runs in the head, before the first paint. It also restores the choice of TypeScript or JavaScript. */
export const THEME_SCRIPT = `try{var d=document.documentElement.dataset,t=localStorage.getItem('${STORAGE_KEY}');if(t)d.theme=t;d.codeLanguage=localStorage.getItem('code-samples-language')||'ts'}catch(e){}`;

export function currentTheme(): Theme {
  return (document.documentElement.dataset.theme as Theme | undefined) ?? 'system';
}

export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  try {
    localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // Storage is blocked: the choice lasts until the next full load.
  }
}

export function onThemeChange(listener: () => void): () => void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  return () => observer.disconnect();
}
