import { withPrefix } from 'gatsby';
import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import Icon from './icon.js';
import type { Alternative } from './model.js';

interface Props {
  name: string;
  choices: (Alternative & { code?: string })[];
  icon?: ReactNode;
}

/** A list of links that opens, with or without scripts. */
export default function Switcher({ name, choices, icon }: Props): ReactElement {
  const details = useRef<HTMLDetailsElement>(null);
  const close = (): void => details.current?.removeAttribute('open');
  useEffect(() => {
    const closeIfOutside = ({ target }: Event): unknown => details.current?.contains(target as Node) || close();
    for (const type of ['pointerdown', 'focusin']) document.addEventListener(type, closeIfOutside);
    return () => ['pointerdown', 'focusin'].forEach((type) => document.removeEventListener(type, closeIfOutside));
  }, []);

  const current = choices.find(({ isCurrent }) => isCurrent)!;
  return (
    <details
      ref={details}
      className="docs-switcher"
      onKeyDown={({ key }) => {
        if (key !== 'Escape') return;
        close();
        details.current!.querySelector('summary')!.focus();
      }}
    >
      <summary className="docs-button" aria-label={`${name}: ${current.label}`}>
        {icon}
        {current.label}
        <Icon name="down" />
      </summary>
      <ul>
        {choices.map(({ label, url, code, isCurrent }) => (
          <li key={label}>
            <a href={withPrefix(url)} lang={code} hrefLang={code} onClick={close}>
              {label}
              {isCurrent && <Icon name="check" />}
            </a>
          </li>
        ))}
      </ul>
    </details>
  );
}
