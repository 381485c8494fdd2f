/** A link, or plain text where there is nothing to lead to. */
export interface ApiLink {
  text: string;
  url?: string;
}

/** A parameter, a field of one, or a type parameter. */
export interface ApiRow {
  name: string;
  /** In pieces, of which those that name a symbol are links. Empty for a type parameter. */
  type: ApiLink[];
  isOptional: boolean;
  isRest: boolean;
  defaultValue: string | null;
  html: string;
}

/** A doc comment. */
export interface ApiText {
  html: string;
  /** Where `@returns`, `@throws` and `@see` start in `html`. The parameters are shown before them. */
  resultStart: number;
}

/** One symbol in full. Fields that end in `html` are safe HTML, and URLs have the path prefix. */
export interface ApiEntry extends ApiText {
  name: string;
  anchor: string | null;
  isStatic: boolean;
  isDeprecated: boolean;
  /** The statement that imports it. Empty for a member. */
  importHtml: string;
  codeHtml: string;
  /** Its type parameters and, if its type is a function, the parameters of that. */
  parameters: ApiRow[];
  /** Those of a constant that can be called, too. */
  signatures: (ApiText & { anchor: string | null; codeHtml: string; parameters: ApiRow[] })[];
  /** The `@example` blocks, as checked, with their titles and prose. */
  examplesHtml: string;
  inheritedFrom: ApiLink | null;
  source: ApiLink | null;
  sampleCount: number;
  /** The best few of the verified samples that use it. There may be none that is fit to copy. */
  samples: { origin: ApiLink; html: string }[];
  /** Those of a member that has members and no page. */
  members: ApiEntry[];
}

/** `pageContext.page` of an API page. */
export interface ApiPage {
  kind: string;
  /** `entry.html` is a package's readme, which may be long. */
  isReadme: boolean;
  /** The symbols above it, outermost first. */
  trail: ApiLink[];
  entry: ApiEntry;
  groups: {
    title: string;
    id: string;
    /** Members that are documented on another page. */
    listed: { name: string; anchor: string | null; url: string; html: string }[];
    entries: ApiEntry[];
  }[];
  /** The types that the page's code names, and that the library does not export. Those names link to `anchor`. */
  unexportedTypes: { name: string; anchor: string; codeHtml: string; html: string }[];
}
