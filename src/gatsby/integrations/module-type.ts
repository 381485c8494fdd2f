import fs from 'node:fs';
import path from 'node:path';

/**
 * Gatsby's files in `.cache` mix `import` and `require`, so either `type` in the site's package.json fails the build.
 * `npm init` and `pnpm init` both write one. A package.json without a `type` keeps it from applying to that folder.
 */
export function shieldCacheFromModuleType(siteDirectory: string): void {
  const manifest = path.join(siteDirectory, 'package.json');
  const shield = path.join(siteDirectory, '.cache/package.json');
  if (fs.existsSync(shield) || !fs.existsSync(manifest)) return;
  // Unlike JSON.parse, the decoder drops a byte order mark.
  const { type } = JSON.parse(new TextDecoder().decode(fs.readFileSync(manifest))) as { type?: string };
  if (type === undefined) return;
  fs.mkdirSync(path.dirname(shield), { recursive: true });
  fs.writeFileSync(shield, '{}\n');
}
