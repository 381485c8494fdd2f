import { useEffect, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import Icon from './icon.js';
import { fill, type Frame } from './model.js';
import { forgetIndex, search, type Hit } from './pagefind.js';
import './styles/search.css';

const PAGES_PER_BATCH = 6;
const DEBOUNCE_MS = 80;

type SearchState = { hits: Hit[]; total: number } | 'failed' | undefined;

/** While it loads, the outcome is that of the last request. */
function useSearch(folder: string, query: string, pages: number): { outcome: SearchState; isLoading: boolean } {
  const [answer, setAnswer] = useState<{ query: string; pages: number; outcome: SearchState }>();
  useEffect(() => {
    let isWanted = true;
    const ask = async (): Promise<void> => {
      const found = query.trim() ? await search(folder, query, pages).catch(() => 'failed' as const) : undefined;
      if (isWanted) setAnswer({ query, pages, outcome: found });
    };
    const timer = setTimeout(() => void ask(), DEBOUNCE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [folder, query, pages]);
  const isLoading = query.trim() !== '' && (answer?.query !== query || answer.pages !== pages);
  return { outcome: answer?.outcome, isLoading };
}

/** Opens with `/`, or with K and Control or Command. The arrow keys move through the results. */
export default function Search({ folder, labels }: { folder: string; labels: Frame['labels'] }): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const [{ query, pages }, setRequest] = useState({ query: '', pages: PAGES_PER_BATCH });
  const { outcome, isLoading } = useSearch(folder, query, pages);
  const { hits = [], total = 0 } = typeof outcome === 'object' ? outcome : {};

  const open = (): void => {
    if (dialog.current!.open) return;
    if (process.env.NODE_ENV === 'development') void forgetIndex(folder);
    dialog.current!.showModal();
    dialog.current!.querySelector('input')!.select();
  };
  useEffect(() => {
    const onKey = (event: globalThis.KeyboardEvent): void => {
      const isTyping = (event.target as Element).closest?.('input, textarea, select, [contenteditable]');
      const withModifier = event.ctrlKey || event.metaKey;
      if (withModifier ? event.key !== 'k' : event.key !== '/' || isTyping) return;
      event.preventDefault();
      open();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  return (
    <>
      <button
        type="button"
        className="docs-search-button"
        aria-label={labels.search}
        aria-keyshortcuts="/ Control+K Meta+K"
        onClick={open}
      >
        <Icon name="search" />
        <span>{labels.search}</span>
        <kbd aria-hidden="true" />
      </button>
      <dialog
        ref={dialog}
        className="docs-search"
        aria-label={labels.search}
        onKeyDown={moveFocus}
        onClick={(event) => {
          if (event.target === dialog.current || (event.target as Element).closest('a, [data-close]'))
            dialog.current!.close();
        }}
      >
        <div className="docs-search-field">
          <Icon name="search" />
          <input
            type="text"
            enterKeyHint="go"
            autoComplete="off"
            spellCheck={false}
            aria-label={labels.search}
            placeholder={labels.search}
            value={query}
            onChange={({ target }) => setRequest({ query: target.value, pages: PAGES_PER_BATCH })}
          />
          <button type="button" className="docs-button" aria-label={labels.close} data-close="">
            <Icon name="close" />
          </button>
        </div>
        <div className="docs-search-results">
          <p role="status" data-loading={isLoading || undefined}>
            {isLoading
              ? labels.searching
              : outcome === 'failed'
                ? labels.searchFailed
                : outcome && (total > 0 ? fill(labels.results, { count: total }) : labels.noResults)}
          </p>
          <ul aria-busy={isLoading}>
            {hits.map(({ url, page, section, module, excerpt }) => (
              <li key={url}>
                <a href={url}>
                  <strong>
                    {section ? `${page} › ${section}` : page} {module && <small>{module}</small>}
                  </strong>
                  <span>{excerpt.map((piece, index) => (index % 2 ? <mark key={index}>{piece}</mark> : piece))}</span>
                </a>
              </li>
            ))}
          </ul>
          {total > pages && (
            <button
              type="button"
              className="docs-button"
              onClick={() => setRequest({ query, pages: pages + PAGES_PER_BATCH })}
            >
              {labels.moreResults}
            </button>
          )}
        </div>
      </dialog>
    </>
  );
}

function moveFocus(event: KeyboardEvent<HTMLDialogElement>): void {
  const stops = Array.from(event.currentTarget.querySelectorAll<HTMLElement>('input, a'));
  const at = stops.indexOf(event.target as HTMLElement);
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  // While an input method composes, these keys choose among its candidates.
  if (event.nativeEvent.isComposing || (step === undefined && (event.key !== 'Enter' || at !== 0))) return;
  event.preventDefault();
  if (step !== undefined) stops[(at + step + stops.length) % stops.length]!.focus();
  // The hits of an earlier query are not what the reader asked for.
  else if (!stops[1]?.closest('[aria-busy=true]')) stops[1]?.click();
}
