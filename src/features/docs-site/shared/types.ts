import type { Place } from '../../../base/problem.js';
import type { Config } from '../../../config/schema.js';
import type { SiteLabels } from '../../../config/site.js';

export interface Version {
  /** `null` for the current one. */
  name: string | null;
  label: string | undefined;
  /** Absolute: the folder of its documents. */
  docs: string;
  /** Its own options. Their `root` is the folder that stands for the project in this version. */
  config: Config;
  /** Its files are a copy, made by git. */
  isCheckout: boolean;
  /** What stands before the path from its root in an edit link. */
  editUrl: string | undefined;
}

export interface Language {
  code: string;
  label: string;
  direction: 'ltr' | 'rtl';
  labels: SiteLabels;
}

/** A document's metadata, from front matter or AsciiDoc attributes. */
export interface Metadata {
  title?: string;
  description?: string;
  slug?: string;
  draft?: boolean;
  tags?: string[];
  order?: number;
  /** For the sidebar. */
  label?: string;
  group?: string;
  hidden?: boolean;
  /** The routes that the page once had, within its edition. */
  redirectFrom?: string[];
  hero?: Hero;
  /** The cards below the hero. */
  features?: HomeFeature[];
}

export interface HeroLink {
  url: string;
  target?: string;
  rel?: string;
}

export interface Picture {
  src: string;
  /** Takes the place of `src` in the dark theme. */
  dark?: string;
  alt?: string;
  width?: string;
  height?: string;
}

/** The top of a landing page. */
export interface Hero {
  title?: string;
  /** A headline below the title. */
  text?: string;
  tagline?: string;
  image?: string;
  darkImage?: string;
  imageAlt?: string;
  /** In place of an image. */
  imageHtml?: string;
  actions: (HeroLink & { label: string; variant?: 'primary' | 'secondary' | 'minimal'; icon?: string })[];
  /** The page names no landing layout, so it is otherwise like any other. */
  keepsSidebar?: boolean;
}

export interface HomeFeature extends Partial<HeroLink> {
  title?: string;
  details?: string;
  /** Text, such as an emoji, or an image. */
  icon?: string | Picture;
  linkText?: string;
}

/** All that other pages need to know of a document. */
export interface Outline {
  metadata: Metadata;
  anchors: string[];
  /** The targets of its links and images, as written. `isNavigation` marks those of its hero and features. */
  links: (Place & { url: string; isNavigation?: boolean })[];
  /** The documents that it imports, each by its path from the site's root. */
  parts: (Place & { part: string })[];
  /** Its `<Playground>` tags, with the meta of the fence that each stands for. */
  demos: (Place & { meta: string })[];
  faults: (Place & { message: string; isWarning?: boolean })[];
}

/** One version in one language. */
export interface Edition {
  version: string | null;
  language: string;
  /** The start of its routes, with both slashes. */
  route: string;
}

export interface Page extends Omit<Metadata, 'slug' | 'draft'> {
  edition: Edition;
  /** Its path in its folder, less the extension and `index`. It is the same in every version and language. */
  key: string;
  route: string;
  title: string;
  /** Relative to the site's root. */
  file: string;
  /** The path of `file` within its language's folder. */
  name: string;
  /** It has no translation, and shows the original. */
  isFallback: boolean;
  editUrl: string | undefined;
  /** Where each link that was written leads, without the path prefix. */
  urls: Record<string, string>;
  /** The title of the page that each link to an `.html` file leads to. Asciidoctor spells an `xref` so. */
  titles: Record<string, string>;
  /** The `urls` of each document that it imports, by its path from the site's root. */
  partUrls: Record<string, Record<string, string>>;
}

export interface SidebarItem {
  label: string;
  /** A group has one only if its folder has an index. */
  url?: string;
  items?: SidebarItem[];
  /** Whether a group starts closed. By default, all do but those at the top. */
  collapsed?: boolean;
  /** `url` is not that of a document's page, so the pager and `llms.txt` pass over it. */
  isLink?: boolean;
}

/** A form that opens a demo in an online editor. */
export interface EditorForm {
  service: string;
  action: string;
  fields: Record<string, string>;
}

export interface Demo {
  /** The file that runs, and the document that shows it. Both are relative to the site's root. */
  file: string;
  document: string;
  sampleId: string;
  title: string;
  /** The route of the page that runs it, and that page. */
  url: string;
  html: string;
  editors: EditorForm[];
}

/** A translated sample that no longer has its original's code, or that only one of the two documents has. */
export interface Drift {
  kind: 'changed' | 'missing' | 'extra';
  version: string | null;
  language: string;
  translation: { file: string; line: number | null; code: string | null };
  original: { file: string; line: number | null; code: string | null };
}

/** Neither route has the path prefix. `to` may be a web address. */
export interface Redirect {
  from: string;
  to: string;
}

export interface Sitemap {
  versions: Version[];
  languages: Language[];
  editions: Edition[];
  pages: Page[];
  sidebars: Map<Edition, SidebarItem[]>;
  /** The images and other files that pages link to: the absolute path for each route. */
  assets: Map<string, string>;
  redirects: Redirect[];
  demos: Demo[];
  drift: Drift[];
}
