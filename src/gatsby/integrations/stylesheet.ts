// Gatsby inlines imported CSS, which a strict Content-Security-Policy refuses, so blocks get a linked stylesheet.
import fs from 'node:fs';
import path from 'node:path';
import { writeFile } from '../../base/write-file.js';
import { site } from '../state/site.js';
import { settingsDigest } from '../state/store.js';

/** `gatsby develop` makes its HTML once, so there the name cannot follow the settings. */
export function stylesheetRoute(): string | null {
  const { config, isDevelop } = site();
  return config.render === false ? null : `/static/code-samples-${isDevelop ? 'develop' : settingsDigest()}.css`;
}

let written: string | undefined;

export async function writeStylesheet(): Promise<void> {
  const { config, isDevelop } = site();
  const route = stylesheetRoute();
  if (route === null) return;
  const file = path.join(config.root, 'public', route);
  if (isDevelop ? written === settingsDigest() : fs.existsSync(file)) return;
  const { stylesheet } = await import('../../output/html/styles/stylesheet.js');
  await writeFile(file, await stylesheet(config));
  written = settingsDigest();
}
