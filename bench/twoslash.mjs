// The peer: one reused twoslash instance over every marked fence in this folder, hovers included.
import fs from 'node:fs';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { globSync } from 'tinyglobby';
import { createTwoslasher } from 'twoslash';
import { visit } from 'unist-util-visit';

const twoslash = createTwoslasher({
  vfsRoot: process.cwd(),
  customTags: ['log', 'warn', 'error', 'annotate'],
  compilerOptions: { ignoreDeprecations: '6.0' },
});
for (const file of globSync(['**/*.md', '!**/node_modules'])) {
  visit(fromMarkdown(fs.readFileSync(file, 'utf8')), 'code', ({ lang, meta, value }) => {
    try {
      if (meta?.includes('twoslash')) twoslash(value, lang);
    } catch {
      // It throws where a sample fails, after doing the work.
    }
  });
}
