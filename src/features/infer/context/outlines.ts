// Outlines of code through the cache. Within a run, each text is parsed once at most.
import type { Cache } from '../../../core/cache/types.js';
import type { CodeOutline } from '../reading/types.js';

export interface Code {
  text: string;
  prefersJsx: boolean;
}

export class Outlines {
  private readonly parsed = new Map<string, CodeOutline>();

  constructor(private readonly cache: Cache) {}

  /** What `select` makes of the outline of each text. The cache keeps that under `kind`, so a warm run loads no parser. */
  async of<T>(kind: string, codes: Code[], select: (outline: CodeOutline) => T): Promise<T[]> {
    if (codes.length === 0) return [];
    const key = codes.map(({ text, prefersJsx }) => [text, prefersJsx]);
    const { value } = await this.cache.remember(kind, key, async () => {
      const { outlineOf } = await import('../reading/outline.js');
      const outlines = codes.map(({ text, prefersJsx }) => {
        const id = `${prefersJsx} ${text}`;
        if (!this.parsed.has(id)) this.parsed.set(id, outlineOf(text, prefersJsx));
        return this.parsed.get(id)!;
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
