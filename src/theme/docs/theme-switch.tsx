import { useSyncExternalStore, type ReactElement } from 'react';
import Icon from './icon.js';
import type { Frame } from './model.js';
import { currentTheme, onThemeChange, setTheme, type Theme } from './theme.js';

const THEMES: Theme[] = ['light', 'system', 'dark'];

export default function ThemeSwitch({ labels }: Pick<Frame, 'labels'>): ReactElement {
  const chosen = useSyncExternalStore(onThemeChange, currentTheme, () => undefined);
  return (
    <div className="docs-theme" role="group" aria-label={labels.theme}>
      {THEMES.map((theme) => (
        <button
          key={theme}
          type="button"
          title={labels[theme]}
          aria-label={labels[theme]}
          aria-pressed={theme === chosen}
          onClick={() => setTheme(theme)}
        >
          <Icon name={theme} />
        </button>
      ))}
    </div>
  );
}
