import fs from 'node:fs';
import path from 'node:path';
import type { GatsbyCache } from 'gatsby';
import { hash } from '../../cache/fingerprint.js';
import { baseOf } from '../../config/typedoc.js';
import { UsageError } from '../../problem.js';
import { writeHtml } from '../../symbols/table.js';
import type { Reference } from '../../symbols/types.js';
import { site } from '../site.js';

/** What this process last wrote each project from. A theme may read any file, so no run trusts an earlier one's HTML. */
const written = new Map<string, string>();

/** TypeDoc empties the folder that it writes, so it writes elsewhere: the route may hold other pages too. */
export async function publishHtml({ project, json, root }: Reference, cache: GatsbyCache): Promise<void> {
  const digest = hash(JSON.stringify(project) + json);
  if (written.get(project.id) === digest) return;

  const staging = path.join(site().config.root, '.cache/code-samples/typedoc', hash(project.id));
  const { problems } = await writeHtml(project, root, staging);
  if (problems.length > 0) throw new UsageError(problems.map(({ message }) => message).join('\n'));

  const target = path.join(site().config.root, 'public', baseOf(project));
  const key = `typedoc pages ${project.id}`;
  for (const file of ((await cache.get(key)) as string[] | undefined) ?? []) fs.rmSync(file, { force: true });
  fs.cpSync(staging, target, { recursive: true });
  const pages = fs.readdirSync(staging, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.html'));
  await cache.set(
    key,
    pages.map((name) => path.join(target, name)),
  );
  written.set(project.id, digest);
}
