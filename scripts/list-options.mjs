// Prints the options from their schema, for the manual.
import fs from 'node:fs';

const { properties } = JSON.parse(fs.readFileSync(new URL('../dist/schema.json', import.meta.url), 'utf8'));
for (const [name, { description, default: fallback }] of Object.entries(properties)) {
  if (name === '$schema') continue;
  const shown = fallback === undefined || typeof fallback === 'object' ? '' : ` = ${JSON.stringify(fallback)}`;
  console.log(`${name}${shown}\n${description.replace(/(.{1,80})(?: |$)/g, '  $1\n')}`);
}
