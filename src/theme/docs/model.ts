// What the templates of doc pages get as their context. Routes have no path prefix; `html` and frames' URLs do.
import type { SiteLabels } from '../../config/site.js';
import type { Hero as WrittenHero, HomeFeature, Picture, SidebarItem } from '../../features/docs-site/shared/types.js';

export type { Picture, SidebarItem };

export interface Hero extends WrittenHero {
  /** Its texts as HTML. */
  html: Pick<WrittenHero, 'title' | 'text' | 'tagline'>;
  /** Their `title` and `details` are HTML, and so is an `icon` that is no picture. */
  features: HomeFeature[];
}

export interface PageLink {
  label: string;
  url: string;
}

/** The same page in another version or language, or else that one's first page. */
export interface Alternative extends PageLink {
  isCurrent: boolean;
}

/** All that surrounds a page. */
export interface Frame {
  site: { title: string; description: string | null; url: string | null; icon: string | null; links: PageLink[] };
  route: string;
  /** The first page of this version and language. */
  home: string;
  language: string;
  direction: 'ltr' | 'rtl';
  labels: SiteLabels;
  sidebar: SidebarItem[];
  /** Below the sidebar: the API reference, demos, tags and the report. On its own pages, a reference has `items`. */
  extras: (PageLink & { items?: SidebarItem[] })[];
  /** The current version first. Empty if there is only one. */
  versions: Alternative[];
  /** The original language first. Empty if there is only one. */
  languages: (Alternative & { code: string; isTranslation: boolean })[];
  /** The folder of the search index for this version and language. */
  search: string | null;
}

export interface Heading {
  depth: number;
  text: string;
  id: string;
}

export interface Article {
  title: string;
  /** The anchor of the heading that the title was taken from. */
  titleId: string | null;
  description: string | null;
  /** `null` for MDX, which is a component. */
  html: string | null;
  headings: Heading[];
  tags: PageLink[];
  editUrl: string | null;
  /** The day of its last commit: as `YYYY-MM-DD`, and in the page's language. */
  lastUpdated: { date: string; text: string } | null;
  hero: Hero | null;
  previous: PageLink | null;
  next: PageLink | null;
  /** Set where the page has no translation, and shows the original. */
  fallback: { language: string; direction: 'ltr' | 'rtl'; url: string } | null;
  samples: { passed: number; total: number; typescript: string };
}

/** A page that lists others: tags, the pages of a tag, demos, or the whole site. */
export interface Listing {
  title: string;
  lead: string | null;
  entries: (PageLink & { description: string | null; frameUrl?: string })[];
  isNotFound?: boolean;
}

/** Fills in the names in braces. */
export function fill(label: string, values: Record<string, string | number>): string {
  return label.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
}
