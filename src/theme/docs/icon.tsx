import type { ReactElement } from 'react';

const PATHS = {
  menu: 'M4 7h16M4 12h16M4 17h16',
  close: 'M6 6l12 12M18 6L6 18',
  search: 'M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5L20 20',
  down: 'M7 10l5 5l5-5',
  language: 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0M3 12h18M12 3c-5 5-5 13 0 18M12 3c5 5 5 13 0 18',
  light:
    'M8 12a4 4 0 1 0 8 0a4 4 0 1 0-8 0M12 2.5v2M12 19.5v2M2.5 12h2M19.5 12h2M5.3 5.3l1.4 1.4M17.3 17.3l1.4 1.4M5.3 18.7l1.4-1.4M17.3 6.7l1.4-1.4',
  dark: 'M10 4a8.3 8.3 0 1 0 10 10a7.5 7.5 0 0 1-10-10',
  system: 'M4 5h16v11H4zM9 20h6M12 16v4',
  edit: 'M4 20l1-4L16 5l3 3L8 19zM14 7l3 3',
  'right-arrow': 'M5 12h14M13 6l6 6l-6 6',
  external: 'M8 16L17 7M9 7h8v8',
  check: 'M5 13l4 4L19 7',
};

export default function Icon({ name }: { name: keyof typeof PATHS }): ReactElement {
  return (
    <svg className="docs-icon" viewBox="0 0 24 24" width="18" height="18" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
