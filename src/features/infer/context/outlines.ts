// Outlines of code through the cache. A text is parsed once, even when its page is checked after each edit.
import { memoizeByObject } from '../../../base/memoize.js';
import { RecentEntries } from '../../../core/cache/recent.js';
import type { Cache } from '../../../core/cache/types.js';
import type { CodeOutline } from '../reading/types.js';

export interface Code {
  text: string;
  prefersJsx: boolean;
}

const parsedFor = memoizeByObject<Cache, RecentEntries<CodeOutline>>(() => new RecentEntries());

/** Make one for each check. */
export class Outlines {
  private readonly parsed: RecentEntries<CodeOutline>;

  constructor(private readonly cache: Cache) {
    this.parsed = parsedFor(cache);
    this.parsed.startPass();
  }

  /** What `select` makes of the outline of each text. The cache keeps that under `kind`, so a warm run loads no parser. */
  async of<T>(kind: string, codes: Code[], select: (outline: CodeOutline) => T): Promise<T[]> {
    if (codes.length === 0) return [];
    const key = codes.map(({ text, prefersJsx }) => [text, prefersJsx]);
    const { value } = await this.cache.remember(kind, key, async () => {
      const { outlineOf } = await import('../reading/outline.js');
      const outlines = codes.map(({ text, prefersJsx }) => {
        const id = `${prefersJsx} ${text}`;
        const outline = this.parsed.get(id) ?? outlineOf(text, prefersJsx);
        this.parsed.use(id, outline);
        return outline;
      });
      return { value: outlines.map(select), reads: { files: [], directories: [] } };
    });
    return value;
  }
}

/** Takes a file's name or its extension. */
export function prefersJsx(name: string): boolean {
  return /x$|js$/.test(name);
}
