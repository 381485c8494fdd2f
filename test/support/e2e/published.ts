import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { globSync } from 'tinyglobby';

/** The fixtures' drafts have this in their paths, and their code and that of hidden samples have these names. */
export const PRIVATE = /unannounced|private(Title|Draft|Name|Part|Demo|Markdown|Mdx|Asciidoc|Evaldown)/i;

/** The files of a built site whose name or content matches, each with the match. The search index is unpacked. */
export function publishedWith(root: string, pattern: RegExp): string[] {
  return globSync('public/**', { cwd: root, dot: true }).flatMap((file) => {
    const bytes = fs.readFileSync(path.join(root, file));
    const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
    const match = pattern.exec(`${file}\n${isGzip ? gunzipSync(bytes) : bytes}`);
    return match ? `${file}: ${match[0]}` : [];
  });
}
