import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { STATUS_LABELS, type Filters, type Row } from './model.js';

type FilterChangeHandler = (change: Partial<Filters>) => void;

const NONE: Filters = { status: '', file: '', rule: '', version: '' };

/** Filters that live in the URL's query, so that a view can be linked to. */
export function useFilters(): [Filters, FilterChangeHandler] {
  const [search, setSearch] = useState('');
  // The built HTML knows no query, so it is read after hydration.
  useEffect(() => setSearch(location.search), []);
  const query = new URLSearchParams(search);
  const filters = { ...NONE };
  for (const name of Object.keys(NONE) as (keyof Filters)[]) filters[name] = query.get(name) ?? '';
  const change: FilterChangeHandler = (values) => {
    const url = new URL(location.href);
    for (const [name, value] of Object.entries(values)) {
      if (value) url.searchParams.set(name, value);
      else url.searchParams.delete(name);
    }
    history.replaceState(history.state, '', url);
    setSearch(url.search);
  };
  return [filters, change];
}

interface Props {
  rows: Row[];
  filters: Filters;
  onChange: FilterChangeHandler;
}

export function FilterBar({ rows, filters, onChange }: Props): ReactElement {
  const files = useMemo(() => [...new Set(rows.map((row) => row.file))].sort(), [rows]);
  const rules = useMemo(() => [...new Set(rows.flatMap((row) => row.rules ?? []))].sort(), [rows]);
  const select = (name: keyof Filters, label: string, values: readonly string[], labels?: Record<string, string>) => (
    <label>
      {label}
      <select name={name} value={filters[name]} onChange={(event) => onChange({ [name]: event.target.value })}>
        <option value="">All</option>
        {[...new Set([...values, filters[name]])].filter(Boolean).map((value) => (
          <option key={value} value={value}>
            {labels?.[value] ?? value}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <div className="code-samples-filters">
      {select('status', 'Status', Object.keys(STATUS_LABELS), STATUS_LABELS)}
      {select('file', 'File', files)}
      {select('rule', 'Rule', rules)}
      <button type="button" disabled={!Object.values(filters).some(Boolean)} onClick={() => onChange(NONE)}>
        Clear
      </button>
    </div>
  );
}
