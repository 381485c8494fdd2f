import fs from 'node:fs';
import { distPath } from './paths.js';

/** The version of this package. */
export function ownVersion(): string {
  return (JSON.parse(fs.readFileSync(distPath('../package.json'), 'utf8')) as { version: string }).version;
}
