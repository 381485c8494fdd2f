import { useEffect, useState, type ReactElement } from 'react';
import Icon from './icon.js';
import type { Heading } from './model.js';

/** A heading counts as reached this far below the top of the window, which clears the header. */
const READING_LINE = 140;

function useReachedId(headings: Heading[]): string | undefined {
  const [reached, setReached] = useState<string>();
  useEffect(() => {
    const update = (): void => {
      const isAtEnd = scrollY > 0 && innerHeight + scrollY >= document.documentElement.scrollHeight - 2;
      const passed = headings.filter(
        ({ id }) => isAtEnd || (document.getElementById(id)?.getBoundingClientRect().top ?? Infinity) < READING_LINE,
      );
      setReached(passed[passed.length - 1]?.id);
    };
    update();
    addEventListener('scroll', update, { passive: true });
    return () => removeEventListener('scroll', update);
  }, [headings]);
  return reached;
}

/** A column beside the page, and on a narrow screen a list that opens above it. */
export default function Toc({ headings, label }: { headings: Heading[]; label: string }): ReactElement {
  const reached = useReachedId(headings);
  const [isOpen, setOpen] = useState(false);
  return (
    <nav className="docs-toc" aria-label={label}>
      <p>{label}</p>
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {label}
        <Icon name="down" />
      </button>
      <ul onClick={() => setOpen(false)}>
        {headings.map(({ depth, text, id }, index) => (
          <li key={index} data-depth={depth}>
            <a href={`#${id}`} aria-current={id === reached ? 'location' : undefined}>
              <bdi>{text}</bdi>
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}
